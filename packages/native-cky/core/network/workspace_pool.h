// The scratch spaces of the threads that share one immutable network.
#pragma once

#include <memory>
#include <mutex>
#include <vector>

#include "network/tensor.h"

namespace hondo {

template <class Space = Workspace>
class WorkspacePool {
 public:
  // Calls work(space) with a space that no other thread has.
  template <class Work>
  void lend(const Work& work) {
    std::unique_ptr<Space> space = borrow();
    work(*space);
    const std::lock_guard lock(mutex_);
    idle_.push_back(std::move(space));
  }

 private:
  std::unique_ptr<Space> borrow() {
    const std::lock_guard lock(mutex_);
    if (idle_.empty()) return std::make_unique<Space>();
    std::unique_ptr<Space> space = std::move(idle_.back());
    idle_.pop_back();
    return space;
  }

  std::mutex mutex_;
  std::vector<std::unique_ptr<Space>> idle_;
};

}  // namespace hondo
