// The description of a network, and the parameters that follow from it.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "network/sequences.h"

namespace hondo {

// An embedding table. Each row of input sums `slots` of its vectors; -1 leaves a slot empty.
struct TableSpec {
  std::string name;
  int rows, size, slots;
  bool frozen;
  bool separate;  // The slots stand side by side, and are not summed.
  int width() const { return separate ? size * slots : size; }
};

enum class HeadKind : uint8_t {
  kToken,  // A label for each row.
  kArc,    // A governor for each row, in its own sentence.
  kPair,   // A label for two given rows.
};

struct HeadSpec {
  std::string name;
  HeadKind kind;
  bool onLeaves;
  int hidden, classes;
  int inner;  // The size of a token head's second hidden layer, or 0.
  int paths;  // The rows of a pair head's table of tree paths, or 0.
};

// Each of a pretrained encoder's last steps has an adapter. See transformer/transformer.h.
struct AdapterSpec {
  int steps, width, rank;
};

struct NetworkSpec {
  std::vector<TableSpec> tables;
  int hidden, wordLayers, leafLayers;
  std::vector<HeadSpec> heads;
  int context = 0;  // How many numbers each row has from a pretrained encoder.
  AdapterSpec adapters{};
};

enum class ParameterKind : uint8_t { kMatrix, kTable, kVector };

// A matrix is [outputs][inputs].
struct Parameter {
  std::string name;
  ParameterKind kind;
  int rows, cols;
  size_t offset;
  bool frozen;
  size_t size() const { return static_cast<size_t>(rows) * cols; }
};

// Lists for each adapter the weights and the bias of `down`, and then those of `up`.
std::vector<Parameter> parametersOf(AdapterSpec adapters);

// The members of these four are indices into Architecture::parameters.
struct Linear {
  int weights, bias;
};
struct LstmDirection {
  Linear input;
  int recurrent;
};
struct Adapter {
  Linear down, up;
};
struct Head {
  HeadSpec spec;
  Linear first, second, output;
  int distances, paths;
};

struct BiLstm {
  LstmDirection forward, backward;
};

constexpr int kMaxDistance = 16;  // An arc head has a bias for each signed distance up to this, and one for the root.
constexpr int kLeafKinds = 3;     // A leaf has no word, one word or several.
constexpr int kMaxRows = 1024;    // A sequence has at most this many rows if arcs or charts are computed for it.

constexpr float kContextStep = 1.F / 24;  // The context is in steps of this much of a standard deviation.

struct Architecture {
  explicit Architecture(NetworkSpec description);

  const Head& head(const std::string& name, HeadKind kind, bool onLeaves) const;
  void checkFeatures(const std::vector<int32_t>& features, const Sequences& words) const;
  void checkContext(const std::vector<int8_t>& context, const Sequences& words) const;

  NetworkSpec spec;
  std::vector<Parameter> parameters;  // The first ones are spec.tables.
  size_t size = 0;
  int slots = 0, leafKinds = -1;
  int inputSize = 0, wordSize = 0;     // A row's vector has these sizes before and after the word layers.
  Linear fromTables{}, fromContext{};  // Only a network with a context has these.
  std::vector<BiLstm> wordLayers, leafLayers;
  std::vector<Head> heads;
  std::vector<Adapter> adapters;

 private:
  int add(const std::string& name, ParameterKind kind, int rows, int cols, bool frozen = false);
  Linear addLinear(const std::string& name, int outputs, int inputs);
  BiLstm addLayer(const std::string& name, int inputs);
  Head addHead(const HeadSpec& head, int inputs);
};

}  // namespace hondo
