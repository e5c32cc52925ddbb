// A Metal front end made of clang's libraries.
//
//   frontend precompile VERSION CC1_ARGUMENTS…   writes the library's precompiled header
//   frontend check VERSION CC1_ARGUMENTS…        answers requests {name, source}
//   frontend bitcode VERSION CC1_ARGUMENTS…      answers requests {name, source, output}, and writes LLVM's bitcode
//   frontend compile VERSION CC1_ARGUMENTS…      answers requests {name, source, entryPoints, output}, for the runner
//
// Requests and answers are lines of JSON. Each request gets a compiler of its own, so units cannot affect each other.
#include "language_rules.h"
#include "machine_code.h"
#include "reflection.h"
#include <clang/CodeGen/CodeGenAction.h>
#include <clang/Frontend/CompilerInstance.h>
#include <clang/Frontend/FrontendActions.h>
#include <clang/Frontend/TextDiagnosticPrinter.h>
#include <clang/Lex/PreprocessorOptions.h>
#include <clang/Parse/Parser.h>
#include <clang/Sema/EnterExpressionEvaluationContext.h>
#include <iostream>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/TargetSelect.h>
#include <sys/time.h>

struct Unit {
  int version = 0;
  StringRef mode;
  std::vector<std::string> entryPoints;
  llvm::json::Array described;
};

static WrittenTokens preprocess(Preprocessor& preprocessor) {
  WrittenTokens written;
  Token token;
  preprocessor.EnterMainSourceFile();
  do {
    preprocessor.Lex(token);
    if (token.isOneOf(tok::star, tok::amp, tok::ampamp)) written.sigils[token.getLocation()] = written.tokens.size();
    written.tokens.push_back(token);
  } while (token.isNot(tok::eof));
  return written;
}

static void describeEntryPoint(StringRef name, ArrayRef<const FunctionDecl*> functions, Unit& unit, Reporter& reporter) {
  for (const FunctionDecl* function : functions) {
    if (function->getQualifiedNameAsString() != name) continue;
    return unit.described.push_back(Reflection(function->getASTContext()).describe(function));
  }
  reporter.error({}, "there is no entry point named '" + name + "'");
}

// Clang's own parsing loop, with the keywords rewritten before it and Metal's rules checked after it.
static void parseMetal(CompilerInstance& compiler, Unit& unit) {
  Sema& sema = compiler.getSema();
  Preprocessor& preprocessor = compiler.getPreprocessor();
  ASTConsumer& consumer = compiler.getASTConsumer();
  Reporter reporter(compiler.getDiagnostics());
  Parser parser(preprocessor, sema, false);

  WrittenTokens written = preprocess(preprocessor);
  if (ExternalASTSource* library = compiler.getASTContext().getExternalSource())
    library->StartTranslationUnit(&consumer);
  checkTokens(written.tokens, compiler.getSourceManager(), reporter);
  std::vector<Token> tokens = KeywordRewriter(preprocessor, reporter, written.tokens, unit.mode == "compile").rewrite();
  // The parser may look past the end, and no lexer is left to answer.
  tokens.insert(tokens.end(), 64, written.tokens.back());
  preprocessor.EnterTokenStream(tokens, true, false);

  parser.Initialize();
  std::vector<DeclGroupRef> groups;
  Parser::DeclGroupPtrTy group;
  Sema::ModuleImportState imports;
  EnterExpressionEvaluationContext evaluated(sema, Sema::ExpressionEvaluationContext::PotentiallyEvaluated);
  for (bool atEnd = parser.ParseFirstTopLevelDecl(group, imports); !atEnd;
       atEnd = parser.ParseTopLevelDecl(group, imports)) {
    if (group) groups.push_back(group.get());
  }

  if (!compiler.getDiagnostics().hasErrorOccurred()) {
    std::vector<Decl*> declarations;
    for (DeclGroupRef each : groups) llvm::append_range(declarations, each);
    LanguageRules rules(compiler.getASTContext(), written, reporter, unit.version);
    rules.check(declarations);
    for (const std::string& name : unit.entryPoints) describeEntryPoint(name, rules.entryPoints, unit, reporter);
    // A library knows an entry point by its name alone, whatever its parameters are.
    for (const FunctionDecl* function : rules.entryPoints) {
      if (unit.mode != "bitcode") break;
      auto* label = AsmLabelAttr::CreateImplicit(sema.Context, function->getQualifiedNameAsString(), true);
      const_cast<FunctionDecl*>(function)->addAttr(label);
    }
  }
  for (DeclGroupRef each : groups) consumer.HandleTopLevelDecl(each);
  // SYCL lists every function here, and each unit would load them all from the precompiled header.
  sema.DeclsToCheckForDeferredDiags.clear();
  consumer.HandleTranslationUnit(compiler.getASTContext());
}

