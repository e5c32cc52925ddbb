// What the hosts ask of DXC and of FXC.
#pragma once

#include <windows.h>

#include <string>
#include <vector>

struct Compiled {
  HRESULT status;
  std::string messages;
  std::string container;
};

struct Compiler {
  // The arguments are those of the compiler's own command.
  virtual Compiled compile(const std::string &source, const std::vector<std::wstring> &arguments) = 0;
  virtual std::string disassemble(const std::string &container) = 0;
  // What the command prints about itself, if the argument asks for that. Otherwise empty.
  virtual std::string describe(const std::wstring &argument) = 0;
};

template <typename Blob> std::string take(Blob *blob) {
  if (!blob) return "";
  std::string bytes(static_cast<char *>(blob->GetBufferPointer()), blob->GetBufferSize());
  blob->Release();
  return bytes;
}

template <typename Function> Function exported(HMODULE library, const char *name) {
  return library ? reinterpret_cast<Function>(reinterpret_cast<void *>(GetProcAddress(library, name))) : nullptr;
}
