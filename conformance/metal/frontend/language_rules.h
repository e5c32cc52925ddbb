// Walks the user's declarations and refuses what C++ allows but Metal does not.
#pragma once

#include "address_spaces.h"
#include "entry_points.h"
#include <clang/AST/RecursiveASTVisitor.h>
#include <llvm/Support/SaveAndRestore.h>

class LanguageRules : public RecursiveASTVisitor<LanguageRules> {
public:
  LanguageRules(ASTContext& context, const WrittenTokens& written, Reporter& reporter, int version)
      : context(context), reporter(reporter), spaces(written, reporter), version(version) {}

  std::vector<const FunctionDecl*> entryPoints;

  void check(ArrayRef<Decl*> declarations) {
    for (Decl* declaration : declarations) TraverseDecl(declaration);
    for (const FunctionDecl* entryPoint : entryPoints) {
      EntryPointRules(entryPoint, reporter).check();
      llvm::DenseSet<const FunctionDecl*> seen;
      if (stageOf(entryPoint) != "fragment") refuseFragmentCalls(entryPoint, seen);
    }
  }

  bool shouldVisitTemplateInstantiations() const { return true; }
  bool shouldVisitImplicitCode() const { return true; }

  bool TraverseDecl(Decl* decl) {
    if (!decl || decl->isImplicit() || isLibrary(decl)) return true;
    auto* inner = dyn_cast<FunctionDecl>(decl);
    // Overload resolution leaves instances behind for the candidates that lost.
    if (inner && inner->isTemplateInstantiation() && !inner->isReferenced()) return true;
    llvm::SaveAndRestore enclosing(function, inner ? inner : function);
    return RecursiveASTVisitor::TraverseDecl(decl);
  }

  // Only the form with clang's conversions: visiting the written form too doubles the work at each level of braces.
  bool TraverseInitListExpr(InitListExpr* list) {
    return TraverseSynOrSemInitListExpr(list->isSemanticForm() ? list : list->getSemanticForm());
  }

  bool TraverseCXXDefaultArgExpr(CXXDefaultArgExpr*) { return true; }

  bool VisitDecl(Decl* decl) {
    const auto* parameter = dyn_cast<ParmVarDecl>(decl);
    unsigned places = parameter                  ? (function && !stageOf(function).empty() ? AnyParameter : 0)
                      : isa<FunctionDecl>(decl)  ? (stageOf(decl).empty() ? 0 : OnFunction)
                      : isa<FieldDecl>(decl)     ? AnyMember
                      : isProgramScopeData(decl) ? OnConstant
                                                 : 0;
    for (const MetalAttribute& attribute : attributesOf(decl)) {
      if (!(attribute.rule.places & places)) {
        reporter.error(attribute.location, "attribute '" + attribute.name + "' is not valid on this declaration");
      }
      requireVersion(attribute.rule.version, attribute.location, "attribute '" + attribute.name + "'");
    }
    return true;
  }

  bool VisitFunctionDecl(FunctionDecl* decl) {
    if (!stageOf(decl).empty() && !decl->isTemplated()) entryPoints.push_back(decl);
    if (contains(decl->getReturnType(), "intersection_query")) refuse(decl, "an intersection query cannot be returned");
    return true;
  }

  bool VisitCXXRecordDecl(CXXRecordDecl* record) {
    if (record->isThisDeclarationADefinition() && record->getNumBases() > 0) {
      reporter.error(record->getLocation(), "derived classes are not supported in Metal");
    }
    if (!record->isDependentType()) checkArgumentIds(record);
    return true;
  }

  bool VisitFieldDecl(FieldDecl* field) {
    if (contains(field->getType(), "intersection_query")) refuse(field, "an intersection query cannot be a member");
    return true;
  }

  bool VisitVarDecl(VarDecl* variable) {
    if (isa<ParmVarDecl>(variable) || variable->getType()->isDependentType()) return true;
    if (isProgramScopeData(variable)) checkProgramScopeVariable(variable);
    else if (spaceOf(variable->getType()) == Space::Threadgroup) checkThreadgroupVariable(variable);
    else if (variable->isStaticLocal()) refuse(variable, "a variable in a function cannot be static");
    if (variable->getType()->isReferenceType()) checkBinding(variable->getType(), variable->getInit());
    if (variable->isConstexpr() && contains(variable->getType(), "matrix")) {
      refuse(variable, "a matrix cannot be constexpr");
    }
    return true;
  }

