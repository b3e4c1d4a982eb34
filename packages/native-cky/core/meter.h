// Counts the work on one sentence in steps. A budget in steps, unlike one in time, runs out at the same place on any
// machine and under any load. A step is one turn of a decoder's inner loop, and takes a few nanoseconds.
#pragma once

#include <atomic>
#include <cstdint>
#include <stdexcept>

namespace hondo {

constexpr int64_t kNoLimit = int64_t{1} << 60;

// Another thread raises this flag when nobody waits for the result any more.
using StopFlag = std::atomic<bool>;

class Meter {
 public:
  explicit Meter(const StopFlag* stop = nullptr) : stop_(stop) {}

  void add(int64_t steps) { steps_ += steps; }
  int64_t steps() const { return steps_; }

  void throwIfStopped() const {
    if (stop_ != nullptr && stop_->load(std::memory_order_relaxed)) throw std::runtime_error("the work was stopped");
  }

  // A search asks this often, so it is also where the search ends if its caller has gone.
  bool exceeds(int64_t limit) const {
    throwIfStopped();
    return steps_ > limit;
  }

 private:
  const StopFlag* stop_;
  int64_t steps_ = 0;
};

}  // namespace hondo
