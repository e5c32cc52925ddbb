// What a host must know of an entry point to call it: the attributes, types and places of its values.
#pragma once

#include "attributes.h"
#include <llvm/Support/JSON.h>

class Reflection {
public:
  explicit Reflection(const ASTContext& context) : context(context) {}

  llvm::json::Object describe(const FunctionDecl* function) const {
    llvm::json::Array parameters;
    for (const ParmVarDecl* parameter : function->parameters()) parameters.push_back(describe(parameter, 0));
    llvm::json::Object entryPoint{
        {"stage", stageOf(function).str()}, {"attributes", attributes(function)}, {"parameters", std::move(parameters)}};
    if (!function->getReturnType()->isVoidType()) entryPoint["result"] = describe(function->getReturnType());
    return entryPoint;
  }

private:
  const ASTContext& context;

  static llvm::json::Object attributes(const Decl* decl) {
    llvm::json::Object found;
    for (const MetalAttribute& attribute : attributesOf(decl)) found[attribute.name.str()] = attribute.argument.str();
    return found;
  }

  llvm::json::Object describe(const ValueDecl* decl, uint64_t offset) const {
    llvm::json::Object value = describe(decl->getType());
    value["name"] = decl->getNameAsString();
    value["attributes"] = attributes(decl);
    value["offset"] = offset;
    return value;
  }

  llvm::json::Object describe(QualType type) const {
    llvm::json::Array members;
    if (const CXXRecordDecl* record = userStruct(type)) {
      for (const FieldDecl* field : record->fields()) members.push_back(describe(field, context.getFieldOffset(field) / 8));
    }
    return llvm::json::Object{{"name", ""},
                              {"attributes", llvm::json::Object{}},
                              {"offset", 0},
                              {"type", type->isConstantArrayType() ? numericName(elementOf(type)) + "[]" : numericName(type)},
                              {"size", context.getTypeSize(type) / 8},
                              {"members", std::move(members)}};
  }
};
