// The Analyser class.
#include "analysis/analyser.h"

#include "background.h"
#include "exports.h"
#include "kernels/dispatch.h"
#include "values.h"

namespace hondo::binding {
namespace {

Request toRequest(const Argument& given) {
  Request request;
  request.sentences = given["lengths"].sequences();
  request.features = given["features"].array<int32_t>();
  for (const Argument& name : given["rankings"].list()) request.rankings.push_back(name.text());
  request.dependencies = given["dependencies"].flag();
  const Argument hpsg = given["hpsg"];
  if (hpsg.missing()) return request;
  request.hpsg = true;
  request.roles = hpsg["roles"].flag();
  request.boundaries = hpsg["boundaries"].array<int8_t>();
  request.wordTraits = hpsg["wordTraits"].array<uint8_t>();
  request.categoryTraits = hpsg["categoryTraits"].array<uint8_t>();
  return request;
}

Napi::Object fromRanking(Napi::Env env, const Ranking& ranking) {
  auto result = Napi::Object::New(env);
  result.Set("labels", toArray<int32_t>(env, ranking.labels));
  result.Set("probabilities", toArray<float>(env, ranking.probabilities));
  return result;
}

Napi::Value fromAnalysis(Napi::Env env, const Analysis& analysis) {
  auto rankings = Napi::Array::New(env);
  for (const Ranking& ranking : analysis.rankings) rankings.Set(rankings.Length(), fromRanking(env, ranking));
  auto result = Napi::Object::New(env);
  result.Set("rankings", rankings);
  result.Set("heads", toArray<int32_t>(env, analysis.heads));
  result.Set("relations", toArray<int32_t>(env, analysis.relations));
  result.Set("leafCounts", toArray<int32_t>(env, analysis.leafCounts));
  result.Set("leaves", toArray<int32_t>(env, analysis.leaves));
  result.Set("roles", fromRanking(env, analysis.roles));
  return result;
}

class AnalyserObject : public Napi::ObjectWrap<AnalyserObject> {
 public:
  explicit AnalyserObject(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    std::vector<StoredParameter> parameters;
    for (const Argument& given : Argument(info[1], "parameters").list()) {
      parameters.push_back({given["values"].array<int8_t>(), given["floats"].array<float>()});
    }
    const Argument kernels(info[2], "kernels");
    analyser_ = std::make_shared<Analyser>(Argument(info[0], "network").network(), std::move(parameters),
                                           findKernels(kernels.missing() ? "" : kernels.text()));
  }

  Napi::Value analyse(const Napi::CallbackInfo& info) {
    auto work = [analyser = analyser_, request = toRequest({info[0], "request"}),
                 threads = Argument(info[1], "threads").integer()] { return analyser->analyse(request, threads); };
    return inBackground(info.Env(), std::move(work), fromAnalysis);
  }

 private:
  std::shared_ptr<Analyser> analyser_;
};

}  // namespace

void exportAnalyser(Napi::Env env, Napi::Object exports) {
  exports.Set("Analyser", AnalyserObject::DefineClass(
                              env, "Analyser", {AnalyserObject::InstanceMethod("analyse", &AnalyserObject::analyse)}));
}

}  // namespace hondo::binding
