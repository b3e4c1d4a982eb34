#include "transformer/transformer.h"

#include <cmath>
#include <utility>

#include "parallel.h"
#include "require.h"

namespace hondo {
namespace {

constexpr int kRunRows = 4 * kBlockRows;
constexpr int kMaxSequencePieces = 1024;

}  // namespace

std::vector<Parameter> parametersOf(const TransformerSpec& spec) {
  requireRange(spec.width, 1, 4096, "the width");
  requireRange(spec.heads, 1, spec.width, "the number of heads");
  requireRange(spec.inner, 1, 16384, "the inner size");
  requireRange(spec.layers, 1, 48, "the number of layers");
  require(spec.width % spec.heads == 0, "the heads must divide the width");
  require(spec.epsilon > 0 && spec.epsilon <= 1, "epsilon must be above 0 and at most 1");
  std::vector<Parameter> parameters;
  for (int step = 0; step < 2 * spec.layers; ++step) {
    const auto add = [&](const char* name, ParameterKind kind, int rows, int cols) {
      parameters.push_back({std::to_string(step) + "." + name, kind, rows, cols, 0, true});
    };
    const int outputs = attends(step) ? 3 * spec.width : spec.inner;
    add("centre", ParameterKind::kVector, 1, spec.width);
    add("scale", ParameterKind::kVector, 1, spec.width);
    add("first.weights", ParameterKind::kMatrix, outputs, spec.width);
    add("first.bias", ParameterKind::kVector, 1, outputs);
    add("second.weights", ParameterKind::kMatrix, spec.width, attends(step) ? spec.width : spec.inner);
    add("second.bias", ParameterKind::kVector, 1, spec.width);
    add("gain", ParameterKind::kVector, 1, spec.width);
    add("shift", ParameterKind::kVector, 1, spec.width);
  }
  requireRange(spec.adapters.steps, 0, 2 * spec.layers, "the steps with an adapter");
  require(spec.adapters.steps == 0 || spec.adapters.width == spec.width, "the adapters do not fit their encoder");
  for (const Parameter& parameter : parametersOf(spec.adapters)) parameters.push_back(parameter);
  return parameters;
}

Transformer::Transformer(TransformerSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels)
    : spec(spec),
      kernels_(kernels),
      parameters_(parametersOf(spec)),
      weights_(QuantisedWeights::shared(parameters_, kernels, std::move(parameters))) {}

void Transformer::check(const Sequences& sequences, const std::vector<float>& vectors) const {
  require(vectors.size() == static_cast<size_t>(sequences.rows()) * spec.width,
          "vectors must hold " + std::to_string(spec.width) + " numbers for each piece");
  require(std::all_of(vectors.begin(), vectors.end(), [](float x) { return std::abs(x) <= 1e6F; }),
          "a vector must be finite, and at most a million");
  for (int s = 0; s < sequences.count(); ++s)
    requireRange(sequences.length(s), 1, kMaxSequencePieces, "the pieces of a sequence");
}

int Transformer::lastStateOf(const Bands& bands) const {
  requireRange(static_cast<int>(bands.size()), 1, 2 * spec.layers + 1, "the number of bands");
  int lastState = 0;
  for (const auto& band : bands) {
    for (const int state : band) {
      requireRange(state, 0, 2 * spec.layers, "a state");
      lastState = std::max(lastState, state);
    }
  }
  return lastState;
}

std::vector<float> Transformer::transform(const TransformerRequest& request, int threads) {
  requireRange(threads, 1, 256, "threads");
  check(request.sequences, request.vectors);
  const int lastState = lastStateOf(request.bands);
  const Sequences& sequences = request.sequences;
  std::vector<Run> runs;
  for (int s = 0; s < sequences.count(); ++s) {
    if (runs.empty() || sequences.end(s) - sequences.start(runs.back().first) > kRunRows) runs.push_back({s, s});
    ++runs.back().last;
  }
  std::vector<float> result(request.vectors.size() * request.bands.size());
  parallelFor(static_cast<int>(runs.size()), threads, [&](int run) {
    spaces_.lend([&](Workspace& space) { transformRun(request, runs[run], lastState, space, result.data()); });
  });
  return result;
}

void Transformer::transformRun(const TransformerRequest& request, Run run, int lastState, Workspace& space,
                               float* result) const {
  Sequences sequences;
  for (int s = run.first; s < run.last; ++s) sequences.add(request.sequences.length(s));
  const ptrdiff_t origin = request.sequences.start(run.first);
  const auto bands = static_cast<ptrdiff_t>(request.bands.size());
  Matrix x(space, sequences.rows(), spec.width);
  std::copy_n(&request.vectors[origin * x.cols], x.size(), x.row());
  const int firstAdapted = 2 * spec.layers - spec.adapters.steps;
  for (int state = 0; state <= lastState; ++state) {
    Meter(request.stop.get()).throwIfStopped();
    if (const int step = state - 1; step >= 0) {
      const Tensor y = smoothed(step, x, space);
      if (step >= firstAdapted) adapt(step - firstAdapted, x, *y, space);
      stepForward(step, x, *y, sequences, space);
    }
    for (ptrdiff_t band = 0; band < bands; ++band) {
      if (!has(request.bands[band], state)) continue;
      for (int row = 0; row < x.rows; ++row)
        kernels_.addScaled(1, x.row(row), result + ((origin + row) * bands + band) * x.cols, x.cols);
    }
  }
}

Tensor Transformer::smoothed(int step, Matrix& x, Workspace& space) const {
  auto y = std::make_shared<Matrix>(space, x.rows, x.cols);
  for (int row = 0; row < x.rows; ++row)
    kernels_.smooth(x.row(row), vector(step, kCentre), vector(step, kScale), y->row(row), x.cols);
  return y;
}

void Transformer::adapt(int adapter, Matrix& x, Matrix& y, Workspace& space) const {
  const int down = 2 * spec.layers * kParts + 4 * adapter;
  const int up = down + 2;
  Matrix narrow(space, x.rows, spec.adapters.rank);
  Matrix change(space, x.rows, x.cols);
  weights_->project(space, down, weights_->vector(down + 1), y.row(), x.rows, narrow.row());
  kernels_.relu(narrow.row(), narrow.row(), narrow.size());
  weights_->project(space, up, weights_->vector(up + 1), narrow.row(), x.rows, change.row());
  kernels_.addScaled(1, change.row(), x.row(), x.size());
}

void Transformer::stepForward(int step, Matrix& x, Matrix& y, const Sequences& sequences, Workspace& space,
                              Trace* trace) const {
  const int first = step * kParts + kFirst;
  const auto hidden = std::make_shared<Matrix>(space, x.rows, parameters_[first].rows);
  weights_->project(space, first, vector(step, kFirstBias), y.row(), x.rows, hidden->row());
  Tensor active = hidden;
  if (attends(step) || trace != nullptr)
    active = std::make_shared<Matrix>(space, x.rows, attends(step) ? x.cols : hidden->cols);
  if (attends(step)) {
    attend(*hidden, sequences, space, *active);
  } else {
    kernels_.gelu(hidden->row(), active->row(), hidden->size());
  }
  const auto change = std::make_shared<Matrix>(space, x.rows, x.cols);
  weights_->project(space, step * kParts + kSecond, vector(step, kSecondBias), active->row(), x.rows, change->row());
  if (trace != nullptr) *trace = {hidden, change, {}};
  for (int row = 0; row < x.rows; ++row) {
    kernels_.addScaled(1, change->row(row), x.row(row), x.cols);
    const float factor = kernels_.normalise(x.row(row), x.cols, spec.epsilon);
    if (trace != nullptr) {
      trace->factors.push_back(factor);
      std::copy_n(x.row(row), x.cols, trace->normal->row(row));
    }
    kernels_.scaleAndShift(x.row(row), vector(step, kNormGain), vector(step, kNormShift), x.cols);
  }
}

std::array<View, 3> Transformer::headOf(Matrix& projected, const Sequences& sequences, int sequence, int column) const {
  const auto third = [&](ptrdiff_t which) -> View {
    return {projected.row(sequences.start(sequence)) + which * spec.width + column, sequences.length(sequence),
            spec.width / spec.heads, projected.cols, 1};
  };
  return {third(0), third(1), third(2)};
}

void Transformer::attentionWeights(View queries, View keys, Workspace& space, Matrix& shares) const {
  Matrix scores(space, shares.rows, shares.cols);
  multiply(kernels_, space, queries, transposed(keys), scores.row(), false);
  for (int row = 0; row < shares.rows; ++row) kernels_.softmax(scores.row(row), shares.row(row), shares.cols);
}

void Transformer::attend(Matrix& projected, const Sequences& sequences, Workspace& space, Matrix& attended) const {
  const int size = spec.width / spec.heads;
  for (int s = 0; s < sequences.count(); ++s) {
    const int length = sequences.length(s);
    Matrix shares(space, length, length);
    Matrix mixed(space, length, size);
    for (int column = 0; column < spec.width; column += size) {
      const auto [queries, keys, values] = headOf(projected, sequences, s, column);
      attentionWeights(queries, keys, space, shares);
      multiply(kernels_, space, dense(shares.row(), length, length), values, mixed.row(), false);
      for (int row = 0; row < length; ++row)
        std::copy_n(mixed.row(row), size, attended.row(sequences.start(s) + row) + column);
    }
  }
}

}  // namespace hondo
