// Teaches clang Metal's attributes. Each is kept on its declaration as an annotation, for the rules to judge.
#pragma once

#include "support.h"
#include <clang/Sema/ParsedAttr.h>
#include <clang/Sema/Sema.h>

enum Place : unsigned {
  OnFunction = 1 << 0,
  KernelParameter = 1 << 1,
  VertexParameter = 1 << 2,
  FragmentParameter = 1 << 3,
  VertexInput = 1 << 4,
  VertexOutput = 1 << 5,
  FragmentInput = 1 << 6,
  FragmentOutput = 1 << 7,
  OtherMember = 1 << 8,
  OnConstant = 1 << 9,
  AnyParameter = KernelParameter | VertexParameter | FragmentParameter,
  Varying = VertexOutput | FragmentInput,
  AnyMember = VertexInput | Varying | FragmentOutput | OtherMember,
};

struct AttributeRule {
  const char* name;
  unsigned places;
  // The types that it may stand on. Empty if the place alone decides.
  const char* types = "";
  // The first language version, as in __METAL_VERSION__. Where macOS and iOS differ, the later one.
  int version = 100;
  // Empty, "#" for a number, "*" for any name, or the names that it takes.
  const char* argument = "";
  uint64_t highest = 0;
};

constexpr const char* indexTypes = "ushort uint";
constexpr const char* gridTypes = "ushort ushort2 ushort3 uint uint2 uint3";

constexpr AttributeRule attributeRules[] = {
    {"kernel", OnFunction},
    {"vertex", OnFunction},
    {"fragment", OnFunction},
    {"max_total_threads_per_threadgroup", OnFunction, "", 210, "#", UINT32_MAX},
    {"early_fragment_tests", OnFunction},
    {"function_constant", OnConstant, "", 120, "#", 65535},
    {"id", OtherMember, "", 200, "#", UINT32_MAX},

    {"buffer", AnyParameter, "", 100, "#", 30},
    {"texture", AnyParameter, "", 100, "#", 127},
    {"sampler", AnyParameter, "", 100, "#", 15},
    {"threadgroup", KernelParameter, "", 100, "#", 30},
    {"stage_in", VertexParameter | FragmentParameter},

    {"thread_position_in_grid", KernelParameter, gridTypes},
    {"thread_position_in_threadgroup", KernelParameter, gridTypes},
    {"threadgroup_position_in_grid", KernelParameter, gridTypes},
    {"threadgroups_per_grid", KernelParameter, gridTypes},
    {"threads_per_grid", KernelParameter, gridTypes},
    {"threads_per_threadgroup", KernelParameter, gridTypes},
    {"thread_index_in_threadgroup", KernelParameter, indexTypes},
    {"thread_execution_width", KernelParameter, indexTypes},
    {"simdgroup_index_in_threadgroup", KernelParameter, indexTypes, 220},
    {"simdgroups_per_threadgroup", KernelParameter, indexTypes, 220},
    {"quadgroup_index_in_threadgroup", KernelParameter, indexTypes, 210},
    {"quadgroups_per_threadgroup", KernelParameter, indexTypes, 210},
    {"thread_index_in_simdgroup", KernelParameter | FragmentParameter, indexTypes, 220},
    {"threads_per_simdgroup", KernelParameter | FragmentParameter, indexTypes, 220},
    {"thread_index_in_quadgroup", KernelParameter | FragmentParameter, indexTypes, 220},

    {"vertex_id", VertexParameter, indexTypes},
    {"instance_id", VertexParameter, indexTypes},
    {"base_vertex", VertexParameter, indexTypes},
    {"base_instance", VertexParameter, indexTypes},
    {"amplification_id", VertexParameter | FragmentParameter, indexTypes, 230},
    {"amplification_count", VertexParameter | FragmentParameter, indexTypes, 230},
    {"attribute", VertexInput, "", 100, "#", 30},

    {"position", Varying | FragmentParameter, "float4"},
    {"invariant", Varying, "", 210},
    {"point_size", Varying, "float"},
    {"clip_distance", VertexOutput, "float"},
    {"render_target_array_index", Varying | FragmentParameter, "uchar ushort uint", 210},
    {"viewport_array_index", Varying | FragmentParameter, "uchar ushort uint", 210},
    {"user", Varying, "", 100, "*"},
    {"flat", Varying},
    {"center_perspective", Varying},
    {"center_no_perspective", Varying},
    {"centroid_perspective", Varying},
    {"centroid_no_perspective", Varying},
    {"sample_perspective", Varying},
    {"sample_no_perspective", Varying},

    {"front_facing", FragmentParameter, "bool"},
    {"point_coord", FragmentParameter, "float2"},
    {"sample_id", FragmentParameter, "uint"},
    {"primitive_id", FragmentParameter, "uint", 230},
    {"barycentric_coord", FragmentParameter | FragmentInput, "float float2 float3", 230},
    {"sample_mask", FragmentParameter | FragmentOutput, "uint"},
    {"color", FragmentOutput, "", 100, "#", 7},
    {"index", FragmentOutput, "", 120, "#", 1},
    {"depth", FragmentOutput, "float", 100, "any greater less"},
    {"stencil", FragmentOutput, "uint", 210},
};

