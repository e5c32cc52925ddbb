// Runs compiled shaders: `runner MODULE`. Jobs come on stdin, and each gets a process of its own.
#include "job.h"
#include <csignal>
#include <dlfcn.h>
#include <sys/time.h>
#include <sys/wait.h>

static Job* job;

extern "C" {
void __metal_undefined(const char* what) {
  std::fprintf(stderr, "error: undefined in Metal: %s\n", what);
  WITH_SANITIZER(__sanitizer_print_stack_trace());
  _exit(1);
}

void __metal_enter(unsigned call) { job->threadgroup.enter(call); }
void __metal_leave() { job->threadgroup.leave(); }

void __metal_barrier(bool coversTextures) {
  for (Resource& resource : job->resources.all) {
    if (coversTextures) Resources::fence(resource, job->invocation);
  }
  job->threadgroup.barrier();
}

const __metal_exchange_result* __metal_exchange(const void* value, size_t size) {
  return job->threadgroup.exchange(value, size);
}

void __metal_threadgroup_variable(void* address, size_t size) { job->threadgroup.declareVariable(address, size); }
void __metal_discard() { job->discard(); }
bool __metal_is_helper() { return job->isHelper(); }

unsigned __metal_measure(__metal_texture_use texture, __metal_extent extent, unsigned level) {
  return job->resources.texture(texture).texture.measure(extent, level);
}

void* __metal_texel(__metal_texture_use texture, __metal_texel_place place, __metal_texel_use use) {
  return job->resources.texel(texture, place, use, job->invocation);
}

void __metal_fence(__metal_texture_use texture) { Resources::fence(job->resources.texture(texture), job->invocation); }

void __metal_sample(__metal_texture_use texture, const void* sampler, __metal_sampling call, void* texel) {
  call.texture_index = &job->resources.texture(texture) - job->resources.all.data();
  call.sampler_index = job->resources.indexOf(sampler, ResourceKind::Sampler);
  job->sample(call, texel);
}
}

// Processor time, so that a busy machine does not fail a job.
static void limitTime(unsigned seconds) {
  std::signal(SIGPROF, [](int) {
    constexpr char message[] = "error: the shader ran out of time\n";
    write(STDERR_FILENO, message, sizeof message - 1);
    _exit(1);
  });
  itimerval limit{{}, {seconds, 0}};
  setitimer(ITIMER_PROF, &limit, nullptr);
}

[[noreturn]] static void runJob(void* module, Received& message) {
  auto launch = reinterpret_cast<Job::Launcher>(dlsym(module, std::string(message.string()).c_str()));
  if (!launch) fail(dlerror());
  limitTime(message.word());
  job = new Job(launch, message);
  job->run();
  _exit(0);
}

static std::string contentsOf(int file) {
  std::string text(lseek(file, 0, SEEK_END), '\0');
  pread(file, text.data(), text.size(), 0);
  return text;
}

int main(int, char** arguments) {
  void* module = dlopen(arguments[1], RTLD_LAZY);
  if (!module) fail(dlerror());
  while (true) {
    Received message;
    int logFile = memfd_create("log", 0);
    pid_t child = fork();
    if (logFile < 0 || child < 0) fail("no process for a job");
    if (child == 0) {
      dup2(logFile, STDERR_FILENO);
      runJob(module, message);
    }
    int status;
    waitpid(child, &status, 0);
    std::string log = contentsOf(logFile);
    close(logFile);
    if (WIFSIGNALED(status)) log += std::string("error: ") + strsignal(WTERMSIG(status)) + "\n";
    send(status == 0 ? Message::Succeeded : Message::Failed, log);
  }
}
