// How the Windows programs talk to Node: a number is 32 bits, and a string is its length and its bytes.
#pragma once

#include <fcntl.h>
#include <io.h>

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <string>

inline void useBinaryStreams() {
  _setmode(_fileno(stdin), _O_BINARY);
  _setmode(_fileno(stdout), _O_BINARY);
}

inline bool readNumber(uint32_t &number) { return fread(&number, sizeof number, 1, stdin) == 1; }

template <typename String> String readString() {
  uint32_t bytes = 0;
  if (!readNumber(bytes)) exit(2);
  String text(bytes / sizeof(typename String::value_type), 0);
  if (fread(text.data(), 1, bytes, stdin) != bytes) exit(2);
  return text;
}

inline void writeNumber(uint32_t number) { fwrite(&number, sizeof number, 1, stdout); }

inline void writeString(const std::string &text) {
  writeNumber(text.size());
  fwrite(text.data(), 1, text.size(), stdout);
}

// Every answer is a status, a message and some bytes.
inline void writeAnswer(uint32_t status, const std::string &message, const std::string &bytes) {
  writeNumber(status);
  writeString(message);
  writeString(bytes);
  fflush(stdout);
}
