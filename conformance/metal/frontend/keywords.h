// Rewrites Metal's keywords into attributes that clang knows. It works on preprocessed tokens, which keep their places
// in the source, so messages point at the user's own text.
#pragma once

#include "support.h"
#include <clang/Lex/Preprocessor.h>

inline StringRef wordOf(const Token& token) {
  return !token.isAnnotation() && token.getIdentifierInfo() ? token.getIdentifierInfo()->getName() : "";
}

inline bool isSpaceKeyword(StringRef word) {
  return word == "thread" || word == "device" || word == "constant" || word == "threadgroup";
}

inline bool isStageKeyword(StringRef word) { return word == "kernel" || word == "vertex" || word == "fragment"; }

inline bool involvesOtherLanes(const Token& token) {
  StringRef word = wordOf(token);
  return word.starts_with("simd_") || word.starts_with("quad_") || hasWord("dfdx dfdy fwidth sample sample_compare", word);
}

// The tokens of a unit as the user wrote them.
struct WrittenTokens {
  std::vector<Token> tokens;
  llvm::DenseMap<SourceLocation, size_t> sigils;

  // The address space that is written for the pointee of the `*` or `&` at this place, or an empty string.
  StringRef spaceBefore(SourceLocation sigil) const {
    size_t index = sigils.lookup(sigil);
    if (index > 0 && tokens[index - 1].is(tok::l_paren)) index--;
    for (int depth = 0; index-- > 0;) {
      const Token& token = tokens[index];
      if (token.isOneOf(tok::greater, tok::r_paren)) depth++;
      else if (token.is(tok::greatergreater)) depth += 2;
      else if (token.isOneOf(tok::less, tok::l_paren) && depth-- == 0) break;
      else if (token.isOneOf(tok::semi, tok::l_brace, tok::r_brace)) break;
      else if (depth == 0 && token.isOneOf(tok::comma, tok::star)) break;
      else if (depth == 0 && isSpaceKeyword(wordOf(token))) return wordOf(token);
    }
    return "";
  }
};

class KeywordRewriter {
public:
  KeywordRewriter(Preprocessor& preprocessor, Reporter& reporter, const std::vector<Token>& input, bool forRunning)
      : preprocessor(preprocessor), reporter(reporter), input(input), forRunning(forRunning) {}

  std::vector<Token> rewrite() {
    bool marksLoops = forRunning && llvm::any_of(input, involvesOtherLanes);
    bool inAttribute = false;
    for (index = 0; index < input.size(); index++) {
      const Token& token = input[index];
      StringRef word = wordOf(token);
      if (token.is(tok::l_square) && at(1).is(tok::l_square)) inAttribute = true;
      if (token.is(tok::r_square) && at(1).is(tok::r_square)) inAttribute = false;

      if (inAttribute || !(isSpaceKeyword(word) || isStageKeyword(word))) output.push_back(token);
      else rewriteKeyword(word);

      if (token.is(tok::semi)) announceThreadgroupVariable();
      if (token.is(tok::question) && !isInLibrary()) emit("__metal_branch ( ) ,");
      if (marksLoops && token.is(tok::l_brace) && opensLoopBody() && !isInLibrary()) {
        emit("__metal_loop_pass __pass ;");
      }
    }
    return std::move(output);
  }

private:
  Preprocessor& preprocessor;
  Reporter& reporter;
  const std::vector<Token>& input;
  bool forRunning;
  std::vector<Token> output;
  size_t index = 0;
  StringRef threadgroupVariable;

  const Token& at(ptrdiff_t offset) const {
    return index + offset < input.size() ? input[index + offset] : input.back();
  }

  bool isInLibrary() const { return preprocessor.getSourceManager().isInSystemHeader(at(0).getLocation()); }

  void rewriteKeyword(StringRef word) {
    if (isSpaceKeyword(word) && qualifiesMethod()) return emitAttribute("metal_this_" + word);
    if (at(1).isOneOf(tok::semi, tok::equal, tok::l_square, tok::period) || at(-1).isOneOf(tok::period, tok::arrow)) {
      reporter.error(at(0).getLocation(), "'" + word + "' is a keyword and cannot be a name");
      return output.push_back(at(0));
    }
    if (isStageKeyword(word)) return emitAttribute("metal_" + word);
    if (word == "device") return emitAttribute("opencl_global_device");
    if (word == "constant") {
      emit("const");
      return emitAttribute("opencl_global_host");
    }
    if (word == "threadgroup") {
      // Clang allows an address space only on a variable of static storage, which also shares it among the threads.
      threadgroupVariable = declaredVariable();
      if (!threadgroupVariable.empty()) emit("static");
      emitAttribute("opencl_local");
    }
  }