  bool VisitPointerTypeLoc(PointerTypeLoc type) {
    spaces.checkPointee(type.getPointeeLoc().getType(), type.getSigilLoc(), "pointer");
    return true;
  }

  bool VisitReferenceTypeLoc(ReferenceTypeLoc type) {
    spaces.checkPointee(type.getPointeeLoc().getType(), type.getSigilLoc(), "reference");
    return true;
  }

  bool VisitVariableArrayTypeLoc(VariableArrayTypeLoc type) {
    reporter.error(type.getLBracketLoc(), "an array's size must be a constant");
    return true;
  }

  bool VisitCastExpr(CastExpr* cast) {
    if (!cast->isInstantiationDependent()) spaces.checkCast(cast);
    return true;
  }

  bool VisitCallExpr(CallExpr* call) {
    spaces.checkCall(call);
    const FunctionDecl* callee = call->getDirectCallee();
    if (!callee) return true;
    calls[function].push_back(call);
    if (!stageOf(callee).empty()) reporter.error(call->getExprLoc(), "an entry point cannot be called");
    if (isa<CXXOperatorCallExpr>(call)) return true;
    for (auto [parameter, argument] : llvm::zip(callee->parameters(), call->arguments())) {
      checkBinding(parameter->getType(), argument);
    }
    return true;
  }

  bool VisitCXXConstructExpr(CXXConstructExpr* construction) {
    spaces.checkConstruction(construction);
    if (!isVector(construction->getType())) return true;
    if (construction->isListInitialization()) refuseSplatInBraces(construction);
    bool isImplicitSplat = construction->getNumArgs() == 1 && construction->getParenOrBraceRange().isInvalid();
    const auto* conversion = isImplicitSplat ? dyn_cast<ImplicitCastExpr>(construction->getArg(0)) : nullptr;
    if (conversion && conversion->getCastKind() == CK_FloatingToIntegral && !conversion->isPartOfExplicitCast()) {
      reporter.error(conversion->getExprLoc(), "a floating-point scalar does not convert to an integer vector");
    }
    return true;
  }

  bool VisitInitListExpr(InitListExpr* list) {
    for (const Expr* element : list->inits()) {
      if (element) refuseSplatInBraces(element->IgnoreImplicit());
    }
    return true;
  }

  bool VisitUnaryOperator(UnaryOperator* operation) {
    if (operation->getOpcode() == UO_AddrOf && isVectorComponent(operation->getSubExpr())) {
      reporter.error(operation->getOperatorLoc(), "address of vector element requested");
    }
    return true;
  }

  bool VisitLambdaExpr(LambdaExpr* lambda) {
    requireVersion(320, lambda->getBeginLoc(), "a lambda expression");
    return true;
  }

private:
  ASTContext& context;
  Reporter& reporter;
  AddressSpaceRules spaces;
  int version;
  FunctionDecl* function = nullptr;
  std::map<const FunctionDecl*, std::vector<const CallExpr*>> calls;

  static bool isProgramScopeData(const Decl* decl) {
    return isa<VarDecl>(decl) && cast<VarDecl>(decl)->isFileVarDecl();
  }

  void refuse(const Decl* decl, const Twine& message) { reporter.error(decl->getLocation(), message); }

  void requireVersion(int needed, SourceLocation location, const Twine& what) {
    if (version >= needed) return;
    reporter.error(location, what + " needs Metal " + Twine(needed / 100) + "." + Twine(needed / 10 % 10));
  }

  // How many of an argument buffer's ids a member takes.
  uint64_t idCount(QualType type) const {
    if (QualType element = elementOf(type); !element.isNull()) {
      uint64_t size = context.getTypeSize(element);
      return size == 0 ? 0 : context.getTypeSize(type) / size * idCount(element);
    }
    const CXXRecordDecl* record = userStruct(type);
    if (!record) return 1;
    uint64_t count = 0;
    for (const FieldDecl* field : record->fields()) count = statedId(field).value_or(count) + idCount(field->getType());
    return count;
  }

