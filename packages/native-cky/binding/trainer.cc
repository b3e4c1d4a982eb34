// The Trainer class, and the training of word vectors.
#include "training/trainer.h"

#include <mutex>

#include "background.h"
#include "exports.h"
#include "kernels/dispatch.h"
#include "linker.h"
#include "training/word_vectors.h"
#include "values.h"

namespace hondo::binding {
namespace {

Shard toShard(const Argument& given) {
  Shard shard{given["lengths"].sequences(),
              given["leafLengths"].sequences(),
              given["features"].array<int32_t>(),
              given["context"].missing() ? std::vector<int8_t>() : given["context"].array<int8_t>(),
              given["leaves"].records<Leaf>(),
              {},
              {},
              {}};
  if (const Argument links = given["links"]; !links.missing()) {
    shard.links = {toLinkSpec(links["spec"]), toMentions(links), links["chains"].array<int32_t>(),
                   links["weight"].number()};
  }
  if (const Argument pieces = given["pieces"]; !pieces.missing())
    shard.pieces = {pieces["lengths"].sequences(), pieces["vectors"].array<float>(), pieces["rows"].array<int32_t>()};
  for (const Argument& targets : given["targets"].list()) {
    shard.targets.push_back(
        {targets["pairs"].records<Pair>(), targets["labels"].array<int32_t>(), targets["weight"].number(), {}, {}});
    if (const Argument rivals = targets["rivals"]; !rivals.missing()) {
      shard.targets.back().rivals = rivals["labels"].array<int32_t>();
      shard.targets.back().shares = rivals["shares"].array<float>();
    }
  }
  return shard;
}

std::unique_ptr<const Adaptation> toAdaptation(const NetworkSpec& network, const Argument& given,
                                               const Kernels& kernels) {
  if (given.missing()) return nullptr;
  return std::make_unique<Adaptation>(
      network, given["spec"].transformer(), given["parameters"].parameters(),
      ContextSpec{given["bands"].bands(), given["centre"].array<float>(), given["scale"].array<float>()}, kernels);
}

class TrainerObject : public Napi::ObjectWrap<TrainerObject> {
 public:
  explicit TrainerObject(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    const Argument options(info[1], "options");
    const Kernels& kernels = options["kernels"].kernels();
    const NetworkSpec network = Argument(info[0], "network").network();
    trainer_ =
        std::make_shared<Trainer>(network, options["halfPrecision"].flag() ? withHalfPrecision(kernels) : kernels,
                                  options["seed"].integer(), toAdaptation(network, options["encoder"], kernels));
  }

  Napi::Value step(const Napi::CallbackInfo& info) {
    std::vector<Shard> shards;
    for (const Argument& shard : Argument(info[0], "shards").list()) shards.push_back(toShard(shard));
    const Argument given(info[1], "options");
    const StepOptions options{given["rate"].number(), given["dropout"].number(), given["weightDecay"].number(),
                              given["step"].integer(), static_cast<uint32_t>(given["seed"].integer())};
    auto work = [trainer = trainer_, mutex = mutex_, shards = std::move(shards), options] {
      const std::lock_guard lock(*mutex);
      return trainer->step(shards, options);
    };
    return inBackground(info.Env(), std::move(work), Napi::Number::New);
  }

  Napi::Value state(const Napi::CallbackInfo& info) {
    const std::lock_guard lock(*mutex_);
    auto state = Napi::Object::New(info.Env());
    const auto field = [&](const char* name, const LargeVector<float>& values) {
      state.DefineProperty(
          Napi::PropertyDescriptor::Value(name, toArray<float>(info.Env(), values), napi_default_jsproperty));
    };
    field("weights", trainer_->weights());
    field("mean", trainer_->mean);
    field("variance", trainer_->variance);
    return state;
  }

  void restore(const Napi::CallbackInfo& info) {
    const Argument state(info[0], "state");
    auto weights = state["weights"].array<float>();
    auto mean = state["mean"].array<float>();
    auto variance = state["variance"].array<float>();
    const std::lock_guard lock(*mutex_);
    trainer_->restore(weights, mean, variance);
  }

 private:
  std::shared_ptr<Trainer> trainer_;
  std::shared_ptr<std::mutex> mutex_ = std::make_shared<std::mutex>();
};

Napi::Value wordVectors(const Napi::CallbackInfo& info) {
  const Argument given(info[1], "options");
  const WordVectorOptions options{given["words"].integer(), given["size"].integer(), given["epochs"].integer(),
                                  static_cast<uint32_t>(given["seed"].integer())};
  auto work = [text = Argument(info[0], "text").array<int32_t>(), options] {
    return trainWordVectors(findKernels(""), text, options);
  };
  return inBackground(info.Env(), std::move(work), toArray<float, LargeVector<float>>);
}

}  // namespace

void exportTrainer(Napi::Env env, Napi::Object exports) {
  exports.Set("Trainer",
              TrainerObject::DefineClass(env, "Trainer",
                                         {TrainerObject::InstanceMethod("step", &TrainerObject::step),
                                          TrainerObject::InstanceMethod("state", &TrainerObject::state),
                                          TrainerObject::InstanceMethod("restore", &TrainerObject::restore)}));
  exports.Set("trainWordVectors", Napi::Function::New(env, wordVectors));
}

}  // namespace hondo::binding
