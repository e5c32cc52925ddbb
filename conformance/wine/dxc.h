// DXC, in dxcompiler.dll.
#pragma once

#include <unknwn.h>

#include "compiler.h"

// The leading methods of the interfaces in dxcapi.h, which mingw lacks.
struct IDxcBlob : IUnknown {
  virtual void *GetBufferPointer() = 0;
  virtual SIZE_T GetBufferSize() = 0;
};
struct IDxcOperationResult : IUnknown {
  virtual HRESULT GetStatus(HRESULT *status) = 0;
  virtual HRESULT GetResult(IDxcBlob **result) = 0;
  virtual HRESULT GetErrorBuffer(IDxcBlob **errors) = 0;
};
struct DxcBuffer {
  const void *pointer;
  SIZE_T size;
  UINT encoding;
};
struct IDxcCompiler3 : IUnknown {
  virtual HRESULT Compile(const DxcBuffer *source, LPCWSTR *arguments, UINT32 count, IUnknown *includeHandler,
                          REFIID iid, void **result) = 0;
  virtual HRESULT Disassemble(const DxcBuffer *container, REFIID iid, void **result) = 0;
};
struct IDxcVersionInfo : IUnknown {
  virtual HRESULT GetVersion(UINT32 *major, UINT32 *minor) = 0;
};
using DxcCreateInstance = HRESULT (*)(REFCLSID, REFIID, void **);

const GUID kCompilerClass = {0x73e22d93, 0xe6ce, 0x47f3, {0xb5, 0xbf, 0xf0, 0x66, 0x4f, 0x39, 0xc1, 0xb0}};
const GUID kCompiler3 = {0x228b4687, 0x5a6a, 0x4730, {0x90, 0x0c, 0x97, 0x02, 0xb2, 0x20, 0x3f, 0x54}};
const GUID kOperationResult = {0xcedb484a, 0xd4e9, 0x445a, {0xb9, 0x91, 0xca, 0x21, 0xca, 0x15, 0x7d, 0xc2}};
const GUID kVersionInfo = {0xb04f5b50, 0x2059, 0x4f12, {0xa8, 0xff, 0xa1, 0xe0, 0xcd, 0xe1, 0xcc, 0x7e}};

class Dxc : public Compiler {
  IDxcCompiler3 *compiler = nullptr;

public:
  // Null if the library is not DXC.
  static Compiler *from(HMODULE library) {
    static Dxc dxc;
    auto create = exported<DxcCreateInstance>(library, "DxcCreateInstance");
    if (!create || FAILED(create(kCompilerClass, kCompiler3, reinterpret_cast<void **>(&dxc.compiler)))) return nullptr;
    return &dxc;
  }

  Compiled compile(const std::string &source, const std::vector<std::wstring> &arguments) override {
    std::vector<LPCWSTR> pointers;
    for (const std::wstring &argument : arguments) pointers.push_back(argument.c_str());
    DxcBuffer buffer = {source.data(), source.size(), CP_UTF8};
    IDxcOperationResult *result = nullptr;
    HRESULT status = compiler->Compile(&buffer, pointers.data(), pointers.size(), nullptr, kOperationResult,
                                       reinterpret_cast<void **>(&result));
    if (FAILED(status)) return {status, "error: DXC gave no result\n", ""};

    IDxcBlob *errors = nullptr;
    IDxcBlob *container = nullptr;
    result->GetStatus(&status);
    result->GetErrorBuffer(&errors);
    result->GetResult(&container);
    Compiled compiled = {status, take(errors).c_str(), take(container)};
    result->Release();
    return compiled;
  }

  std::string disassemble(const std::string &container) override {
    DxcBuffer buffer = {container.data(), container.size(), 0};
    IDxcOperationResult *result = nullptr;
    if (FAILED(compiler->Disassemble(&buffer, kOperationResult, reinterpret_cast<void **>(&result)))) return "";
    IDxcBlob *listing = nullptr;
    result->GetResult(&listing);
    std::string text = take(listing).c_str();
    result->Release();
    return text;
  }

  std::string describe(const std::wstring &argument) override {
    IDxcVersionInfo *info = nullptr;
    UINT32 major = 0, minor = 0;
    if (argument != L"--version" || FAILED(compiler->QueryInterface(kVersionInfo, reinterpret_cast<void **>(&info))))
      return "";
    info->GetVersion(&major, &minor);
    return "dxcompiler.dll: " + std::to_string(major) + "." + std::to_string(minor);
  }
};
