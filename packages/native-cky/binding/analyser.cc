// The Analyser class.
#include "analysis/analyser.h"

#include "background.h"
#include "exports.h"
#include "values.h"

namespace hondo::binding {
namespace {

Request toRequest(const Argument& given) {
  Request request;
  request.sentences = given["lengths"].sequences();
  request.features = given["features"].array<int32_t>();
  if (!given["context"].missing()) request.context = given["context"].array<int8_t>();
  for (const Argument& name : given["rankings"].list()) request.rankings.push_back(name.text());
  if (!given["expected"].missing()) request.expected = given["expected"].array<int32_t>();
  request.stop = given["signal"].stopFlag();
  request.dependencies = given["dependencies"].flag();
  if (!given["predicates"].missing()) request.predicates = given["predicates"].array<int8_t>();
  request.headChoices = given["headChoices"].flag();
  request.keepVectors = given["keepVectors"].flag();
  if (!given["vectors"].missing()) request.vectors = given["vectors"].array<float>();
  if (const Argument tree = given["tree"]; !tree.missing()) {
    request.givenHeads = tree["heads"].array<int32_t>();
    request.givenRelations = tree["relations"].array<int32_t>();
  }
  if (const Argument votes = given["votes"]; !votes.missing()) {
    request.votedHeads = votes["heads"].array<int32_t>();
    request.votes = votes["weights"].array<float>();
  }
  const Argument hpsg = given["hpsg"];
  if (hpsg.missing()) return request;
  request.hpsg = true;
  request.roles = hpsg["roles"].flag();
  request.boundaries = hpsg["boundaries"].array<int8_t>();
  request.wordTraits = hpsg["wordTraits"].array<uint8_t>();
  request.categoryTraits = hpsg["categoryTraits"].array<uint8_t>();
  request.categories = hpsg["categories"].array<uint8_t>();
  if (const Argument prior = hpsg["prior"]; !prior.missing()) {
    request.penalties = prior["penalties"].array<float>();
    request.priorLeaves = prior["leaves"].records<PriorLeaf>();
    request.verbCategory = prior["verbCategory"].integer();
  }
  if (!hpsg["wordKeys"].missing()) request.wordKeys = hpsg["wordKeys"].array<int32_t>();
  if (hpsg["given"].missing()) return request;
  request.supertagIds = hpsg["given"]["ids"].array<int32_t>();
  request.supertags = readSupertags(hpsg["given"]["supertags"].array<int32_t>());
  return request;
}

HpsgParser toParser(const Argument& given, const Kernels& kernels) {
  if (given.missing()) return chartParser(1);
  const std::string name = given["name"].text();
  if (name == "chart") return chartParser(given["trees"].integer());
  if (name == "top-down") return topDownParser();
  if (name == "bilexical") return bilexicalParser(given["table"].bilexical());
  if (name == "mlp") return mlpParser(given["network"].network(), given["parameters"].parameters(), kernels);
  require(name == "supertag-cky", "there is no HPSG parser named " + name);
  return supertagParser(readSupertags(given["inventory"].array<int32_t>()), given.expansions(),
                        given["spanScores"].flag());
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
  if (!analysis.vectors.empty()) result.Set("vectors", toArray<float>(env, analysis.vectors));
  result.Set("rankings", rankings);
  result.Set("heads", toArray<int32_t>(env, analysis.heads));
  result.Set("relations", toArray<int32_t>(env, analysis.relations));
  if (!analysis.headChoices.labels.empty()) result.Set("headChoices", fromRanking(env, analysis.headChoices));
  result.Set("relationChoices", fromRanking(env, analysis.relationChoices));
  std::vector<RoleArc> roleArcs;
  for (const auto& some : analysis.roleArcs) roleArcs.insert(roleArcs.end(), some.begin(), some.end());
  result.Set("roleArcs", toArray<int32_t>(env, roleArcs));
  result.Set("leafCounts", toArray<int32_t>(env, analysis.leafCounts));
  result.Set("leaves", toArray<int32_t>(env, analysis.leaves));
  auto places = Napi::Array::New(env);
  for (const Trees& trees : analysis.trees) {
    auto place = Napi::Object::New(env);
    place.Set("scores", toArray<float>(env, trees.scores));
    place.Set("phrases", toArray<int32_t>(env, trees.phrases));
    place.Set("roles", fromRanking(env, trees.roles));
    places.Set(places.Length(), place);
  }
  result.Set("trees", places);
  result.Set("steps", toArray<double>(env, analysis.steps));
  return result;
}

class AnalyserObject : public Napi::ObjectWrap<AnalyserObject> {
 public:
  explicit AnalyserObject(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const Argument options(info[2], "options");
    const Kernels& kernels = options["kernels"].kernels();
    analyser_ =
        std::make_shared<Analyser>(Argument(info[0], "network").network(), Argument(info[1], "parameters").parameters(),
                                   kernels, toParser(options["hpsgParser"], kernels));
  }

  Napi::Value analyse(const Napi::CallbackInfo& info) {
    Request given = toRequest({info[0], "request"});
    const bool isCheap = analyser_->isCheap(given);
    auto work = [analyser = analyser_, request = std::move(given), threads = Argument(info[1], "threads").integer()] {
      return analyser->analyse(request, threads);
    };
    if (isCheap) return onThisThread(info.Env(), std::move(work), fromAnalysis);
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
