// A Windows program that hands HLSL to dxcompiler.dll or to d3dcompiler_47.dll. It has two forms:
//
//   host.exe DLL --batch                   compiles the jobs on standard input
//   host.exe DLL ARGUMENTS [-Fo OUT] FILE  behaves like dxc.exe or fxc.exe
//
// In a batch, a job is a count, that many UTF-16 arguments, and the source. Its answer is the status, the messages,
// and the container. The argument --listing has the disassembly follow the messages.

#include "dxc.h"
#include "fxc.h"
#include "streams.h"

int runBatch(Compiler &compiler) {
  useBinaryStreams();
  for (uint32_t count; readNumber(count);) {
    std::vector<std::wstring> arguments;
    while (arguments.size() < count) arguments.push_back(readString<std::wstring>());
    bool wantsListing = std::erase(arguments, L"--listing") > 0;
    Compiled compiled = compiler.compile(readString<std::string>(), arguments);
    if (wantsListing && SUCCEEDED(compiled.status)) compiled.messages += compiler.disassemble(compiled.container);
    writeAnswer(compiled.status, compiled.messages, compiled.container);
  }
  return 0;
}

// The libraries leave the files to their caller.
int runCommand(Compiler &compiler, const std::vector<std::wstring> &arguments) {
  std::wstring inputPath, outputPath;
  for (size_t index = 0; index < arguments.size(); index++) {
    if (index > 0 && arguments[index - 1] == L"-Fo") outputPath = arguments[index];
    if (arguments[index].ends_with(L".hlsl")) inputPath = arguments[index];
  }
  FILE *input = _wfopen(inputPath.c_str(), L"rb");
  if (!input) {
    fputs("error: no .hlsl file could be read\n", stderr);
    return 2;
  }
  std::string source;
  for (int byte; (byte = fgetc(input)) != EOF;) source.push_back(byte);

  Compiled compiled = compiler.compile(source, arguments);
  fputs(compiled.messages.c_str(), stderr);
  if (FAILED(compiled.status)) return 1;
  if (outputPath.empty()) return 0;
  FILE *output = _wfopen(outputPath.c_str(), L"wb");
  if (!output) return 2;
  fwrite(compiled.container.data(), 1, compiled.container.size(), output);
  return fclose(output) == 0 ? 0 : 2;
}

int wmain(int count, wchar_t **values) {
  // A crash must end the process, not wait in a dialog.
  SetErrorMode(SEM_FAILCRITICALERRORS | SEM_NOGPFAULTERRORBOX);
  HMODULE library = count > 2 ? LoadLibraryW(values[1]) : nullptr;
  Compiler *compiler = Dxc::from(library);
  if (!compiler) compiler = Fxc::from(library);
  if (!compiler) {
    fputs("error: the compiler's library could not be loaded\n", stderr);
    return 2;
  }
  std::vector<std::wstring> arguments(values + 2, values + count);
  if (arguments[0] == L"--batch") return runBatch(*compiler);
  std::string description = compiler->describe(arguments[0]);
  return description.empty() ? runCommand(*compiler, arguments) : puts(description.c_str()) < 0;
}