template <class Base> class MetalAction : public Base {
public:
  explicit MetalAction(Unit& unit) : unit(unit) {}

  void ExecuteAction() override {
    this->getCompilerInstance().createSema(this->getTranslationUnitKind(), nullptr);
    parseMetal(this->getCompilerInstance(), unit);
  }

private:
  Unit& unit;
};

template <class Base> static bool execute(const CompilerInvocation& invocation, Unit& unit, raw_ostream& log) {
  CompilerInstance compiler;
  compiler.setInvocation(std::make_shared<CompilerInvocation>(invocation));
  compiler.createDiagnostics(new TextDiagnosticPrinter(log, &compiler.getDiagnosticOpts()));
  compiler.setVerboseOutputStream(log);
  MetalAction<Base> action(unit);
  if (!compiler.ExecuteAction(action)) return false;
  if constexpr (std::is_same_v<Base, EmitLLVMOnlyAction>) {
    return writeObject(*action.takeModule(), invocation.getFrontendOpts().OutputFile);
  }
  return true;
}

static llvm::json::Object answer(CompilerInvocation invocation, Unit unit, const llvm::json::Object& request) {
  StringRef name = *request.getString("name");
  invocation.getFrontendOpts().Inputs = {FrontendInputFile(name, InputKind(Language::CXX))};
  invocation.getFrontendOpts().OutputFile = request.getString("output").value_or("");
  auto source = llvm::MemoryBuffer::getMemBufferCopy(*request.getString("source"), name);
  invocation.getPreprocessorOpts().addRemappedFile(name, source.release());
  if (const llvm::json::Array* entryPoints = request.getArray("entryPoints")) {
    for (const llvm::json::Value& entryPoint : *entryPoints) unit.entryPoints.push_back(entryPoint.getAsString()->str());
  }

  std::string log;
  llvm::raw_string_ostream stream(log);
  bool ok = unit.mode == "compile"   ? execute<EmitLLVMOnlyAction>(invocation, unit, stream)
            : unit.mode == "bitcode" ? execute<EmitBCAction>(invocation, unit, stream)
                                     : execute<SyntaxOnlyAction>(invocation, unit, stream);
  return llvm::json::Object{{"ok", ok},
                            {"log", llvm::json::isUTF8(log) ? log : llvm::json::fixUTF8(log)},
                            {"entryPoints", std::move(unit.described)}};
}

int main(int count, const char** arguments) {
  if (count < 3) return 2;
  StringRef mode = arguments[1];
  Unit unit{std::atoi(arguments[2]), mode};
  llvm::InitializeNativeTarget();
  llvm::InitializeNativeTargetAsmPrinter();
  llvm::InitializeNativeTargetAsmParser();

  CompilerInvocation invocation;
  auto diagnostics = CompilerInstance::createDiagnostics(new DiagnosticOptions);
  if (!CompilerInvocation::CreateFromArgs(invocation, ArrayRef(arguments + 3, arguments + count), *diagnostics))
    return 2;
  if (mode == "precompile") return execute<GeneratePCHAction>(invocation, unit, llvm::errs()) ? 0 : 1;
  if (mode == "compile") {
    invocation.getCodeGenOpts().PassBuilderCallbacks.push_back([](llvm::PassBuilder& builder) {
      builder.registerPipelineStartEPCallback(
          [](llvm::ModulePassManager& passes, llvm::OptimizationLevel) { passes.addPass(PrepareForRunner()); });
    });
  }

  for (std::string line; std::getline(std::cin, line);) {
    // A unit that takes two minutes of processor time ends the process, and the caller starts another.
    itimerval limit{{}, {120, 0}};
    setitimer(ITIMER_PROF, &limit, nullptr);
    llvm::json::Value request = llvm::cantFail(llvm::json::parse(line));
    llvm::outs() << llvm::json::Value(answer(invocation, unit, *request.getAsObject())) << '\n';
    llvm::outs().flush();
  }
}
