// The buffers, textures and samplers of one job.
#pragma once

#include "../include/runtime_calls.h"
#include "channel.h"
#include <algorithm>
#include <map>
#include <sanitizer/asan_interface.h>
#include <sys/mman.h>
#include <vector>

enum class ResourceKind : unsigned { Buffer, Texture, Sampler };

// Its levels lie one after another, each by slice or layer, row, column and sample.
struct TextureLayout {
  static constexpr size_t texelSize = 16;

  __metal_shape shape;
  __metal_texel_kind kind;
  // A bit for each `metal::access` that the texture's usage allows.
  unsigned accesses;
  unsigned width, height, depth, levels, samples, channels;

  unsigned measure(__metal_extent extent, unsigned level) const {
    if (level >= levels) __metal_undefined("a level that the texture lacks");
    switch (extent) {
    case __metal_width: return std::max(width >> level, 1u);
    case __metal_height: return std::max(height >> level, 1u);
    case __metal_slices: return shape == __metal_3d ? std::max(depth >> level, 1u) : depth;
    case __metal_layers: return shape == __metal_cube_array ? depth / 6 : depth;
    case __metal_levels: return levels;
    case __metal_samples: return samples;
    }
  }

  // A channel that the format lacks reads as 0, or as 1 if it is alpha, whatever was written.
  void resetAbsentChannels(unsigned* texel) const {
    constexpr unsigned oneAsFloat = 0x3f800000;
    for (unsigned channel = channels; channel < 4; channel++) {
      texel[channel] = channel < 3 ? 0 : kind == __metal_float ? oneAsFloat : 1;
    }
  }

  size_t offsetOf(__metal_texel_place place) const {
    size_t start = 0;
    for (unsigned level = 0;; level++) {
      size_t columns = measure(__metal_width, level), rows = measure(__metal_height, level);
      size_t slices = measure(__metal_slices, level);
      if (level == place.level) {
        if (place.x >= columns || place.y >= rows || place.z >= slices || place.sample >= samples) {
          __metal_undefined("a texel outside the texture");
        }
        return (start + ((place.z * rows + place.y) * columns + place.x) * samples + place.sample) * texelSize;
      }
      start += columns * rows * slices * samples;
    }
  }
};

struct Resource {
  ResourceKind kind;
  bool isWritable;
  TextureLayout texture;
  char* bytes;
  size_t size;
  // The thread that wrote each texel and has not passed a fence since.
  std::map<size_t, unsigned> unfenced;

  // What a parameter or an argument buffer holds of it.
  void* handle() { return kind == ResourceKind::Buffer ? static_cast<void*>(bytes) : this; }
};

class Resources {
public:
  explicit Resources(Received& job) : all(job.word()) {
    for (Resource& resource : all) {
      resource.kind = ResourceKind(job.word());
      resource.isWritable = job.word();
      if (resource.kind == ResourceKind::Texture) {
        std::memcpy(&resource.texture, job.take(sizeof(TextureLayout)).data(), sizeof(TextureLayout));
      }
      allocate(resource, job.string());
    }
    for (Resource& resource : all) {
      for (unsigned count = job.word(); count > 0; count--) {
        size_t offset = job.word();
        void* handle = all.at(job.word()).handle();
        if (offset + sizeof handle > resource.size) fail("an argument lies outside its argument buffer");
        std::memcpy(resource.bytes + offset, &handle, sizeof handle);
      }
    }
  }

  std::vector<Resource> all;

  unsigned indexOf(const void* handle, ResourceKind kind) const {
    for (const Resource& resource : all) {
      if (&resource == handle && resource.kind == kind) return &resource - all.data();
    }
    __metal_undefined(kind == ResourceKind::Texture ? "a texture that is not bound" : "a sampler that is not bound");
  }

  Resource& texture(__metal_texture_use use) {
    Resource& resource = all[indexOf(use.handle, ResourceKind::Texture)];
    if (resource.texture.shape != use.shape) __metal_undefined("a texture of another shape than the shader declares");
    if (resource.texture.kind != use.kind) __metal_undefined("a texture whose format does not suit its declared type");
    if (!(resource.texture.accesses >> use.access & 1)) __metal_undefined("an access that the texture's usage forbids");
    return resource;
  }

  void* texel(__metal_texture_use texture, __metal_texel_place place, __metal_texel_use use, unsigned thread) {
    Resource& resource = this->texture(texture);
    size_t offset = resource.texture.offsetOf(place);
    if (use == __metal_writing) resource.unfenced[offset] = thread;
    if (auto writer = resource.unfenced.find(offset); use == __metal_reading && writer != resource.unfenced.end()) {
      if (writer->second == thread) __metal_undefined("reading a texel that the thread wrote, with no fence between");
    }
    resource.texture.resetAbsentChannels(reinterpret_cast<unsigned*>(resource.bytes + offset));
    return resource.bytes + offset;
  }

  static void fence(Resource& resource, unsigned thread) {
    for (auto entry = resource.unfenced.begin(); entry != resource.unfenced.end();) {
      entry = entry->second == thread ? resource.unfenced.erase(entry) : std::next(entry);
    }
  }

  // A helper's writes are taken back, since Metal leaves them out.
  void remember() {
    for (Resource& resource : all) {
      if (resource.isWritable) remembered.emplace(resource.bytes, std::string(resource.bytes, resource.size));
    }
  }

  void takeBackWrites() {
    for (auto& [target, bytes] : remembered) bytes.copy(target, bytes.size());
    remembered.clear();
  }

private:
  std::map<char*, std::string> remembered;

  // Nothing within reach of a 32-bit index is valid on either side, so a wild access cannot land in another buffer.
  static void allocate(Resource& resource, std::string_view contents) {
    constexpr size_t margin = size_t(1) << 37;
    size_t page = getpagesize();
    size_t mapped = (contents.size() + page - 1) / page * page;
    void* region = mmap(nullptr, mapped + 2 * margin, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (region == MAP_FAILED) fail("no address space for a buffer");
    resource.bytes = static_cast<char*>(region) + margin;
    resource.size = contents.size();
    mprotect(resource.bytes, mapped, PROT_READ | PROT_WRITE);
    ASAN_POISON_MEMORY_REGION(resource.bytes + resource.size, mapped - resource.size);
    contents.copy(resource.bytes, resource.size);
  }
};
