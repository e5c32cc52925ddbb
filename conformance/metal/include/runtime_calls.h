// What a running shader asks of the runner. The runner includes this file too, so it is plain C++.
#pragma once

// What the threads that reached a SIMD-group function together have handed in.
struct __metal_exchange_result {
  unsigned long active;
  unsigned width;
  unsigned lane;
  alignas(16) unsigned char values[64][16];
};

enum __metal_shape : unsigned {
  __metal_1d,
  __metal_2d,
  __metal_2d_array,
  __metal_3d,
  __metal_cube,
  __metal_cube_array,
  __metal_2d_ms,
  __metal_2d_ms_array,
  __metal_1d_array,
  __metal_buffer,
};

enum __metal_texel_kind : unsigned { __metal_float, __metal_int, __metal_uint, __metal_depth, __metal_ulong };

// A bound texture, and what the shader declares it to be.
struct __metal_texture_use {
  const void* handle;
  __metal_shape shape;
  __metal_texel_kind kind;
  unsigned access;
};

enum __metal_extent { __metal_width, __metal_height, __metal_slices, __metal_layers, __metal_levels, __metal_samples };

// `z` is a slice, a layer, or a face among those of all layers.
struct __metal_texel_place {
  unsigned x, y, z, level, sample;
};

enum __metal_texel_use { __metal_reading, __metal_writing, __metal_atomically };

enum __metal_sampling_method : unsigned {
  __metal_by_derivatives,
  __metal_by_bias,
  __metal_by_level,
  __metal_by_gradient,
  __metal_gathering,
};

// One call of a sampling method. `scenes/child/sampling.ts` reads it as words.
struct __metal_sampling {
  // The runner fills in the indices of the two resources.
  unsigned texture_index, sampler_index;
  __metal_sampling_method method;
  unsigned compares;
  unsigned component;
  int offset[3];
  float coord[3];
  unsigned layer;
  float along_x[3];
  float reference;
  float along_y[3];
  float level;
};

extern "C" {
[[noreturn]] void __metal_undefined(const char* what);
void __metal_barrier(bool covers_textures);
const __metal_exchange_result* __metal_exchange(const void* value, unsigned long size);

void __metal_discard();
bool __metal_is_helper();

unsigned __metal_measure(__metal_texture_use texture, __metal_extent extent, unsigned level);
// A texel is four words, whatever its format.
void* __metal_texel(__metal_texture_use texture, __metal_texel_place place, __metal_texel_use use);
void __metal_fence(__metal_texture_use texture);
void __metal_sample(__metal_texture_use texture, const void* handle, __metal_sampling call, void* texel);
}
