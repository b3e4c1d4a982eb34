// Matrices in recycled memory.
#pragma once

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "kernels/kernels.h"
#include "large_pages.h"

// The sanitizer must be told where a recycled buffer ends.
#if defined(HONDO_ADDRESS_SANITIZER)
#include <sanitizer/asan_interface.h>
#else
#define ASAN_POISON_MEMORY_REGION(start, size)
#define ASAN_UNPOISON_MEMORY_REGION(start, size)
#endif

namespace hondo {

// One thread's scratch space. It keeps the blocks that come back, so a warm thread allocates no matrix.
class Workspace {
 public:
  struct Return {
    Workspace* home;
    int sizeClass;
    void operator()(float* block) const { home->free_[sizeClass].push_back(block); }
  };
  using Buffer = std::unique_ptr<float[], Return>;

  Workspace() = default;
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;

  // The buffer is not initialised.
  Buffer take(size_t size) {
    int sizeClass = 10;
    while ((size_t{1} << sizeClass) < size) ++sizeClass;
    auto& blocks = free_.at(sizeClass);
    if (blocks.empty()) blocks.push_back(carve(size_t{1} << sizeClass));
    Buffer buffer(blocks.back(), {this, sizeClass});
    blocks.pop_back();
    ASAN_POISON_MEMORY_REGION(buffer.get(), sizeof(float) << sizeClass);
    ASAN_UNPOISON_MEMORY_REGION(buffer.get(), sizeof(float) * size);
    return buffer;
  }

  Buffer zeros(size_t size) {
    Buffer buffer = take(size);
    std::fill_n(buffer.get(), size, 0.F);
    return buffer;
  }

  // The memory is valid until the next call.
  int32_t* indices(size_t size) {
    if (indices_.size() < size) indices_.resize(size);
    return indices_.data();
  }

 private:
  // Small blocks share a slab; a large one gets its own.
  float* carve(size_t size) {
    constexpr size_t kSlab = kLargePage / sizeof(float);
    if (size >= kSlab) return slabs_.emplace_back(size).data();
    if (size > room_) {
      shared_ = slabs_.emplace_back(kSlab).data();
      room_ = kSlab;
    }
    room_ -= size;
    return shared_ + room_;
  }

  std::vector<LargeVector<float>> slabs_;
  std::vector<int32_t> indices_;
  float* shared_ = nullptr;
  size_t room_ = 0;
  std::array<std::vector<float*>, 36> free_;
};

// A row-major matrix and, once asked for, its gradient.
class Matrix {
 public:
  Matrix(Workspace& space, int rows, int cols) : rows(rows), cols(cols), space_(space), values_(space.take(size())) {}

  size_t size() const { return static_cast<size_t>(rows) * cols; }
  float* row(ptrdiff_t index = 0) { return values_.get() + index * cols; }
  float* gradient(ptrdiff_t index = 0) {
    if (!gradient_) gradient_ = space_.zeros(size());
    return gradient_.get() + index * cols;
  }

  const int rows, cols;
  bool isConstant = false;  // Nothing before it learns, so its gradient is not worth finding.

 private:
  Workspace& space_;
  Workspace::Buffer values_, gradient_;
};

using Tensor = std::shared_ptr<Matrix>;

inline View dense(const float* data, int rows, int cols) { return {data, rows, cols, cols, 1}; }
inline View transposed(View view) { return {view.data, view.cols, view.rows, view.colStep, view.rowStep}; }
inline size_t packedSize(View b) {
  return static_cast<size_t>(b.rows) * ((b.cols + kPanelWidth - 1) / kPanelWidth) * kPanelWidth;
}
inline size_t scratchSize(int depth) { return static_cast<size_t>(depth) * kBlockRows; }

// c = a * b, or c += a * b.
inline void multiply(const Kernels& kernels, Workspace& space, View a, View b, float* c, bool add) {
  const auto packed = space.take(packedSize(b));
  kernels.product.pack(b, packed.get());
  kernels.product.multiply(a, packed.get(), b.cols, c, add, space.take(scratchSize(a.cols)).get());
}

}  // namespace hondo