inline const AttributeRule& ruleNamed(StringRef name) {
  return *llvm::find_if(attributeRules, [&](const AttributeRule& rule) { return name == rule.name; });
}

struct MetalAttribute {
  const AttributeRule& rule;
  StringRef name;
  StringRef argument;
  SourceLocation location;
};

inline std::vector<MetalAttribute> attributesOf(const Decl* decl) {
  std::vector<MetalAttribute> attributes;
  for (const auto* annotation : decl->specific_attrs<AnnotateAttr>()) {
    StringRef text = annotation->getAnnotation();
    if (!text.consume_front("metal.")) continue;
    auto [name, argument] = text.split('=');
    attributes.push_back({ruleNamed(name), name, argument, annotation->getLocation()});
  }
  return attributes;
}

inline std::optional<MetalAttribute> findAttribute(const Decl* decl, StringRef name) {
  for (const MetalAttribute& attribute : attributesOf(decl)) {
    if (attribute.name == name) return attribute;
  }
  return std::nullopt;
}

// "kernel", "vertex" or "fragment" for an entry point, and empty for another function.
inline StringRef stageOf(const Decl* function) {
  for (StringRef stage : {"kernel", "vertex", "fragment"}) {
    if (findAttribute(function, stage)) return stage;
  }
  return "";
}

class MetalAttributeParser : public ParsedAttrInfo {
public:
  MetalAttributeParser() {
    OptArgs = 1;
    for (const AttributeRule& rule : attributeRules) names.push_back({ParsedAttr::AS_CXX11, rule.name});
    for (const char* name : {"metal_kernel", "metal_vertex", "metal_fragment"}) {
      names.push_back({ParsedAttr::AS_GNU, name});
    }
    Spellings = names;
  }

  AttrHandling handleDeclAttribute(Sema& sema, Decl* decl, const ParsedAttr& parsed) const override {
    StringRef name = parsed.getAttrName()->getName();
    name.consume_front("metal_");
    std::optional<std::string> argument = readArgument(sema, ruleNamed(name), parsed);
    if (!argument) {
      Reporter(sema.Diags)
          .error(parsed.getLoc(), "attribute '" + name + "' takes " + describeArgument(ruleNamed(name)));
      return AttributeNotApplied;
    }
    std::string text = ("metal." + name + "=" + *argument).str();
    decl->addAttr(AnnotateAttr::Create(sema.Context, text, nullptr, 0, parsed.getRange()));
    return AttributeApplied;
  }

private:
  std::vector<Spelling> names;

  static std::string describeArgument(const AttributeRule& rule) {
    StringRef kind = rule.argument;
    if (kind == "#") return "a constant from 0 to " + std::to_string(rule.highest);
    if (kind == "*") return "a name";
    return kind.empty() ? "no argument" : "one of: " + kind.str();
  }

