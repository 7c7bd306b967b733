#include "cli/warm_heap.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <memory>
#include <thread>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace tacert {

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
  // From the far end, to meet the main thread halfway. Populating changes no contents.
  std::thread([first = static_cast<char*>(start)] {
    for (std::size_t end = wanted; end > 0; end -= huge_page)
      madvise(first + end - huge_page, huge_page, MADV_POPULATE_WRITE);
  }).detach();
#endif
}

}  // namespace tacert
