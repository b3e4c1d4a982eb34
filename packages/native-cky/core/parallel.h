// Runs numbered tasks on a few threads, the caller's among them.
#pragma once

#include <algorithm>
#include <atomic>
#include <future>
#include <vector>

namespace hondo {

#if defined(__wasm__)
constexpr bool kHasThreads = false;
#else
constexpr bool kHasThreads = true;
#endif

// Calls task(index) for each index below count. An exception in any task reaches the caller.
template <class Task>
void parallelFor(int count, int threads, const Task& task) {
  std::atomic<int> next{0};
  const auto work = [&] {
    for (int index = next++; index < count; index = next++) task(index);
  };
  std::vector<std::future<void>> others;
  for (int thread = 1; kHasThreads && thread < std::min(threads, count); ++thread) {
    others.push_back(std::async(std::launch::async, work));
  }
  work();
  for (auto& other : others) other.get();
}

}  // namespace hondo
