#include "network/architecture.h"

#include <utility>

#include "require.h"

namespace hondo {
namespace {

constexpr size_t kMaxParameters = size_t{1} << 28;

}  // namespace

std::vector<Parameter> parametersOf(AdapterSpec adapters) {
  requireRange(adapters.steps, 0, 96, "the steps with an adapter");
  std::vector<Parameter> parameters;
  for (int step = 0; step < adapters.steps; ++step) {
    requireRange(adapters.width, 1, 4096, "an adapter's width");
    requireRange(adapters.rank, 1, 1024, "an adapter's rank");
    const auto addLinear = [&](const char* part, int outputs, int inputs) {
      const std::string name = "adapters." + std::to_string(step) + part;
      parameters.push_back({name + ".weights", ParameterKind::kMatrix, outputs, inputs, 0, false});
      parameters.push_back({name + ".bias", ParameterKind::kVector, 1, outputs, 0, false});
    };
    addLinear(".down", adapters.rank, adapters.width);
    addLinear(".up", adapters.width, adapters.rank);
  }
  return parameters;
}

Architecture::Architecture(NetworkSpec description) : spec(std::move(description)) {
  require(!spec.tables.empty() && spec.tables.size() <= 16, "a network has from 1 to 16 tables");
  requireRange(spec.hidden, 1, 2048, "the hidden size");
  requireRange(spec.wordLayers, 0, 8, "the number of word layers");
  requireRange(spec.leafLayers, 0, 8, "the number of leaf layers");
  for (const TableSpec& table : spec.tables) {
    requireRange(table.rows, 1, 1 << 24, "the rows of table " + table.name);
    requireRange(table.size, 1, 1024, "the size of table " + table.name);
    requireRange(table.slots, 1, 64, "the slots of table " + table.name);
    add(table.name, ParameterKind::kTable, table.rows, table.size, table.frozen);
    slots += table.slots;
    inputSize += table.width();
  }
  wordSize = inputSize;
  requireRange(spec.context, 0, 16384, "the size of the context");
  if (spec.context > 0) {
    wordSize = 2 * spec.hidden;
    fromTables = addLinear("input.tables", wordSize, inputSize);
    fromContext = addLinear("input.context", wordSize, spec.context);
  }
  for (int layer = 0; layer < spec.wordLayers; ++layer) {
    wordLayers.push_back(addLayer("words." + std::to_string(layer), wordSize));
    wordSize = 2 * spec.hidden;
  }
  if (spec.leafLayers > 0) leafKinds = add("leaves.kinds", ParameterKind::kVector, kLeafKinds, wordSize);
  for (int layer = 0; layer < spec.leafLayers; ++layer) {
    leafLayers.push_back(addLayer("leaves." + std::to_string(layer), layer == 0 ? wordSize : 2 * spec.hidden));
  }
  for (const HeadSpec& head : spec.heads) heads.push_back(addHead(head, head.onLeaves ? 2 * spec.hidden : wordSize));
  auto id = static_cast<int>(parameters.size());
  for (const Parameter& own : parametersOf(spec.adapters)) add(own.name, own.kind, own.rows, own.cols);
  for (int step = 0; step < spec.adapters.steps; ++step, id += 4) adapters.push_back({{id, id + 1}, {id + 2, id + 3}});
}

const Head& Architecture::head(const std::string& name, HeadKind kind, bool onLeaves) const {
  for (const Head& head : heads) {
    if (head.spec.name == name && head.spec.kind == kind && head.spec.onLeaves == onLeaves) return head;
  }
  throw std::invalid_argument("the network has no head \"" + name + "\" of the kind that is needed");
}

void Architecture::checkContext(const std::vector<int8_t>& context, const Sequences& words) const {
  require(context.size() == static_cast<size_t>(words.rows()) * spec.context,
          "the context must hold " + std::to_string(spec.context) + " numbers for each row");
}

void Architecture::checkFeatures(const std::vector<int32_t>& features, const Sequences& words) const {
  require(features.size() == static_cast<size_t>(words.rows()) * slots,
          "features must hold " + std::to_string(slots) + " ids for each row");
  for (auto feature = features.begin(); feature != features.end();) {
    for (const TableSpec& table : spec.tables) {
      for (int slot = 0; slot < table.slots; ++slot, ++feature) {
        require(*feature >= -1 && *feature < table.rows, "a feature id is outside its table");
      }
    }
  }
}

int Architecture::add(const std::string& name, ParameterKind kind, int rows, int cols, bool frozen) {
  for (const Parameter& other : parameters) require(other.name != name, "two parameters are named " + name);
  parameters.push_back({name, kind, rows, cols, size, frozen});
  size += parameters.back().size();
  require(size <= kMaxParameters, "a network has at most 2^28 parameters");
  return static_cast<int>(parameters.size()) - 1;
}

Linear Architecture::addLinear(const std::string& name, int outputs, int inputs) {
  return {add(name + ".weights", ParameterKind::kMatrix, outputs, inputs),
          add(name + ".bias", ParameterKind::kVector, 1, outputs)};
}

BiLstm Architecture::addLayer(const std::string& name, int inputs) {
  const auto direction = [&](const std::string& prefix) -> LstmDirection {
    return {addLinear(prefix, 4 * spec.hidden, inputs),
            add(prefix + ".recurrent", ParameterKind::kMatrix, 4 * spec.hidden, spec.hidden)};
  };
  return {direction(name + ".forward"), direction(name + ".backward")};
}

Head Architecture::addHead(const HeadSpec& head, int inputs) {
  requireRange(head.hidden, 2, 2048, "the hidden size of head " + head.name);
  require(!head.onLeaves || spec.leafLayers > 0, "head " + head.name + " needs a leaf layer");
  const bool isArc = head.kind == HeadKind::kArc;
  if (!isArc) requireRange(head.classes, 1, 1 << 16, "the classes of head " + head.name);
  Head result{head, addLinear(head.name + ".first", head.hidden, inputs), {}, {}, -1, -1};
  if (head.kind != HeadKind::kToken) result.second = addLinear(head.name + ".second", head.hidden, inputs);
  requireRange(head.inner, 0, head.kind == HeadKind::kToken ? 2048 : 0, "the inner size of head " + head.name);
  if (head.inner > 0) result.second = addLinear(head.name + ".second", head.inner, head.hidden);
  result.output =
      addLinear(head.name + ".output", isArc ? head.hidden : head.classes, head.inner > 0 ? head.inner : head.hidden);
  if (isArc) result.distances = add(head.name + ".distances", ParameterKind::kVector, 1, 2 * kMaxDistance + 2);
  requireRange(head.paths, 0, head.kind == HeadKind::kPair && !head.onLeaves ? 1 << 20 : 0,
               "the paths of head " + head.name);
  if (head.paths > 0) result.paths = add(head.name + ".paths", ParameterKind::kTable, head.paths, head.hidden);
  return result;
}

}  // namespace hondo
