// The addon's entry point, and the functions that describe the core.
#include "background.h"
#include "exports.h"
#include "kernels/dispatch.h"
#include "kernels/timing.h"
#include "values.h"

namespace hondo::binding {
namespace {

Napi::Value kernelNames(const Napi::CallbackInfo& info) {
  auto names = Napi::Array::New(info.Env());
  for (const Kernels* kernels : supportedKernels()) names.Set(names.Length(), kernels->name);
  return names;
}

Napi::Value timeKernel(const Napi::CallbackInfo& info) {
  const ProductRates rates =
      timeProduct(findKernels(Argument(info[0], "kernels").text()), Argument(info[1], "rows").integer(),
                  Argument(info[2], "inputs").integer(), Argument(info[3], "outputs").integer());
  auto result = Napi::Object::New(info.Env());
  result.Set("product", rates.product);
  result.Set("peak", rates.peak);
  return result;
}

void workAlone(const Napi::CallbackInfo& info) { worksAlone() = Argument(info[0], "alone").flag(); }

Napi::Value parametersOf(const Napi::CallbackInfo& info) {
  const Architecture architecture(Argument(info[0], "network").network());
  auto list = Napi::Array::New(info.Env());
  for (const Parameter& parameter : architecture.parameters) {
    auto item = Napi::Object::New(info.Env());
    item.Set("name", parameter.name);
    item.Set("quantised", parameter.kind != ParameterKind::kVector);
    item.Set("rows", parameter.rows);
    item.Set("cols", parameter.cols);
    item.Set("offset", static_cast<double>(parameter.offset));
    list.Set(list.Length(), item);
  }
  return list;
}

}  // namespace
}  // namespace hondo::binding

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  using namespace hondo::binding;
  exports.Set("supportedKernels", Napi::Function::New(env, kernelNames));
  exports.Set("parametersOf", Napi::Function::New(env, parametersOf));
  exports.Set("timeProduct", Napi::Function::New(env, timeKernel));
  exports.Set("workAlone", Napi::Function::New(env, workAlone));
  exportAnalyser(env, exports);
#if !defined(__wasm__)
  exportTrainer(env, exports);
#endif
  exportTransformer(env, exports);
  exportDecoders(env, exports);
  exportHeads(env, exports);
  exportUnifier(env, exports);
  exportLinear(env, exports);
  exportRules(env, exports);
  exportTransitions(env, exports);
  return exports;
}

NODE_API_MODULE(hondo, initialise)