  bool qualifiesMethod() const {
    ptrdiff_t before = -1;
    while (at(before).isOneOf(tok::kw_const, tok::kw_volatile)) before--;
    return at(before).is(tok::r_paren) && at(1).isOneOf(tok::l_brace, tok::semi, tok::equal, tok::kw_const);
  }

  // The name that follows, if this declares a variable in the address space rather than a pointer or reference into it.
  StringRef declaredVariable() const {
    int depth = 0;
    for (ptrdiff_t offset = 1; at(offset).isNot(tok::eof); offset++) {
      const Token& token = at(offset);
      if (token.is(tok::less)) depth++;
      else if (token.is(tok::greater)) depth--;
      else if (token.is(tok::greatergreater)) depth -= 2;
      else if (depth > 0) continue;
      else if (depth < 0 || token.isOneOf(tok::star, tok::amp, tok::ampamp, tok::l_paren, tok::r_paren)) break;
      else if (token.isOneOf(tok::semi, tok::equal, tok::l_square, tok::l_brace)) return wordOf(at(offset - 1));
    }
    return "";
  }

  void announceThreadgroupVariable() {
    StringRef name = std::exchange(threadgroupVariable, "");
    if (forRunning && !name.empty()) emit("__metal_threadgroup_variable ( & " + name + " , sizeof " + name + " ) ;");
  }

  bool opensLoopBody() const {
    if (at(-1).isNot(tok::r_paren)) return at(-1).is(tok::kw_do);
    ptrdiff_t offset = -2;
    for (int depth = 1; depth > 0 && at(offset).isNot(tok::eof); offset--) {
      depth += at(offset).is(tok::r_paren) - at(offset).is(tok::l_paren);
    }
    return at(offset).isOneOf(tok::kw_for, tok::kw_while);
  }

  void emitAttribute(const Twine& name) { emit("__attribute__ ( ( " + name + " ) )"); }

  // Emits words and punctuation, divided by spaces, at the place of the current token.
  void emit(const Twine& text) {
    static const llvm::StringMap<tok::TokenKind> punctuation = {
        {"(", tok::l_paren}, {")", tok::r_paren}, {"&", tok::amp}, {",", tok::comma}, {";", tok::semi}};
    std::string words = text.str();
    for (StringRef word : llvm::split(words, ' ')) {
      Token token;
      token.startToken();
      token.setLocation(at(0).getLocation());
      token.setLength(at(0).getLength());
      if (punctuation.contains(word)) {
        token.setKind(punctuation.lookup(word));
      } else {
        token.setIdentifierInfo(preprocessor.getIdentifierInfo(word));
        token.setKind(token.getIdentifierInfo()->getTokenID());
      }
      output.push_back(token);
    }
  }
};

// Refuses the parts of C++ that Metal lacks and that a token gives away.
inline void checkTokens(const std::vector<Token>& tokens, const SourceManager& sources, Reporter& reporter) {
  bool includesLibrary = sources.getBufferData(sources.getMainFileID()).contains("<metal_stdlib>");
  for (size_t index = 0; index + 1 < tokens.size(); index++) {
    const Token& token = tokens[index];
    StringRef word = wordOf(token);
    if (word.empty() || sources.isInSystemHeader(sources.getSpellingLoc(token.getLocation()))) continue;
    bool deletesFunction = token.is(tok::kw_delete) && tokens[index + 1].is(tok::semi);
    if (token.isOneOf(tok::kw_double, tok::kw_new, tok::kw_delete, tok::kw_union, tok::kw_goto, tok::kw_virtual,
                      tok::kw_register, tok::kw_thread_local, tok::kw_dynamic_cast, tok::kw_typeid, tok::kw_try,
                      tok::kw_throw, tok::kw__Float16) &&
        !deletesFunction) {
      reporter.error(token.getLocation(), "'" + word + "' is not supported in Metal");
    } else if (token.is(tok::kw_long) && tokens[index + 1].is(tok::kw_long)) {
      reporter.error(token.getLocation(), "'long long' is not supported in Metal");
    } else if (word == "metal" && !std::exchange(includesLibrary, true)) {
      reporter.error(token.getLocation(), "namespace 'metal' needs #include <metal_stdlib>");
    }
  }
}
