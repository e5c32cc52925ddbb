// The runner's side of its two pipes. `runner-process.ts` is the other side.
//
// Nothing is buffered, because a job's process and its parent take turns on the same pipes.
#pragma once

#include <cstdio>
#include <cstring>
#include <string>
#include <string_view>
#include <unistd.h>

[[noreturn]] inline void fail(const std::string& message) {
  std::fprintf(stderr, "error: %s\n", message.c_str());
  _exit(1);
}

enum class Message : unsigned { Samplings, Output, Succeeded, Failed };

inline void writeAll(std::string_view bytes) {
  while (!bytes.empty()) {
    ssize_t count = write(STDOUT_FILENO, bytes.data(), bytes.size());
    if (count <= 0) _exit(1);
    bytes.remove_prefix(count);
  }
}

template <class T> std::string_view bytesOf(const T& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

inline void send(Message kind, std::string_view bytes) {
  unsigned header[] = {unsigned(kind), unsigned(bytes.size())};
  writeAll(bytesOf(header));
  writeAll(bytes);
}

// The process ends when the host has no more to say.
inline void readAll(void* target, size_t size) {
  for (size_t done = 0; done < size;) {
    ssize_t count = read(STDIN_FILENO, static_cast<char*>(target) + done, size - done);
    if (count <= 0) _exit(0);
    done += count;
  }
}

// One message from the host. It holds words, and strings that start with their length.
class Received {
public:
  Received() {
    unsigned size;
    readAll(&size, sizeof size);
    bytes.resize(size);
    readAll(bytes.data(), size);
  }

  std::string_view take(size_t size) {
    if (size > bytes.size() - offset) fail("the host's message is too short");
    offset += size;
    return std::string_view(bytes).substr(offset - size, size);
  }

  unsigned word() {
    unsigned value;
    std::memcpy(&value, take(sizeof value).data(), sizeof value);
    return value;
  }

  std::string_view string() { return take(word()); }

private:
  std::string bytes;
  size_t offset = 0;
};
