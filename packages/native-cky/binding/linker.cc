// The Linker class.
#include "linker.h"

#include "background.h"
#include "exports.h"
#include "linking/linker.h"

namespace hondo::binding {
namespace {

// So few mentions take less time than handing them to another thread would.
constexpr int kFewMentions = 64;

template <class Work, class Convert>
Napi::Promise runFor(int mentions, Napi::Env env, Work work, Convert convert) {
  if (mentions <= kFewMentions) return onThisThread(env, std::move(work), std::move(convert));
  return inBackground(env, std::move(work), std::move(convert));
}

Napi::Value fromAntecedents(Napi::Env env, const Antecedents& antecedents) {
  auto result = Napi::Object::New(env);
  result.Set("mentions", toArray<int32_t>(env, antecedents.mentions));
  result.Set("probabilities", toArray<float>(env, antecedents.probabilities));
  return result;
}

class LinkerObject : public Napi::ObjectWrap<LinkerObject> {
 public:
  explicit LinkerObject(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    linker_ =
        std::make_shared<Linker>(Argument(info[0], "network").network(), Argument(info[1], "parameters").parameters(),
                                 toLinkSpec({info[2], "spec"}), Argument(info[3], "options")["kernels"].kernels());
  }

  Napi::Value encode(const Napi::CallbackInfo& info) {
    const Argument given(info[0], "input");
    MentionInput input{given["lengths"].sequences(), given["features"].array<int32_t>(),
                       given["context"].array<int8_t>()};
    const int count = input.sentences.rows();
    auto work = [linker = linker_, input = std::move(input)] { return linker->encode(input); };
    return runFor(count, info.Env(), std::move(work), toArray<float, std::vector<float>>);
  }

  Napi::Value rank(const Napi::CallbackInfo& info) {
    const Argument given(info[0], "request");
    LinkRequest request{toMentions(given), given["records"].array<float>(), given["earlier"].integer()};
    const int count = request.mentions.documents.rows() - std::max(0, request.earlier);
    auto work = [linker = linker_, request = std::move(request)] { return linker->rank(request); };
    return runFor(count, info.Env(), std::move(work), fromAntecedents);
  }

 private:
  std::shared_ptr<Linker> linker_;
};

}  // namespace

LinkSpec toLinkSpec(const Argument& given) {
  return {{given["traits"].integer(), given["comparisons"].records<Comparison>()},
          given["window"].integer(),
          given["candidates"].integer()};
}

Mentions toMentions(const Argument& given) {
  return {given["documents"].sequences(), given["traits"].array<int32_t>()};
}

void exportLinker(Napi::Env env, Napi::Object exports) {
  exports.Set("Linker", LinkerObject::DefineClass(env, "Linker",
                                                  {LinkerObject::InstanceMethod("encode", &LinkerObject::encode),
                                                   LinkerObject::InstanceMethod("rank", &LinkerObject::rank)}));
}

}  // namespace hondo::binding
