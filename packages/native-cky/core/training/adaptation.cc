#include "training/adaptation.h"

#include <utility>

#include "require.h"

namespace hondo {
namespace {

constexpr float kLargestContext = 127 * kContextStep;

QuantisedWeights transposesOf(const TransformerSpec& spec, const std::vector<StoredParameter>& stored, int firstStep,
                              const Kernels& kernels) {
  const std::vector<Parameter> shapes = parametersOf(spec);
  requireRange(firstStep, 0, 2 * spec.layers - 1, "the first step with an adapter");
  require(stored.size() == shapes.size(), "the encoder needs " + std::to_string(shapes.size()) + " parameters");
  std::vector<Parameter> transposedShapes;
  std::vector<StoredParameter> transposes;
  for (size_t id = static_cast<size_t>(firstStep) * kParts; id < shapes.size(); ++id) {
    const Parameter& shape = shapes[id];
    if (shape.kind != ParameterKind::kMatrix) continue;
    require(stored[id].values.size() == shape.size(), "parameter " + shape.name + " has the wrong size");
    std::vector<int8_t> values(shape.size());
    for (size_t i = 0; i < values.size(); ++i)
      values[i % shape.cols * shape.rows + i / shape.cols] = stored[id].values[i];
    transposedShapes.push_back({shape.name, shape.kind, shape.cols, shape.rows, 0, true});
    transposes.push_back({std::move(values), std::vector<float>(shape.cols, 1)});
  }
  return {std::move(transposedShapes), kernels, std::move(transposes)};
}

}  // namespace

Adaptation::Adaptation(const NetworkSpec& network, TransformerSpec spec, std::vector<StoredParameter> parameters,
                       ContextSpec reading, const Kernels& kernels)
    : kernels_(kernels),
      firstAdapted_(2 * spec.layers - network.adapters.steps),
      reading_(std::move(reading)),
      transposes_(transposesOf(spec, parameters, firstAdapted_, kernels)),
      encoder_(spec, std::move(parameters), kernels) {
  encoder_.lastStateOf(reading_.bands);
  const auto size = static_cast<size_t>(network.context);
  require(spec.width == network.adapters.width && reading_.bands.size() * spec.width == size &&
              reading_.centre.size() == size && reading_.scale.size() == size,
          "the network does not fit its encoder");
}

void Adaptation::check(const Pieces& pieces, int rows) const {
  encoder_.check(pieces.sequences, pieces.vectors);
  require(pieces.rows.size() == static_cast<size_t>(pieces.sequences.rows()), "each piece needs a row");
  for (const int row : pieces.rows) requireRange(row, -1, rows - 1, "a piece's row");
}

Tensor Adaptation::read(Graph& graph, const Pieces& pieces, int rows) const {
  const Sequences& sequences = pieces.sequences;
  Tensor context = graph.matrix(rows, graph.architecture.spec.context);
  std::fill_n(context->row(), context->size(), 0.F);
  Tensor x = graph.matrix(sequences.rows(), encoder_.spec.width);
  std::copy(pieces.vectors.begin(), pieces.vectors.end(), x->row());
  x->isConstant = true;
  for (int state = 0, last = encoder_.lastStateOf(reading_.bands); state <= last; ++state) {
    if (state > firstAdapted_) {
      x = adaptedStep(graph, state - 1, x, sequences);
    } else if (state > 0) {
      encoder_.stepForward(state - 1, *x, *encoder_.smoothed(state - 1, *x, graph.space), sequences, graph.space);
    }
    for (size_t band = 0; band < reading_.bands.size(); ++band)
      if (has(reading_.bands[band], state)) pool(graph, x, pieces, static_cast<ptrdiff_t>(band), context);
  }
  // The gradient passes the limits of an int8 as if they were not there.
  for (size_t i = 0; i < pieces.rows.size(); ++i) {
    if (pieces.rows[i] < 0 || (i > 0 && pieces.rows[i] == pieces.rows[i - 1])) continue;
    float* row = context->row(pieces.rows[i]);
    for (int col = 0; col < context->cols; ++col)
      row[col] = std::clamp((row[col] - reading_.centre[col]) * reading_.scale[col], -kLargestContext, kLargestContext);
  }
  return context;
}

void Adaptation::pool(Graph& graph, const Tensor& x, const Pieces& pieces, ptrdiff_t band,
                      const Tensor& context) const {
  std::vector<float> counts(context->rows);
  for (const int row : pieces.rows)
    if (row >= 0) ++counts[row];
  const ptrdiff_t column = band * x->cols;
  for (int piece = 0; piece < x->rows; ++piece) {
    const int row = pieces.rows[piece];
    if (row >= 0) kernels_.addScaled(1 / counts[row], x->row(piece), context->row(row) + column, x->cols);
  }
  if (x->isConstant) return;
  graph.record([x, context, column, &pieces, scale = &reading_.scale[column], counts = std::move(counts)] {
    for (int piece = 0; piece < x->rows; ++piece) {
      const int row = pieces.rows[piece];
      if (row < 0) continue;
      const float* dContext = context->gradient(row) + column;
      const float share = 1 / counts[row];
      float* dx = x->gradient(piece);
      for (int i = 0; i < x->cols; ++i) dx[i] += dContext[i] * scale[i] * share;
    }
  });
}

Tensor Adaptation::adaptedStep(Graph& graph, int step, const Tensor& x, const Sequences& sequences) const {
  const Tensor y = encoder_.smoothed(step, *x, graph.space);
  y->isConstant = x->isConstant;
  if (!x->isConstant) {
    graph.record([x, y, scale = encoder_.vector(step, kScale)] {
      for (int row = 0; row < x->rows; ++row) {
        const float* dy = y->gradient(row);
        float* dx = x->gradient(row);
        for (int i = 0; i < x->cols; ++i) dx[i] += dy[i] * scale[i];
      }
    });
  }
  const Adapter& adapter = graph.architecture.adapters[step - firstAdapted_];
  const Tensor narrow = graph.dropout(graph.relu(graph.linear(y, adapter.down)), sequences, 0.5);
  const Tensor adapted = graph.sum(x, graph.linear(narrow, adapter.up));
  Tensor next = graph.matrix(x->rows, x->cols);
  std::copy_n(adapted->row(), adapted->size(), next->row());
  const auto trace = std::make_shared<Trace>();
  encoder_.stepForward(step, *next, *y, sequences, graph.space, trace.get());
  graph.record([this, step, trace, next, adapted, y, &sequences, &space = graph.space] {
    stepBackward(space, step, *trace, sequences, next->gradient(), *adapted, *y);
  });
  return next;
}

void Adaptation::stepBackward(Workspace& space, int step, const Trace& trace, const Sequences& sequences,
                              const float* dOutput, Matrix& x, Matrix& y) const {
  const float* gain = encoder_.vector(step, kNormGain);
  Matrix change(space, x.rows, x.cols);
  for (int row = 0; row < x.rows; ++row, dOutput += x.cols) {
    std::transform(dOutput, dOutput + x.cols, gain, change.row(row), std::multiplies<>());
    normaliseBackward(kernels_, trace.normal->row(row), trace.factors[row], change.row(row), x.gradient(row), x.cols);
  }
  if (y.isConstant) return;
  std::copy_n(x.gradient(), x.size(), change.row());
  Matrix& hidden = *trace.hidden;
  Matrix dHidden(space, x.rows, attends(step) ? x.cols : hidden.cols);
  backproject(space, step, kSecond, change, dHidden.row());
  if (attends(step)) {
    attendBackward(space, hidden, dHidden, sequences);
  } else {
    kernels_.geluBackward(hidden.row(), dHidden.row(), hidden.size());
  }
  backproject(space, step, kFirst, hidden, y.gradient());
}

void Adaptation::backproject(Workspace& space, int step, Part matrix, Matrix& dy, float* dx) const {
  const float* scales = encoder_.vector(step, matrix);
  for (int row = 0; row < dy.rows; ++row)
    std::transform(dy.row(row), dy.row(row + 1), scales, dy.row(row), std::multiplies<>());
  transposes_.project(space, 2 * (step - firstAdapted_) + (matrix == kSecond ? 1 : 0), nullptr, dy.row(), dy.rows, dx);
}

void Adaptation::attendBackward(Workspace& space, Matrix& projected, Matrix& dAttended,
                                const Sequences& sequences) const {
  const int width = encoder_.spec.width;
  const int size = width / encoder_.spec.heads;
  for (int s = 0; s < sequences.count(); ++s) {
    const int length = sequences.length(s);
    Matrix shares(space, length, length);
    Matrix dScores(space, length, length);
    Matrix thirds(space, 3 * length, size);
    for (int column = 0; column < width; column += size) {
      const auto [queries, keys, values] = encoder_.headOf(projected, sequences, s, column);
      const View dMixed{dAttended.row(sequences.start(s)) + column, length, size, width, 1};
      const View dScoresView = dense(dScores.row(), length, length);
      encoder_.attentionWeights(queries, keys, space, shares);
      multiply(kernels_, space, dMixed, transposed(values), dScores.row(), false);
      for (int row = 0; row < length; ++row) {
        const float mean = kernels_.dot(dScores.row(row), shares.row(row), length);
        for (int i = 0; i < length; ++i) dScores.row(row)[i] = shares.row(row)[i] * (dScores.row(row)[i] - mean);
      }
      multiply(kernels_, space, dScoresView, keys, thirds.row(), false);
      multiply(kernels_, space, transposed(dScoresView), queries, thirds.row(length), false);
      multiply(kernels_, space, transposed(dense(shares.row(), length, length)), dMixed, thirds.row(2L * length),
               false);
      for (ptrdiff_t row = 0; row < thirds.rows; ++row)
        std::copy_n(thirds.row(row), size,
                    projected.row(sequences.start(s) + row % length) + row / length * width + column);
    }
  }
}

}  // namespace hondo
