// The TransitionParser class, its training and its oracle.
#include <memory>

#include "background.h"
#include "exports.h"
#include "linear.h"
#include "transitions/oracle.h"
#include "transitions/parser.h"

namespace hondo::binding {
namespace {

System toSystem(const Argument& given) {
  const std::string name = given.text();
  require(name == "arc-eager" || name == "arc-standard" || name == "swap",
          "the system must be arc-eager, arc-standard or swap");
  return name == "arc-eager" ? System::kArcEager : name == "swap" ? System::kSwap : System::kArcStandard;
}

TransitionSpec toSpec(const Argument& given) {
  TransitionSpec spec{toSystem(given["system"]),
                      given["labels"].integer(),
                      {given["features"].array<int32_t>(), 1},
                      {given["factors"].array<int32_t>(), 2},
                      given["width"].integer(),
                      given["variants"].integer()};
  checkSpec(spec);
  return spec;
}

TaggedSentences toSentences(const Argument& given) {
  return {given["lengths"].sequences(), given["words"].records<TaggedWord>()};
}

LabelledTree toTrees(const Argument& given) {
  return {given["heads"].array<int32_t>(), given["labels"].array<int32_t>(), given["readings"].array<int32_t>()};
}

Napi::Value fromParses(Napi::Env env, const TransitionParses& parses) {
  const LabelledTree& trees = parses.trees;
  auto result = Napi::Object::New(env);
  result.Set("heads", toArray<int32_t>(env, trees.heads));
  result.Set("labels", toArray<int32_t>(env, trees.labels));
  result.Set("readings", toArray<int32_t>(env, trees.readings));
  result.Set("steps", toArray<int32_t>(env, parses.steps));
  return result;
}

class ParserObject : public Napi::ObjectWrap<ParserObject> {
 public:
  explicit ParserObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info),
        spec_(std::make_shared<TransitionSpec>(toSpec({info[0], "spec"}))),
        model_(toLinearModel({info[1], "model"})) {
    require(model_->classes == spec_->classes(), "the model needs a class for each transition");
  }

  Napi::Value parse(const Napi::CallbackInfo& info) {
    auto work = [spec = spec_, model = model_, input = toSentences({info[0], "sentences"}),
                 threads = Argument(info[1], "threads").integer()] {
      return parseTransitions(*spec, *model, input, threads);
    };
    return inBackground(info.Env(), std::move(work), fromParses);
  }

 private:
  std::shared_ptr<const TransitionSpec> spec_;
  std::shared_ptr<const LinearModel> model_;
};

Napi::Value trainParser(const Napi::CallbackInfo& info) {
  auto work = [spec = toSpec({info[0], "spec"}), input = toSentences({info[1], "sentences"}),
               gold = toTrees({info[2], "trees"}), options = toLinearOptions({info[3], "options"})] {
    return trainTransitions(spec, input, gold, options);
  };
  return inBackground(info.Env(), std::move(work), toArray<float, std::vector<float>>);
}

Napi::Value findTransitions(const Napi::CallbackInfo& info) {
  const LabelledTree gold = toTrees({info[1], "tree"});
  const size_t size = gold.heads.size();
  require(size >= 1 && size < kMaxRows && gold.labels.size() == size && gold.readings.size() == size,
          "from 1 to 1023 words each need a head, a label and a reading");
  for (const int32_t label : gold.labels) require(label < kMaxClasses, "a label is below 4096");
  const std::vector<TaggedWord> words(size, {0, 0, 0, 0, 0, 0, 1});
  return toArray<int32_t>(info.Env(), oracle(toSystem({info[0], "system"}), words.data(), gold));
}

}  // namespace

void exportTransitions(Napi::Env env, Napi::Object exports) {
  exports.Set("TransitionParser",
              ParserObject::DefineClass(env, "TransitionParser",
                                        {ParserObject::InstanceMethod("parse", &ParserObject::parse)}));
  exports.Set("trainTransitions", Napi::Function::New(env, trainParser));
  exports.Set("oracle", Napi::Function::New(env, findTransitions));
}

}  // namespace hondo::binding
