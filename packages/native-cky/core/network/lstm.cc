// The bidirectional LSTM. All sentences of a batch advance together, so each step is one matrix product.
//
// One direction takes x [rows][inputs] to h [rows][size]. The four gates lie side by side, in the order input, forget,
// output, candidate:
//
//   [i f o g] = W_input x[t] + bias + W_recurrent h[t - 1]      [4 size]
//   c[t] = sigmoid(f) * c[t - 1] + sigmoid(i) * tanh(g)         [size]
//   h[t] = sigmoid(o) * tanh(c[t])                              [size]
//
// The product with x does not depend on the state, so it is done for all rows at once. The forward h fills the left
// half of each row of the result, and the backward h the right.
#include <numeric>

#include "network/graph.h"

namespace hondo {
namespace {

// The rows that each time step reads. Longer sentences come first, so the unfinished ones are always a prefix.
class Schedule {
 public:
  Schedule(const Sequences& sentences, bool reversed)
      : sentences_(&sentences), order_(sentences.count()), reversed_(reversed) {
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(),
                     [&](int a, int b) { return sentences.length(a) > sentences.length(b); });
  }

  int steps() const { return order_.empty() ? 0 : sentences_->length(order_[0]); }
  int active(int step) const {
    const auto unfinished = [&](int sentence) { return sentences_->length(sentence) > step; };
    return static_cast<int>(std::partition_point(order_.begin(), order_.end(), unfinished) - order_.begin());
  }
  int row(int lane, int step) const {
    return reversed_ ? sentences_->end(order_[lane]) - 1 - step : sentences_->start(order_[lane]) + step;
  }

 private:
  const Sequences* sentences_;
  std::vector<int> order_;
  bool reversed_;
};

}  // namespace

Tensor Graph::biLstm(const Tensor& x, const Sequences& sentences, const BiLstm& layer) {
  Tensor y = matrix(sentences.rows(), 2 * architecture.spec.hidden);
  for (const bool reversed : {false, true}) {
    const LstmDirection& direction = reversed ? layer.backward : layer.forward;
    if (isTraining()) {
      lstm(x, sentences, direction, reversed, y);
    } else {
      inferLstm(linear(x, direction.input)->row(), {}, sentences, direction, reversed, y);
    }
  }
  return y;
}

void Graph::inferLstm(const float* gates, const std::vector<int>& places, const Sequences& sentences,
                      const LstmDirection& direction, bool reversed, const Tensor& y) {
  const int size = architecture.spec.hidden;
  const int lanes = sentences.count();
  const Schedule schedule(sentences, reversed);
  const Tensor cells = matrix(lanes, size);
  const Tensor state = matrix(lanes, size);
  const Tensor recurrent = matrix(lanes, 4 * size);
  for (const Tensor& zeros : {cells, recurrent}) std::fill_n(zeros->row(), zeros->size(), 0.F);
  const auto gatesOf = [&](int row) { return gates + ptrdiff_t{4} * size * (places.empty() ? row : places[row]); };
  for (int step = 0; step < schedule.steps(); ++step) {
    const int active = schedule.active(step);
    prefetch(gatesOf(schedule.row(0, step)), sizeof(float) * 4 * size);
    if (step > 0) weights.project(space, direction.recurrent, nullptr, state->row(), active, recurrent->row());
    for (int lane = 0; lane < active; ++lane) {
      const int row = schedule.row(lane, step);
      if (lane + 1 < active) prefetch(gatesOf(schedule.row(lane + 1, step)), sizeof(float) * 4 * size);
      kernels.lstmStep(gatesOf(row), recurrent->row(lane), cells->row(lane), state->row(lane), size);
      std::copy_n(state->row(lane), size, y->row(row) + (reversed ? size : 0));
    }
  }
}

void Graph::lstm(const Tensor& x, const Sequences& sentences, const LstmDirection& direction, bool reversed,
                 const Tensor& y) {
  const int size = architecture.spec.hidden;
  const int column = reversed ? size : 0;
  const int lanes = sentences.count();
  const Schedule schedule(sentences, reversed);
  const Tensor gates = linear(x, direction.input);
  const Tensor cells = matrix(x->rows + 1, size);  // The extra row is the zero state.
  const Tensor state = matrix(lanes, size);
  const Tensor recurrent = matrix(lanes, 4 * size);
  const Tensor mask = masks(lanes, size, dropout_ * 0.75F);
  const Tensor lastStates = matrix(x->rows, size);
  std::fill_n(cells->row(x->rows), size, 0.F);
  std::fill_n(state->row(), state->size(), 0.F);
  const auto lastCell = [cells, schedule](int lane, int step) {
    return cells->row(step == 0 ? cells->rows - 1 : schedule.row(lane, step - 1));
  };

  for (int step = 0; step < schedule.steps(); ++step) {
    const int active = schedule.active(step);
    weights.project(space, direction.recurrent, nullptr, state->row(), active, recurrent->row());
    for (int lane = 0; lane < active; ++lane) {
      const int row = schedule.row(lane, step);
      float* output = y->row(row) + column;
      kernels.lstmCell(gates->row(row), recurrent->row(lane), lastCell(lane, step), cells->row(row), output, size);
      std::copy_n(state->row(lane), size, lastStates->row(row));
      std::transform(output, output + size, mask->row(lane), state->row(lane), std::multiplies<>());
    }
  }

  // Back through time. At each step dh is what came from above, plus what the next step sent back through W_recurrent.
  // The cell turns dh and dc into the gates' gradient, and W_recurrent's own is one product over all rows at the end.
  record([=, weightsId = direction.recurrent] {
    const Tensor dCells = matrix(lanes, size);
    for (int step = schedule.steps() - 1; step >= 0; --step) {
      const int active = schedule.active(step);
      for (int lane = 0; lane < active; ++lane) {
        const int row = schedule.row(lane, step);
        float* dOutput = state->gradient(lane);
        std::transform(dOutput, dOutput + size, mask->row(lane), dOutput, std::multiplies<>());
        kernels.addScaled(1, y->gradient(row) + column, dOutput, size);
        float* dGates = recurrent->row(lane);
        std::copy_n(gates->row(row), gates->cols, dGates);
        kernels.lstmCellBackward(dGates, lastCell(lane, step), cells->row(row), dOutput, dCells->gradient(lane), size);
        std::copy_n(dGates, gates->cols, gates->gradient(row));
      }
      if (step > 0) sink_->backproject(weightsId, recurrent->row(), active, state->gradient(), false);
    }
    addMatrixGradient(weightsId, gates->gradient(), lastStates->row(), gates->rows);
  });
}

}  // namespace hondo
