// The Transformer class.
#include "transformer/transformer.h"

#include "background.h"
#include "exports.h"
#include "values.h"

namespace hondo::binding {
namespace {

class TransformerObject : public Napi::ObjectWrap<TransformerObject> {
 public:
  explicit TransformerObject(const Napi::CallbackInfo& info) : ObjectWrap(info) {
    transformer_ = std::make_shared<Transformer>(Argument(info[0], "transformer").transformer(),
                                                 Argument(info[1], "parameters").parameters(),
                                                 Argument(info[2], "options")["kernels"].kernels());
  }

  Napi::Value transform(const Napi::CallbackInfo& info) {
    const Argument given(info[0], "request");
    TransformerRequest request{given["lengths"].sequences(), given["vectors"].array<float>(), given["bands"].bands(),
                               given["signal"].stopFlag()};
    auto work = [transformer = transformer_, request = std::move(request),
                 threads = Argument(info[1], "threads").integer()] { return transformer->transform(request, threads); };
    return inBackground(info.Env(), std::move(work), toArray<float, std::vector<float>>);
  }

 private:
  std::shared_ptr<Transformer> transformer_;
};

}  // namespace

void exportTransformer(Napi::Env env, Napi::Object exports) {
  exports.Set("Transformer",
              TransformerObject::DefineClass(
                  env, "Transformer", {TransformerObject::InstanceMethod("transform", &TransformerObject::transform)}));
}

}  // namespace hondo::binding
