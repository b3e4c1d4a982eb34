// The Classifier class, and the training of its weights.
#include "linear.h"

#include "background.h"
#include "exports.h"
#include "interned.h"

namespace hondo::binding {
namespace {

Decisions toDecisions(const Argument& given) {
  const auto features = given["features"].array<int32_t>();
  Decisions decisions{{features.begin(), features.end()}};
  for (const int32_t length : given["lengths"].array<int32_t>()) {
    require(length >= 0 && length <= kMaxFeatures, "a decision has at most 255 features");
    decisions.starts.push_back(decisions.starts.back() + length);
  }
  require(decisions.starts.back() == features.size(), "the features do not match their lengths");
  return decisions;
}

class ClassifierObject : public Napi::ObjectWrap<ClassifierObject> {
 public:
  explicit ClassifierObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info), model_(toLinearModel({info[0], "model"})) {}

  Napi::Value score(const Napi::CallbackInfo& info) {
    const Decisions decisions = toDecisions({info[0], "decisions"});
    std::vector<int32_t> scores(decisions.count() * model_->classes);
    for (size_t i = 0; i < decisions.count(); ++i) model_->scoreAll(decisions[i], &scores[i * model_->classes]);
    return toArray<int32_t>(info.Env(), scores);
  }

 private:
  const std::shared_ptr<const LinearModel> model_;
};

Napi::Value train(const Napi::CallbackInfo& info) {
  auto work = [decisions = toDecisions({info[0], "decisions"}), labels = Argument(info[1], "labels").array<int32_t>(),
               classes = Argument(info[2], "classes").integer(), options = toLinearOptions({info[3], "options"})] {
    return trainLinear(decisions, labels, classes, options);
  };
  return inBackground(info.Env(), std::move(work), toArray<float, std::vector<float>>);
}

}  // namespace

std::shared_ptr<const LinearModel> toLinearModel(const Argument& given) {
  const std::vector<int> shape{given["bits"].integer(), given["classes"].integer()};
  const Kernels& kernels = given["kernels"].kernels();
  const auto weights = given["weights"].array<int8_t>();
  Fingerprint fingerprint;
  fingerprint.add(reinterpret_cast<size_t>(&kernels));
  fingerprint.add(shape);
  fingerprint.add(weights);
  return interned<LinearModel>(fingerprint, [&] {
    auto model = std::make_shared<LinearModel>(shape[0], shape[1], kernels);
    model->assign(weights);
    return model;
  });
}

LinearOptions toLinearOptions(const Argument& given) {
  const std::string name = given["learner"].text();
  require(name == "svm" || name == "maxent" || name == "perceptron", "the learner must be svm, maxent or perceptron");
  return {name == "svm"      ? LinearLearner::kSvm
          : name == "maxent" ? LinearLearner::kMaxent
                             : LinearLearner::kPerceptron,
          given["bits"].integer(),
          given["epochs"].integer(),
          given["cost"].number(),
          static_cast<uint32_t>(given["seed"].integer()),
          given["support"].missing() ? std::vector<uint8_t>() : given["support"].array<uint8_t>()};
}

void exportLinear(Napi::Env env, Napi::Object exports) {
  exports.Set("Classifier",
              ClassifierObject::DefineClass(env, "Classifier",
                                            {ClassifierObject::InstanceMethod("score", &ClassifierObject::score)}));
  exports.Set("trainLinear", Napi::Function::New(env, train));
}

}  // namespace hondo::binding
