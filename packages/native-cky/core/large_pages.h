// Memory for large arrays. Huge pages, where the system has them, spare the products many misses of the TLB.
#pragma once

#include <cstddef>
#include <new>
#include <vector>

#if defined(__linux__)
#include <sys/mman.h>
#endif

namespace hondo {

constexpr size_t kLargePage = size_t{2} << 20;

template <class T>
struct LargePageAllocator {
  using value_type = T;

  LargePageAllocator() = default;
  template <class Other>
  explicit LargePageAllocator(const LargePageAllocator<Other>& /*other*/) {}

  T* allocate(size_t count) {
    void* memory = operator new(count * sizeof(T), alignment(count));
#if defined(MADV_HUGEPAGE)
    if (count * sizeof(T) >= kLargePage) madvise(memory, count * sizeof(T), MADV_HUGEPAGE);
#endif
    return static_cast<T*>(memory);
  }
  void deallocate(T* memory, size_t count) { operator delete(memory, alignment(count)); }

  bool operator==(const LargePageAllocator& /*other*/) const { return true; }
  bool operator!=(const LargePageAllocator& /*other*/) const { return false; }

 private:
  static std::align_val_t alignment(size_t count) {
    return std::align_val_t{count * sizeof(T) >= kLargePage ? kLargePage : 64};
  }
};

// Its memory is aligned to a cache line at least.
template <class T>
using LargeVector = std::vector<T, LargePageAllocator<T>>;

// Asks for memory that will soon be read, and that is likely to have left the near caches.
inline void prefetch(const void* start, size_t bytes) {
  for (size_t at = 0; at < bytes; at += 64) __builtin_prefetch(static_cast<const char*>(start) + at);
}

}  // namespace hondo
