// The rules for an entry point's parameters and result.
#pragma once

#include "attributes.h"

class EntryPointRules {
public:
  EntryPointRules(const FunctionDecl* function, Reporter& reporter)
      : function(function), stage(stageOf(function)), reporter(reporter) {}

  void check() {
    if (stage != "kernel") refuseAttribute("max_total_threads_per_threadgroup");
    if (stage != "fragment") refuseAttribute("early_fragment_tests");
    if (auto limit = findAttribute(function, "max_total_threads_per_threadgroup"); limit && limit->argument == "0") {
      reporter.error(limit->location, "attribute 'max_total_threads_per_threadgroup' must be above 0");
    }
    for (const ParmVarDecl* parameter : function->parameters()) checkParameter(parameter);
    taken.clear();
    checkResult();
  }

private:
  const FunctionDecl* function;
  StringRef stage;
  Reporter& reporter;
  // The slots, locations and built-in values that the inputs, or the outputs, have used so far.
  std::set<std::string> taken;
  std::optional<std::string> gridDimensions;

  void refuseAttribute(StringRef name) {
    if (auto attribute = findAttribute(function, name)) {
      reporter.error(attribute->location, "attribute '" + name + "' is not valid on a " + stage + " function");
    }
  }

  void refuseType(const ValueDecl* decl, const Twine& use) {
    std::string type = decl->getType().getAsString(decl->getASTContext().getPrintingPolicy());
    reporter.error(decl->getLocation(), "type '" + type + "' is not valid for " + use);
  }

  static bool isInterpolation(StringRef name) { return name == "flat" || name.ends_with("_perspective"); }

  static bool isStageValue(QualType type) {
    std::string name = numericName(type);
    return hasWord("char uchar short ushort int uint half float", StringRef(name).rtrim("234"));
  }

  // Checks a declaration's attributes, and returns the one that says what the value is, if it has one.
  std::optional<MetalAttribute> checkAttributes(const ValueDecl* decl, Place place, const Twine& placeName) {
    std::optional<MetalAttribute> role;
    int interpolations = 0;
    for (const MetalAttribute& attribute : attributesOf(decl)) {
      StringRef name = attribute.name;
      auto refuse = [&](const Twine& why) { reporter.error(attribute.location, "attribute '" + name + "' " + why); };
      bool isBarycentric = findAttribute(decl, "barycentric_coord").has_value();
      if (isBarycentric && isInterpolation(name)) {
        if (!name.starts_with("center_")) refuse("is not valid on 'barycentric_coord'");
      } else if (!(attribute.rule.places & place)) {
        refuse("is not valid on " + placeName);
      } else if (name == "invariant" || name == "index") {
        StringRef partner = name == "index" ? "color" : "position";
        if (!findAttribute(decl, partner)) refuse("is valid only with '" + partner + "'");
      } else if (isInterpolation(name)) {
        std::string type = numericName(decl->getType());
        bool isFloating = StringRef(type).starts_with("float") || StringRef(type).starts_with("half");
        if (++interpolations > 1) refuse("follows another interpolation attribute");
        else if (name != "flat" && !isFloating) refuse("needs a floating-point type");
        else if (name != "center_no_perspective" && findAttribute(decl, "position"))
          refuse("is not valid on 'position'");
      } else if (role) {
        refuse("cannot be combined with '" + role->name + "'");
      } else {
        role.emplace(attribute);
        checkRole(decl, attribute);
      }
    }
    return role;
  }

  void checkRole(const ValueDecl* decl, const MetalAttribute& role) {
    QualType type = decl->getType();
    if (role.name == "clip_distance" && type->isConstantArrayType()) type = elementOf(type);
    if (*role.rule.types && !hasWord(role.rule.types, numericName(type))) {
      refuseType(decl, "attribute '" + role.name + "'");
    }

    std::string key = role.name.str();
    if (!role.argument.empty() && role.name != "depth") key += "(" + role.argument.str() + ")";
    if (auto index = findAttribute(decl, "index"); index && index->argument != "0") {
      if (role.argument != "0") reporter.error(index->location, "attribute 'index(1)' is valid only with 'color(0)'");
      key += ", index(1)";
    }
    if (!taken.insert(key).second) reporter.error(role.location, "'" + key + "' is already in use");

    if (role.rule.types == StringRef(gridTypes)) {
      std::string dimensions = StringRef(numericName(type)).drop_while(llvm::isAlpha).str();
      if (gridDimensions.value_or(dimensions) != dimensions) {
        reporter.error(role.location, "a kernel's grid inputs must all have the same number of components");
      }
      gridDimensions = dimensions;
    }
  }

  // The attribute that binds a parameter of this type, or an empty string if it is no resource.
  static StringRef resourceKind(QualType type) {
    if (type->isPointerType() || type->isLValueReferenceType()) {
      Space space = spaceOf(type->getPointeeType());
      return space == Space::Thread ? "" : space == Space::Threadgroup ? "threadgroup" : "buffer";
    }
    if (libraryClass(type) == "acceleration_structure") return "buffer";
    if (libraryClass(type) == "array") type = elementOf(type);
    return isTexture(type) ? "texture" : libraryClass(type) == "sampler" ? "sampler" : "";
  }

  void checkParameter(const ParmVarDecl* parameter) {
    Place place = stage == "kernel" ? KernelParameter : stage == "vertex" ? VertexParameter : FragmentParameter;
    auto role = checkAttributes(parameter, place, "a parameter of a " + stage + " function");
    StringRef kind = resourceKind(parameter->getType());
    if (!role) {
      // Metal numbers the resources that state no slot.
      if (kind.empty() && attributesOf(parameter).empty()) refuseType(parameter, "a parameter without an attribute");
    } else if (hasWord("buffer texture sampler threadgroup", role->name)) {
      if (kind != role->name) refuseType(parameter, "attribute '" + role->name + "'");
    } else if (role->name == "stage_in") {
      const CXXRecordDecl* record = userStruct(parameter->getType());
      if (!record || record->field_empty()) return refuseType(parameter, "attribute 'stage_in'");
      if (stage == "vertex") checkMembers(record, VertexInput, "a vertex input");
      else checkMembers(record, FragmentInput, "a fragment input");
    }
  }

  void checkMembers(const CXXRecordDecl* record, Place place, StringRef placeName) {
    for (const FieldDecl* field : record->fields()) {
      auto role = checkAttributes(field, place, placeName);
      if (role && *role->rule.types) continue;
      if (!isStageValue(field->getType())) refuseType(field, placeName);
      else if (!role && !(place & Varying)) reporter.error(field->getLocation(), placeName + " needs an attribute");
    }
  }

  void checkResult() {
    QualType type = function->getReturnType();
    if (type->isVoidType()) return;
    const CXXRecordDecl* record = userStruct(type);
    bool isValid = false;
    if (stage == "vertex") {
      if (record) checkMembers(record, VertexOutput, "a vertex output");
      isValid = record ? taken.count("position") : numericName(type) == "float4";
    } else if (stage == "fragment") {
      if (record) checkMembers(record, FragmentOutput, "a fragment output");
      isValid = record ? !record->field_empty() : isStageValue(type);
      if (taken.count("depth") && findAttribute(function, "early_fragment_tests")) {
        reporter.error(function->getLocation(), "a function with 'early_fragment_tests' cannot return a depth");
      }
    }
    if (!isValid) {
      StringRef hint = stage == "vertex" ? ": it needs a position" : "";
      reporter.error(function->getLocation(), "invalid return type for a " + stage + " function" + hint);
    }
  }
};
