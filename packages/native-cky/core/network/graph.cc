#include "network/graph.h"

#include <numeric>

#include "require.h"

namespace hondo {
namespace {

constexpr float kNormEpsilon = 1e-5F;

int distanceClass(int dependent, int governor) {
  if (governor == 0) return 2 * kMaxDistance + 1;
  return std::clamp(governor - dependent, -kMaxDistance, kMaxDistance) + kMaxDistance;
}

int lastRow(Leaf leaf) { return leaf.first + std::max(leaf.words, 1) - 1; }
ptrdiff_t kindOf(Leaf leaf) { return std::min(leaf.words, kLeafKinds - 1); }

// Calls visit(row, table, id, column) for each filled slot.
template <class Visit>
void forEachFeature(const Architecture& architecture, const std::vector<int32_t>& features, const Visit& visit) {
  auto feature = features.begin();
  for (int row = 0; feature != features.end(); ++row) {
    int column = 0;
    int id = 0;
    for (const TableSpec& table : architecture.spec.tables) {
      for (int slot = 0; slot < table.slots; ++slot, ++feature) {
        if (*feature >= 0) visit(row, id, *feature, column + (table.separate ? slot * table.size : 0));
      }
      column += table.width();
      ++id;
    }
  }
}

}  // namespace

// dx += factor * (dy - mean(dy) - y * mean(dy * y))
void normaliseBackward(const Kernels& kernels, const float* y, float factor, const float* dy, float* dx, int size) {
  const float offset = factor * std::reduce(dy, dy + size) / static_cast<float>(size);
  kernels.addScaled(factor, dy, dx, size);
  kernels.addScaled(-factor * kernels.dot(dy, y, size) / static_cast<float>(size), y, dx, size);
  for (int i = 0; i < size; ++i) dx[i] -= offset;
}

void Graph::startTraining(GradientSink& sink, float dropout, uint64_t seed) {
  sink_ = &sink;
  dropout_ = dropout;
  random_ = Random(seed);
}

void Graph::backward() {
  for (; !tape_.empty(); tape_.pop_back()) tape_.back()();
}

Tensor Graph::embed(const std::vector<int32_t>& features) {
  Tensor y = matrix(static_cast<int>(features.size() / architecture.slots), architecture.inputSize);
  std::fill_n(y->row(), y->size(), 0.F);
  forEachFeature(architecture, features,
                 [&](int /*row*/, int table, int id, int /*column*/) { weights.prefetchRow(table, id); });
  forEachFeature(architecture, features,
                 [&](int row, int table, int id, int column) { weights.addRow(table, id, y->row(row) + column); });
  record([this, y, &features] {
    forEachFeature(architecture, features, [&](int row, int table, int id, int column) {
      const Parameter& shape = architecture.parameters[table];
      if (!shape.frozen) kernels.addScaled(1, y->gradient(row) + column, sink_->rowGradient(table, id), shape.cols);
    });
  });
  return y;
}

Tensor Graph::readContext(const std::vector<int8_t>& context, int rows) {
  if (architecture.spec.context == 0) return nullptr;
  Tensor y = matrix(rows, architecture.spec.context);
  require(context.size() == y->size(), "this network cannot have a context");
  std::fill_n(y->row(), y->size(), 0.F);
  kernels.addScaledInt8(kContextStep, context.data(), y->row(), y->size());
  y->isConstant = true;
  return y;
}

Tensor Graph::addRows(const Tensor& x, int table, std::vector<int32_t> ids) {
  Tensor y = matrix(x->rows, x->cols);
  std::copy_n(x->row(), x->size(), y->row());
  const auto count = static_cast<ptrdiff_t>(ids.size());
  const ptrdiff_t slots = count / std::max(x->rows, 1);
  for (ptrdiff_t i = 0; i < count; ++i) weights.addRow(table, ids[i], y->row(i / slots));
  record([this, x, y, table, count, slots, ids = std::move(ids)] {
    kernels.addScaled(1, y->gradient(), x->gradient(), y->size());
    for (ptrdiff_t i = 0; i < count; ++i)
      kernels.addScaled(1, y->gradient(i / slots), sink_->rowGradient(table, ids[i]), y->cols);
  });
  return y;
}

void Graph::addMatrixGradient(int matrix, const float* dy, const float* x, int rows) {
  const Parameter& shape = architecture.parameters[matrix];
  multiply(kernels, space, transposed(dense(dy, rows, shape.rows)), dense(x, rows, shape.cols), sink_->gradient(matrix),
           true);
}

Tensor Graph::linear(const Tensor& x, Linear layer) {
  Tensor y = matrix(x->rows, architecture.parameters[layer.weights].rows);
  weights.project(space, layer.weights, weights.vector(layer.bias), x->row(), x->rows, y->row());
  record([this, x, y, layer] {
    if (!x->isConstant) sink_->backproject(layer.weights, y->gradient(), y->rows, x->gradient(), true);
    addMatrixGradient(layer.weights, y->gradient(), x->row(), x->rows);
    float* dBias = sink_->gradient(layer.bias);
    for (int row = 0; row < y->rows; ++row) kernels.addScaled(1, y->gradient(row), dBias, y->cols);
  });
  return y;
}

Tensor Graph::relu(const Tensor& x) {
  Tensor y = sink_ != nullptr ? matrix(x->rows, x->cols) : x;
  kernels.relu(x->row(), y->row(), x->size());
  record([x, y] {
    const float* values = x->row();
    const float* dy = y->gradient();
    float* dx = x->gradient();
    for (size_t i = 0, size = x->size(); i < size; ++i) dx[i] += dy[i] * (values[i] > 0 ? 1.F : 0.F);
  });
  return y;
}

Tensor Graph::normalise(const Tensor& x) {
  Tensor y = isTraining() ? matrix(x->rows, x->cols) : x;
  if (isTraining()) std::copy_n(x->row(), x->size(), y->row());
  std::vector<float> scales(x->rows);
  for (int row = 0; row < x->rows; ++row) scales[row] = kernels.normalise(y->row(row), y->cols, kNormEpsilon);
  record([this, x, y, scales = std::move(scales)] {
    for (int row = 0; row < y->rows; ++row)
      normaliseBackward(kernels, y->row(row), scales[row], y->gradient(row), x->gradient(row), y->cols);
  });
  return y;
}

Tensor Graph::masks(int rows, int cols, float rate) {
  Tensor mask = matrix(rows, cols);
  const float kept = 1 / (1 - rate);
  std::generate_n(mask->row(), mask->size(), [&] { return static_cast<float>(random_.uniform() >= rate) * kept; });
  return mask;
}

Tensor Graph::dropout(const Tensor& x, const Sequences& sentences, float share) {
  if (dropout_ == 0) return x;
  Tensor y = matrix(x->rows, x->cols);
  const Tensor mask = masks(sentences.count(), x->cols, dropout_ * share);
  for (int s = 0; s < sentences.count(); ++s) {
    for (int row = sentences.start(s); row < sentences.end(s); ++row) {
      std::transform(x->row(row), x->row(row + 1), mask->row(s), y->row(row), std::multiplies<>());
    }
  }
  y->isConstant = x->isConstant;
  if (x->isConstant) return y;
  record([x, y, mask, &sentences] {
    for (int s = 0; s < sentences.count(); ++s) {
      const float* kept = mask->row(s);
      for (int row = sentences.start(s); row < sentences.end(s); ++row) {
        const float* dy = y->gradient(row);
        float* dx = x->gradient(row);
        for (int i = 0; i < x->cols; ++i) dx[i] += dy[i] * kept[i];
      }
    }
  });
  return y;
}

Tensor Graph::sum(const Tensor& a, const Tensor& b) {
  if (sink_ == nullptr) {
    kernels.addScaled(1, a->row(), b->row(), b->size());
    return b;
  }
  Tensor y = matrix(a->rows, a->cols);
  std::transform(a->row(), a->row(a->rows), b->row(), y->row(), std::plus<>());
  record([this, a, b, y] {
    if (!a->isConstant) kernels.addScaled(1, y->gradient(), a->gradient(), y->size());
    kernels.addScaled(1, y->gradient(), b->gradient(), y->size());
  });
  return y;
}

Tensor Graph::gatherLeaves(const Tensor& words, const std::vector<Leaf>& leaves) {
  Tensor y = matrix(static_cast<int>(leaves.size()), words->cols);
  for (int i = 0; i < y->rows; ++i) {
    std::copy_n(weights.vector(architecture.leafKinds) + kindOf(leaves[i]) * y->cols, y->cols, y->row(i));
    for (const int row : {leaves[i].first, lastRow(leaves[i])})
      kernels.addScaled(0.5, words->row(row), y->row(i), y->cols);
  }
  record([this, words, y, &leaves] {
    for (int i = 0; i < y->rows; ++i) {
      const float* dy = y->gradient(i);
      kernels.addScaled(1, dy, sink_->gradient(architecture.leafKinds) + kindOf(leaves[i]) * y->cols, y->cols);
      for (const int row : {leaves[i].first, lastRow(leaves[i])})
        kernels.addScaled(0.5, dy, words->gradient(row), y->cols);
    }
  });
  return y;
}

Tensor Graph::combine(const Tensor& a, const Tensor& b, const std::vector<Pair>& pairs) {
  Tensor y = matrix(static_cast<int>(pairs.size()), a->cols);
  for (int i = 0; i < y->rows; ++i) kernels.combine(a->row(pairs[i].a), b->row(pairs[i].b), y->row(i), y->cols);
  record([this, a, b, y, &pairs] {
    for (int i = 0; i < y->rows; ++i) {
      const Pair pair = pairs[i];
      kernels.combineBackward(a->row(pair.a), b->row(pair.b), y->gradient(i), a->gradient(pair.a), b->gradient(pair.b),
                              y->cols);
    }
  });
  return y;
}

Tensor Graph::arcs(const Tensor& dependents, const Tensor& governors, int first, int rows, int distances) {
  Tensor y = matrix(rows, rows);
  const float* bias = weights.vector(distances);
  for (int i = 0; i < rows; ++i) {
    for (int j = 0; j < rows; ++j) y->row(i)[j] = bias[distanceClass(i, j)];
  }
  const View left = dense(dependents->row(first), rows, dependents->cols);
  const View right = dense(governors->row(first), rows, governors->cols);
  multiply(kernels, space, left, transposed(right), y->row(), true);
  record([this, dependents, governors, y, left, right, first, rows, distances] {
    const View dy = dense(y->gradient(), rows, rows);
    multiply(kernels, space, dy, right, dependents->gradient(first), true);
    multiply(kernels, space, transposed(dy), left, governors->gradient(first), true);
    float* dBias = sink_->gradient(distances);
    for (int i = 0; i < rows; ++i) {
      for (int j = 0; j < rows; ++j) dBias[distanceClass(i, j)] += y->gradient(i)[j];
    }
  });
  return y;
}

}  // namespace hondo
