// Runs the threads of one threadgroup, one at a time, each until it ends or must wait for others.
//
// The front end numbers the calls that can wait in the order of the source, and the end of each pass of a loop is a
// place to wait. So of the threads of a SIMD-group that wait, those at the lowest position are the furthest behind, and
// they are the active ones of the function there. That gives the maximal reconvergence of structured control flow.
#pragma once

#include "../include/runtime_calls.h"
#include "fiber.h"
#include <cstring>
#include <set>
#include <utility>
#include <vector>

class Threadgroup {
public:
  // What the threads need from the rest of the runner.
  struct Work {
    virtual void runThread(unsigned index) = 0;
    // Before and after each stretch of time for which a thread runs.
    virtual void startTurn(unsigned index) = 0;
    virtual void endTurn() = 0;
    virtual void answerSamplings() = 0;
  };

  Threadgroup(Work& work, unsigned size, unsigned width) : work(work), threads(size), width(width) {
    exchanged.width = width;
  }

  void run() {
    variables.clear();
    do {
      for (Thread& thread : threads) thread.state = State::Ready;
      do {
        for (unsigned first = 0; first < threads.size(); first += width) runSimdgroup(first);
      } while (releaseSamplings());
    } while (isAtBarrier());
  }

  void enter(unsigned call) { threads[current].position.push_back(call); }
  void leave() { threads[current].position.pop_back(); }
  void barrier() { wait(State::AtBarrier); }
  void awaitSampling() { wait(State::AtSampler); }

  const __metal_exchange_result* exchange(const void* value, size_t size) {
    std::memcpy(threads[current].value, value, size);
    wait(State::AtExchange);
    exchanged.lane = current % width;
    return &exchanged;
  }

  void declareVariable(void* address, size_t size) {
    if (variables.insert(address).second) std::memset(address, 0xA5, size);
  }

private:
  enum class State { Ready, AtExchange, AtSampler, AtBarrier, Ended };

  // The numbers of the calls that a thread is in, outermost first.
  using Position = std::vector<unsigned>;

  struct Thread {
    State state;
    Fiber* fiber = nullptr;
    Position position;
    unsigned char value[16];
  };

  Work& work;
  std::vector<Thread> threads;
  unsigned width;
  unsigned current = 0;
  std::vector<Fiber*> idleFibers;
  std::set<void*> variables;
  __metal_exchange_result exchanged;

  void wait(State state) {
    Thread& thread = threads[current];
    thread.state = state;
    thread.fiber->suspend();
  }

  void resume(unsigned index) {
    Thread& thread = threads[current = index];
    if (!thread.fiber) {
      if (idleFibers.empty()) idleFibers.push_back(new Fiber);
      thread.fiber = idleFibers.back();
      idleFibers.pop_back();
      thread.fiber->task = [this, index] {
        work.runThread(index);
        threads[index].state = State::Ended;
      };
    }
    work.startTurn(index);
    thread.fiber->resume();
    work.endTurn();
    if (thread.state == State::Ended) idleFibers.push_back(std::exchange(thread.fiber, nullptr));
  }

  void runSimdgroup(unsigned first) {
    unsigned end = std::min<size_t>(first + width, threads.size());
    do {
      for (unsigned index = first; index < end; index++) {
        if (threads[index].state == State::Ready) resume(index);
      }
    } while (releaseExchange(first, end));
  }

  bool releaseExchange(unsigned first, unsigned end) {
    const Position* lowest = nullptr;
    for (unsigned index = first; index < end; index++) {
      const Thread& thread = threads[index];
      if (thread.state == State::AtSampler) return false;
      if (thread.state == State::AtExchange && (!lowest || thread.position < *lowest)) lowest = &thread.position;
    }
    exchanged.active = 0;
    for (unsigned index = first; index < end; index++) {
      Thread& thread = threads[index];
      if (thread.state != State::AtExchange || thread.position != *lowest) continue;
      thread.state = State::Ready;
      exchanged.active |= 1ul << (index - first);
      std::memcpy(exchanged.values[index - first], thread.value, sizeof thread.value);
    }
    return lowest;
  }

  // All threads run as far as they can first, so that the host gets their samplings in one batch.
  bool releaseSamplings() {
    bool hasAny = false;
    for (Thread& thread : threads) {
      if (thread.state != State::AtSampler) continue;
      thread.state = State::Ready;
      hasAny = true;
    }
    if (hasAny) work.answerSamplings();
    return hasAny;
  }

  bool isAtBarrier() const {
    bool isWaiting = threads[0].state == State::AtBarrier;
    for (const Thread& thread : threads) {
      if (thread.state != threads[0].state || (isWaiting && thread.position != threads[0].position)) {
        __metal_undefined("a barrier that only some threads of the threadgroup reach");
      }
    }
    return isWaiting;
  }
};
