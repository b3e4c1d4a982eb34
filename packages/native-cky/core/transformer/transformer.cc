#include "transformer/transformer.h"

#include <cmath>
#include <utility>

#include "parallel.h"
#include "require.h"

namespace hondo {
namespace {

constexpr int kRunRows = 4 * kBlockRows;
constexpr int kMostPieces = 1024;  // In one sequence.

// The parameters of a step, in their order.
enum Part : uint8_t { kCentre, kScale, kFirst, kFirstBias, kSecond, kSecondBias, kGain, kShift, kParts };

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
    const bool attends = step % 2 == 0;
    const int outputs = attends ? 3 * spec.width : spec.inner;
    add("centre", ParameterKind::kVector, 1, spec.width);
    add("scale", ParameterKind::kVector, 1, spec.width);
    add("first.weights", ParameterKind::kMatrix, outputs, spec.width);
    add("first.bias", ParameterKind::kVector, 1, outputs);
    add("second.weights", ParameterKind::kMatrix, spec.width, attends ? spec.width : spec.inner);
    add("second.bias", ParameterKind::kVector, 1, spec.width);
    add("gain", ParameterKind::kVector, 1, spec.width);
    add("shift", ParameterKind::kVector, 1, spec.width);
  }
  return parameters;
}

}  // namespace

Transformer::Transformer(TransformerSpec spec, std::vector<StoredParameter> parameters, const Kernels& kernels)
    : spec_(spec),
      kernels_(kernels),
      parameters_(parametersOf(spec)),
      weights_(parameters_, kernels, std::move(parameters)) {}

int Transformer::check(const TransformerRequest& request) const {
  require(request.vectors.size() == static_cast<size_t>(request.sequences.rows()) * spec_.width,
          "vectors must hold " + std::to_string(spec_.width) + " numbers for each piece");
  require(std::all_of(request.vectors.begin(), request.vectors.end(), [](float x) { return std::abs(x) <= 1e6F; }),
          "a vector must be finite, and at most a million");
  for (int s = 0; s < request.sequences.count(); ++s)
    requireRange(request.sequences.length(s), 1, kMostPieces, "the pieces of a sequence");
  requireRange(static_cast<int>(request.bands.size()), 1, 2 * spec_.layers + 1, "the number of bands");
  int lastState = 0;
  for (const auto& band : request.bands) {
    for (const int state : band) {
      requireRange(state, 0, 2 * spec_.layers, "a state");
      lastState = std::max(lastState, state);
    }
  }
  return lastState;
}

std::vector<float> Transformer::transform(const TransformerRequest& request, int threads) {
  requireRange(threads, 1, 256, "threads");
  const int lastState = check(request);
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
  Matrix x(space, sequences.rows(), spec_.width);
  std::copy_n(&request.vectors[origin * x.cols], x.size(), x.row());
  for (int state = 0; state <= lastState; ++state) {
    Meter(request.stop.get()).throwIfStopped();
    if (state > 0) advance(state - 1, x, sequences, space);
    for (ptrdiff_t band = 0; band < bands; ++band) {
      const auto& states = request.bands[band];
      if (std::find(states.begin(), states.end(), state) == states.end()) continue;
      for (int row = 0; row < x.rows; ++row)
        kernels_.addScaled(1, x.row(row), result + ((origin + row) * bands + band) * x.cols, x.cols);
    }
  }
}

void Transformer::advance(int step, Matrix& x, const Sequences& sequences, Workspace& space) const {
  const auto part = [&](Part name) { return step * kParts + name; };
  const auto vector = [&](Part name) { return weights_.vector(part(name)); };
  Matrix y(space, x.rows, x.cols);
  for (int row = 0; row < x.rows; ++row)
    kernels_.smooth(x.row(row), vector(kCentre), vector(kScale), y.row(row), x.cols);
  Matrix hidden(space, x.rows, parameters_[part(kFirst)].rows);
  weights_.project(space, part(kFirst), vector(kFirstBias), y.row(), x.rows, hidden.row());
  const bool attends = step % 2 == 0;
  if (attends) {
    attend(hidden, sequences, space, y);
  } else {
    kernels_.gelu(hidden.row(), hidden.size());
  }
  Matrix change(space, x.rows, x.cols);
  weights_.project(space, part(kSecond), vector(kSecondBias), (attends ? y : hidden).row(), x.rows, change.row());
  kernels_.addScaled(1, change.row(), x.row(), x.size());
  for (int row = 0; row < x.rows; ++row) {
    kernels_.normalise(x.row(row), x.cols, spec_.epsilon);
    kernels_.scaleAndShift(x.row(row), vector(kGain), vector(kShift), x.cols);
  }
}

// A row of `projected` is a query, which is already divided by the root of a head's size, a key and a value.
void Transformer::attend(Matrix& projected, const Sequences& sequences, Workspace& space, Matrix& attended) const {
  const int size = spec_.width / spec_.heads;
  for (int s = 0; s < sequences.count(); ++s) {
    const int length = sequences.length(s);
    Matrix scores(space, length, length);
    Matrix shares(space, length, length);
    Matrix mixed(space, length, size);
    for (int column = 0; column < spec_.width; column += size) {
      const auto third = [&](ptrdiff_t which) -> View {
        return {projected.row(sequences.start(s)) + which * spec_.width + column, length, size, projected.cols, 1};
      };
      multiply(kernels_, space, third(0), transposed(third(1)), scores.row(), false);
      for (int row = 0; row < length; ++row) kernels_.softmax(scores.row(row), shares.row(row), length);
      multiply(kernels_, space, dense(shares.row(), length, length), third(2), mixed.row(), false);
      for (int row = 0; row < length; ++row)
        std::copy_n(mixed.row(row), size, attended.row(sequences.start(s) + row) + column);
    }
  }
}

}  // namespace hondo
