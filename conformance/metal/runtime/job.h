// One dispatch of a kernel, or a list of invocations of a vertex or fragment function.
#pragma once

#include "grid.h"
#include "resources.h"
#include "threadgroup.h"

class Job : Threadgroup::Work {
public:
  using Launcher = void (*)(void** arguments, void* output);

  // The members are read from the message in the order of their declarations.
  Job(Launcher launch, Received& message)
      : launch(launch),
        grid{message.word(), {message.word(), message.word(), message.word()}, {message.word(), message.word(), message.word()}},
        inputSize(message.word()), outputSize(message.word()), helpers(message.string()), inputs(message.string()),
        outputs(helpers.size() * outputSize, '\0'), resources(message), threadgroup(*this, volume(grid.size), grid.width) {
    parameters.resize(message.word());
    for (Parameter& parameter : parameters) {
      parameter.source = Source(message.word());
      if (parameter.source == Source::Builtin) parameter.builtin = grid.builtin(std::string(message.string()));
      else parameter.number = message.word();
    }
    arguments.resize(parameters.size());
  }

  void run() {
    for (group = 0; group < volume(grid.count); group++) threadgroup.run();
    send(Message::Output, outputs);
    send(Message::Output, helpers);
    for (const Resource& resource : resources.all) send(Message::Output, {resource.bytes, resource.size});
  }

  bool isHelper() const { return invocation < helpers.size() && helpers[invocation]; }

  void discard() {
    helpers.at(invocation) = true;
    resources.remember();
  }

  void sample(const __metal_sampling& call, void* texel) {
    samplings.append(bytesOf(invocation)).append(bytesOf(call));
    awaitedTexels.push_back(texel);
    threadgroup.awaitSampling();
  }

private:
  enum class Source : unsigned { Resource, Builtin, Input };

  struct Parameter {
    Source source;
    // The index of a resource, or an offset in the invocation's input.
    unsigned number;
    Grid::Builtin builtin;
    Triple value;
  };

  Launcher launch;
  Grid grid;
  size_t inputSize, outputSize;
  // For each listed invocation, whether it only serves its quad's derivatives. A dispatch lists none.
  std::string helpers;
  std::string inputs, outputs;
  std::vector<Parameter> parameters;
  // A shader takes its arguments before it can wait, so all threads share one list.
  std::vector<void*> arguments;
  unsigned group = 0;
  std::string samplings;
  std::vector<void*> awaitedTexels;

  void* argumentFor(Parameter& parameter, unsigned thread) {
    switch (parameter.source) {
    case Source::Resource: return resources.all.at(parameter.number).handle();
    case Source::Builtin: return &(parameter.value = parameter.builtin(group, thread));
    case Source::Input: return inputs.data() + invocation * inputSize + parameter.number;
    }
  }

  void runThread(unsigned thread) override {
    if (!helpers.empty() && invocation >= helpers.size()) return;
    for (size_t index = 0; index < parameters.size(); index++) arguments[index] = argumentFor(parameters[index], thread);
    launch(arguments.data(), outputs.data() + invocation * outputSize);
  }

  void startTurn(unsigned thread) override {
    invocation = group * volume(grid.size) + thread;
    if (isHelper()) resources.remember();
  }

  void endTurn() override { resources.takeBackWrites(); }

  void answerSamplings() override {
    send(Message::Samplings, std::exchange(samplings, ""));
    Received texels;
    for (void* texel : std::exchange(awaitedTexels, {})) {
      texels.take(TextureLayout::texelSize).copy(static_cast<char*>(texel), TextureLayout::texelSize);
    }
  }

public:
  Resources resources;
  Threadgroup threadgroup;
  // The running thread's index among all of the job's.
  unsigned invocation = 0;
};
