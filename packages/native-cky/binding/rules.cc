// The RuleMatcher class.
#include <memory>

#include "background.h"
#include "exports.h"
#include "rules/matcher.h"
#include "values.h"

namespace hondo::binding {
namespace {

constexpr uint32_t kMaxRules = 20000;

RuleProgram toProgram(const Argument& given) {
  RuleProgram program{
      given["slots"].integer(), given["tests"].records<RuleTest>(), {}, given["groups"].records<RuleGroup>()};
  for (const Argument& rule : given["rules"].list(kMaxRules)) {
    program.rules.push_back({rule["first"].integer(), rule["second"].integer(), rule["arc"].integer(),
                             rule["reduces"].flag(), rule["left"].records<RuleElement>(),
                             rule["middle"].records<RuleElement>(), rule["right"].records<RuleElement>(),
                             rule["operations"].records<RuleOperation>()});
  }
  program.check();
  return program;
}

class MatcherObject : public Napi::ObjectWrap<MatcherObject> {
 public:
  explicit MatcherObject(const Napi::CallbackInfo& info)
      : ObjectWrap(info), program_(std::make_shared<RuleProgram>(toProgram({info[0], "program"}))) {}

  Napi::Value match(const Napi::CallbackInfo& info) {
    auto work = [program = program_, sentences = Argument(info[0], "lengths").sequences(),
                 rows = Argument(info[1], "rows").array<int32_t>()]() mutable {
      return matchRules(*program, sentences, std::move(rows));
    };
    return inBackground(info.Env(), std::move(work), toArray<int32_t, std::vector<Firing>>);
  }

 private:
  std::shared_ptr<const RuleProgram> program_;
};

}  // namespace

void exportRules(Napi::Env env, Napi::Object exports) {
  exports.Set("RuleMatcher", MatcherObject::DefineClass(
                                 env, "RuleMatcher", {MatcherObject::InstanceMethod("match", &MatcherObject::match)}));
}

}  // namespace hondo::binding