  static std::optional<std::string> readArgument(Sema& sema, const AttributeRule& rule, const ParsedAttr& parsed) {
    StringRef kind = rule.argument;
    if (parsed.getNumArgs() != (kind.empty() ? 0 : 1)) return std::nullopt;
    if (kind.empty()) return "";
    if (kind != "#") {
      StringRef word = parsed.isArgIdent(0) ? parsed.getArgAsIdent(0)->Ident->getName() : "";
      if (word.empty() || (kind != "*" && !hasWord(kind, word))) return std::nullopt;
      return word.str();
    }
    const Expr* expression = parsed.isArgExpr(0) ? parsed.getArgAsExpr(0) : namedValue(sema, *parsed.getArgAsIdent(0));
    if (!expression || expression->isValueDependent()) return std::nullopt;
    std::optional<llvm::APSInt> value = expression->getIntegerConstantExpr(sema.Context);
    if (!value || value->isNegative() || value->getZExtValue() > rule.highest) return std::nullopt;
    return std::to_string(value->getZExtValue());
  }

  static const Expr* namedValue(Sema& sema, const IdentifierLoc& name) {
    NamedDecl* found = sema.LookupSingleName(sema.getCurScope(), name.Ident, name.Loc, Sema::LookupOrdinaryName);
    auto* value = dyn_cast_or_null<ValueDecl>(found);
    return value ? sema.BuildDeclRefExpr(value, value->getType(), VK_LValue, name.Loc) : nullptr;
  }
};

// Gives a method's `this` an address space, which clang parses only in OpenCL.
class MethodSpaceParser : public ParsedAttrInfo {
public:
  MethodSpaceParser() {
    static constexpr Spelling names[] = {{ParsedAttr::AS_GNU, "metal_this_thread"},
                                         {ParsedAttr::AS_GNU, "metal_this_device"},
                                         {ParsedAttr::AS_GNU, "metal_this_constant"},
                                         {ParsedAttr::AS_GNU, "metal_this_threadgroup"}};
    Spellings = names;
  }

  AttrHandling handleDeclAttribute(Sema& sema, Decl* decl, const ParsedAttr& parsed) const override {
    auto* method = dyn_cast<CXXMethodDecl>(decl);
    if (!method) {
      Reporter(sema.Diags).error(parsed.getLoc(), "only a method can be qualified with an address space");
      return AttributeNotApplied;
    }
    StringRef space = parsed.getAttrName()->getName().rsplit('_').second;
    const auto* type = method->getType()->castAs<FunctionProtoType>();
    FunctionProtoType::ExtProtoInfo info = type->getExtProtoInfo();
    info.TypeQuals.setAddressSpace(llvm::StringSwitch<LangAS>(space)
                                       .Case("device", LangAS::sycl_global_device)
                                       .Case("constant", LangAS::sycl_global_host)
                                       .Case("threadgroup", LangAS::sycl_local)
                                       .Default(LangAS::sycl_private));
    if (space == "constant") info.TypeQuals.addConst();
    ASTContext& context = sema.Context;
    method->setType(context.getFunctionType(type->getReturnType(), type->getParamTypes(), info));
    method->getTypeSourceInfo()->overrideType(method->getType());

    // An object in the default space matches a method of any space. A true `enable_if` settles that tie.
    if (space == "thread") {
      Expr* truth = CXXBoolLiteralExpr::Create(context, true, context.BoolTy, parsed.getLoc());
      method->addAttr(EnableIfAttr::CreateImplicit(context, truth, ""));
    }
    return AttributeApplied;
  }
};

inline ParsedAttrInfoRegistry::Add<MetalAttributeParser> metalAttributes("metal", "Metal's attributes");
inline ParsedAttrInfoRegistry::Add<MethodSpaceParser> methodSpaces("metal-this", "Address spaces of methods");
