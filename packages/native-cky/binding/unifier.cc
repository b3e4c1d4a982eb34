// Solves a list of equations between the nodes of a feature graph, in one crossing.
#include "unification/unifier.h"

#include "exports.h"
#include "values.h"

namespace hondo::binding {
namespace {

Napi::Value solve(const Napi::CallbackInfo& info) {
  const Napi::Env env = info.Env();
  const Argument given(info[0], "graph");
  const auto integers = [&](const char* name) { return given[name].array<int32_t>(); };
  Unifier unifier({integers("types"), integers("starts"), integers("features"), integers("targets")});
  const auto equations = Argument(info[1], "equations").records<Pair>();

  auto clashes = Napi::Array::New(env);
  for (size_t equation = 0; equation < equations.size(); ++equation) {
    Clash clash{};
    if (unifier.unify(equations[equation].a, equations[equation].b, clash)) continue;
    auto item = Napi::Object::New(env);
    item.Set("equation", static_cast<double>(equation));
    item.Set("path", toArray<int32_t>(env, clash.path));
    item.Set("left", clash.left);
    item.Set("right", clash.right);
    clashes.Set(clashes.Length(), item);
  }

  const FeatureGraph solved = unifier.graph();
  std::vector<int32_t> representatives(solved.types.size());
  for (size_t node = 0; node < representatives.size(); ++node)
    representatives[node] = unifier.find(static_cast<int32_t>(node));
  auto result = Napi::Object::New(env);
  const auto put = [&](const char* name, const std::vector<int32_t>& values) {
    result.Set(name, toArray<int32_t>(env, values));
  };
  put("types", solved.types);
  put("starts", solved.starts);
  put("features", solved.features);
  put("targets", solved.targets);
  put("representatives", representatives);
  result.Set("clashes", clashes);
  return result;
}

}  // namespace

void exportUnifier(Napi::Env env, Napi::Object exports) { exports.Set("solve", Napi::Function::New(env, solve)); }

}  // namespace hondo::binding
