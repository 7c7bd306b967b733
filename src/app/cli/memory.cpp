#include "cli/memory.hpp"

#include <dlfcn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <memory>
#include <new>
#include <thread>

#ifdef __GLIBC__
#include <malloc.h>
#endif

// The sanitizers have a `malloc` and handlers of their own.
#if defined(__SANITIZE_ADDRESS__) || !defined(__GLIBC__)
#define TACERT_WATCHES_MALLOC 0
#elif defined(__has_feature)
#define TACERT_WATCHES_MALLOC !__has_feature(address_sanitizer)
#else
#define TACERT_WATCHES_MALLOC 1
#endif

namespace tacert {
namespace {

std::atomic<int> exit_code = 0;

void run_out() {
  if (exit_code != 0) _exit(exit_code);
}

#if TACERT_WATCHES_MALLOC

/// Calls the function that ours hides, so that a preloaded allocator still serves.
template <class... Arguments>
void* allocate(const char* name, std::size_t size, Arguments... before) {
  using Function = void* (*)(Arguments..., std::size_t);
  static const auto hidden = reinterpret_cast<Function>(dlsym(RTLD_NEXT, name));
  void* block = hidden(before..., size);
  if (block == nullptr && size != 0) run_out();
  return block;
}

/// A stack that cannot grow gives no error but a crash.
void blame_memory_if_short(int signal) {
  constexpr std::size_t little = std::size_t{2} << 20U;
  if (mmap(nullptr, little, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED) run_out();
  static_cast<void>(std::raise(signal));
}

void watch_crashes() {
  static std::array<char, 1U << 16U> room;
  const stack_t stack{room.data(), 0, room.size()};
  sigaltstack(&stack, nullptr);
  struct sigaction action {};
  action.sa_handler = blame_memory_if_short;
  action.sa_flags = static_cast<int>(SA_ONSTACK | SA_RESETHAND);
  for (const int each : {SIGSEGV, SIGBUS, SIGABRT}) sigaction(each, &action, nullptr);
}

#endif

}  // namespace

void exit_when_memory_runs_out(int code) {
  exit_code = code;
  std::set_new_handler(run_out);
#if TACERT_WATCHES_MALLOC
  watch_crashes();
  // Each thread's own heap would count 64 MiB against the cap, used or not.
  if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur < rlim_t{2} << 30U) mallopt(M_ARENA_MAX, 1);
#endif
}

void warm_heap() {
#if defined(__GLIBC__) && defined(MADV_POPULATE_WRITE) && !defined(__SANITIZE_ADDRESS__)
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  constexpr std::size_t wanted = 9 * huge_page;
  // Z3's tables must come from the heap, and the heap must keep what is freed below.
  mallopt(M_MMAP_THRESHOLD, 16 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 32 * huge_page);
  std::size_t space = wanted + huge_page;
  const std::unique_ptr<void, decltype(&std::free)> block(std::malloc(space), &std::free);
  void* start = block.get();
  if (start == nullptr || std::align(huge_page, wanted, start, space) == nullptr) return;
  madvise(start, wanted, MADV_HUGEPAGE);
  // From the far end, as the main thread starts at the near one. Populating changes no contents.
  std::thread([first = static_cast<char*>(start)] {
    for (std::size_t end = wanted; end > 0; end -= huge_page)
      madvise(first + end - huge_page, huge_page, MADV_POPULATE_WRITE);
  }).detach();
#endif
}

}  // namespace tacert

#if TACERT_WATCHES_MALLOC

// Z3 and GMP call these directly, and not through `new`.
extern "C" [[gnu::visibility("default")]] void* malloc(std::size_t size) noexcept {
  return tacert::allocate("malloc", size);
}

extern "C" [[gnu::visibility("default")]] void* realloc(void* ptr, std::size_t size) noexcept {
  return tacert::allocate("realloc", size, ptr);
}

#endif
