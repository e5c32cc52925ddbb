// A stack of its own for a thread of a kernel. `swapcontext` would make a system call at each switch.
#pragma once

#include <functional>
#include <sanitizer/common_interface_defs.h>
#include <sys/mman.h>

// Saves the callee-saved registers on the current stack, and restores them from the other.
extern "C" void switch_stacks(void** saved, void* other);
asm(R"(
  .text
switch_stacks:
  push %rbp; push %rbx; push %r12; push %r13; push %r14; push %r15
  mov %rsp, (%rdi)
  mov %rsi, %rsp
  pop %r15; pop %r14; pop %r13; pop %r12; pop %rbx; pop %rbp
  ret
)");

// Only the runner for sanitized code has a sanitizer to tell of a switch.
#if __has_feature(address_sanitizer)
#define WITH_SANITIZER(call) call
#else
#define WITH_SANITIZER(call)
#endif

class Fiber {
public:
  Fiber() {
    stack = static_cast<char*>(
                mmap(nullptr, guardSize + stackSize, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0)) +
            guardSize;
    mprotect(stack, stackSize, PROT_READ | PROT_WRITE);
    // Six zeroed registers, then the address that the first switch returns to, then an empty return address.
    void** top = reinterpret_cast<void**>(stack + stackSize);
    top[-2] = reinterpret_cast<void*>(&serve);
    own = top - 8;
  }

  // What the next `resume` starts, once the last task has returned.
  std::function<void()> task;

  void resume() {
    current = this;
    WITH_SANITIZER(__sanitizer_start_switch_fiber(nullptr, stack, stackSize));
    switch_stacks(&caller, own);
    WITH_SANITIZER(__sanitizer_finish_switch_fiber(nullptr, nullptr, nullptr));
  }

  void suspend() {
    WITH_SANITIZER(__sanitizer_start_switch_fiber(nullptr, callerStack, callerStackSize));
    switch_stacks(&own, caller);
    WITH_SANITIZER(__sanitizer_finish_switch_fiber(nullptr, nullptr, nullptr));
  }

private:
  static inline Fiber* current;
  static constexpr size_t stackSize = 16 << 20;
  static constexpr size_t guardSize = 16 << 20;
  char* stack;
  void* own;
  void* caller = nullptr;
  const void* callerStack = nullptr;
  size_t callerStackSize = 0;

  static void serve() {
    Fiber* self = current;
    WITH_SANITIZER(__sanitizer_finish_switch_fiber(nullptr, &self->callerStack, &self->callerStackSize));
    while (true) {
      self->task();
      self->suspend();
    }
  }
};
