// The threads of a dispatch, and their built-in values.
#pragma once

#include "channel.h"
#include <array>
#include <functional>
#include <map>

using Triple = std::array<unsigned, 3>;

inline unsigned volume(Triple size) { return size[0] * size[1] * size[2]; }

inline Triple coordinates(unsigned index, Triple size) {
  return {index % size[0], index / size[0] % size[1], index / size[0] / size[1]};
}

struct Grid {
  unsigned width;
  Triple size;
  Triple count;

  // A function from the indices of a threadgroup and of a thread in it to a built-in value.
  using Builtin = std::function<Triple(unsigned, unsigned)>;

  Builtin builtin(const std::string& name) const {
    auto fixed = [](Triple value) { return [=](unsigned, unsigned) { return value; }; };
    auto positionInGrid = [this](unsigned group, unsigned thread) {
      Triple outer = coordinates(group, count), inner = coordinates(thread, size);
      return Triple{outer[0] * size[0] + inner[0], outer[1] * size[1] + inner[1], outer[2] * size[2] + inner[2]};
    };
    const std::map<std::string, Builtin> builtins = {
        {"thread_position_in_grid", positionInGrid},
        {"thread_position_in_threadgroup", [this](unsigned, unsigned thread) { return coordinates(thread, size); }},
        {"threadgroup_position_in_grid", [this](unsigned group, unsigned) { return coordinates(group, count); }},
        {"thread_index_in_threadgroup", [](unsigned, unsigned thread) { return Triple{thread}; }},
        {"thread_index_in_simdgroup", [this](unsigned, unsigned thread) { return Triple{thread % width}; }},
        {"simdgroup_index_in_threadgroup", [this](unsigned, unsigned thread) { return Triple{thread / width}; }},
        {"thread_index_in_quadgroup", [](unsigned, unsigned thread) { return Triple{thread % 4}; }},
        {"quadgroup_index_in_threadgroup", [](unsigned, unsigned thread) { return Triple{thread / 4}; }},
        {"threads_per_grid", fixed({size[0] * count[0], size[1] * count[1], size[2] * count[2]})},
        {"threads_per_threadgroup", fixed(size)},
        {"threadgroups_per_grid", fixed(count)},
        {"threads_per_simdgroup", fixed({width})},
        {"thread_execution_width", fixed({width})},
        {"simdgroups_per_threadgroup", fixed({(volume(size) + width - 1) / width})},
        {"quadgroups_per_threadgroup", fixed({(volume(size) + 3) / 4})},
    };
    if (!builtins.count(name)) fail("the runner cannot bind a parameter with [[" + name + "]]");
    return builtins.at(name);
  }
};