  static std::optional<uint64_t> statedId(const FieldDecl* field) {
    auto id = findAttribute(field, "id");
    return id ? std::optional(std::stoull(id->argument.str())) : std::nullopt;
  }

  void checkArgumentIds(const CXXRecordDecl* record) {
    if (llvm::none_of(record->fields(), [](auto* field) { return statedId(field).has_value(); })) return;
    uint64_t next = 0;
    for (const FieldDecl* field : record->fields()) {
      uint64_t id = statedId(field).value_or(next);
      if (id < next) refuse(field, "attribute 'id' must be at least " + Twine(next) + " here");
      next = id + idCount(field->getType());
    }
  }

  void checkProgramScopeVariable(const VarDecl* variable) {
    bool isSampler = libraryClass(variable->getType()) == "sampler" && variable->isConstexpr();
    if (spaceOf(variable->getType()) != Space::Constant && !isSampler) {
      refuse(variable, "program scope variable must reside in constant address space");
    } else if (variable->hasInit() && !variable->hasConstantInitialization()) {
      refuse(variable, "program scope variable needs a global constructor, which Metal does not have");
    }
  }

  void checkThreadgroupVariable(const VarDecl* variable) {
    const auto* construction = dyn_cast_or_null<CXXConstructExpr>(variable->getInit());
    bool isDefault = construction && construction->getNumArgs() == 0 && variable->getInitStyle() == VarDecl::CallInit;
    if (variable->hasInit() && !isDefault) refuse(variable, "a threadgroup variable cannot have an initializer");
    if (stageOf(function) != "kernel") refuse(variable, "a threadgroup variable can be declared only in a kernel");
    if (contains(variable->getType(), "matrix")) {
      refuse(variable, "a matrix has no constructor for a threadgroup variable");
    }
  }

  // The library's vectors are classes, so their components are ordinary objects to clang. Metal's are not.
  static bool isVectorComponent(const Expr* expression) {
    expression = expression->IgnoreParenImpCasts();
    if (const auto* member = dyn_cast<MemberExpr>(expression)) {
      QualType base = member->getBase()->IgnoreImpCasts()->getType();
      return isVector(member->isArrow() ? base->getPointeeType() : base);
    }
    const auto* call = dyn_cast<CXXOperatorCallExpr>(expression);
    return call && call->getOperator() == OO_Subscript && isVector(call->getArg(0)->IgnoreImpCasts()->getType());
  }

  void checkBinding(QualType type, const Expr* value) {
    if (!value || !type->isLValueReferenceType() || !isVectorComponent(value)) return;
    // A const reference binds to a copy, and copies live in `thread`.
    QualType pointee = type->getPointeeType();
    if (!pointee.isConstQualified() || spaceOf(pointee) != Space::Thread) {
      reporter.error(value->getExprLoc(), "reference cannot bind to vector element");
    }
  }

  // In braces, Metal gives a lone scalar to the first component alone, while the library's class would repeat it.
  void refuseSplatInBraces(const Expr* expression) {
    const auto* construction = dyn_cast<CXXConstructExpr>(expression);
    if (!construction || !isVector(construction->getType()) || construction->getNumArgs() != 1) return;
    const Expr* argument = construction->getArg(0)->IgnoreImplicit();
    if (construction->isElidable()) return refuseSplatInBraces(argument);
    if (argument->getType()->isArithmeticType()) {
      reporter.error(argument->getExprLoc(), "a lone scalar in braces sets only a vector's first component");
    }
  }

  void refuseFragmentCalls(const FunctionDecl* caller, llvm::DenseSet<const FunctionDecl*>& seen) {
    if (!seen.insert(caller).second) return;
    for (const CallExpr* call : calls[caller]) {
      const FunctionDecl* callee = call->getDirectCallee();
      if (!isLibrary(callee)) {
        if (callee->getDefinition()) refuseFragmentCalls(callee->getDefinition(), seen);
      } else if (const auto* mark = callee->getAttr<AnnotateAttr>(); mark && mark->getAnnotation() == "fragment only") {
        reporter.error(call->getExprLoc(), "'" + callee->getName() + "' can be called only from a fragment function");
      }
    }
  }
};
