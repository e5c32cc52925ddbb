// FXC, in d3dcompiler_47.dll. The library takes flags as bits, so this reads the arguments of fxc.exe.
#pragma once

#include <d3dcompiler.h>

#include <map>
#include <utility>

#include "compiler.h"

class Fxc : public Compiler {
  decltype(&D3DCompile) compileShader = nullptr;
  decltype(&D3DDisassemble) disassembleShader = nullptr;

public:
  // Null if the library is not FXC.
  static Compiler *from(HMODULE library) {
    static Fxc fxc;
    fxc.compileShader = exported<decltype(&D3DCompile)>(library, "D3DCompile");
    fxc.disassembleShader = exported<decltype(&D3DDisassemble)>(library, "D3DDisassemble");
    return fxc.compileShader && fxc.disassembleShader ? &fxc : nullptr;
  }

  Compiled compile(const std::string &source, const std::vector<std::wstring> &arguments) override {
    static const std::map<std::string, UINT> switches = {
        {"-nologo", 0},
        {"-Gis", D3DCOMPILE_IEEE_STRICTNESS},
        {"-Ges", D3DCOMPILE_ENABLE_STRICTNESS},
        {"-Gfp", D3DCOMPILE_PREFER_FLOW_CONTROL},
        {"-Od", D3DCOMPILE_SKIP_OPTIMIZATION},
        {"-O0", D3DCOMPILE_OPTIMIZATION_LEVEL0},
        {"-O1", D3DCOMPILE_OPTIMIZATION_LEVEL1},
        {"-O2", D3DCOMPILE_OPTIMIZATION_LEVEL2},
        {"-O3", D3DCOMPILE_OPTIMIZATION_LEVEL3},
        {"-WX", D3DCOMPILE_WARNINGS_ARE_ERRORS},
    };
    std::map<std::string, std::string> values = {{"-T", ""}, {"-E", "main"}, {"-Fo", ""}};
    std::string path = "shader.hlsl", option;
    UINT flags = 0;
    for (const std::wstring &wide : arguments) {
      std::string argument(wide.begin(), wide.end());
      if (!option.empty()) values[std::exchange(option, "")] = argument;
      else if (values.contains(argument)) option = argument;
      else if (switches.contains(argument)) flags |= switches.at(argument);
      else if (argument.ends_with(".hlsl")) path = argument;
      else return {E_INVALIDARG, "Unknown or invalid option '" + argument + "'\n", ""};
    }
    ID3DBlob *container = nullptr, *errors = nullptr;
    HRESULT status = compileShader(source.data(), source.size(), path.c_str(), nullptr, nullptr, values["-E"].c_str(),
                                   values["-T"].c_str(), flags, 0, &container, &errors);
    return {status, take(errors).c_str(), take(container)};
  }

  std::string disassemble(const std::string &container) override {
    ID3DBlob *listing = nullptr;
    disassembleShader(container.data(), container.size(), 0, nullptr, &listing);
    return take(listing).c_str();
  }

  std::string describe(const std::wstring &argument) override {
    return argument == L"-?" ? "Direct3D Shader Compiler (using d3dcompiler_47.dll)" : "";
  }
};
