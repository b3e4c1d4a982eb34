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

void runOnThisThread(const Napi::CallbackInfo& info) { runsOnThisThread() = Argument(info[0], "enabled").flag(); }

}  // namespace
}  // namespace hondo::binding

static Napi::Object initialise(Napi::Env env, Napi::Object exports) {
  using namespace hondo::binding;
  exports.Set("supportedKernels", Napi::Function::New(env, kernelNames));
  exports.Set("timeProduct", Napi::Function::New(env, timeKernel));
  exports.Set("runOnThisThread", Napi::Function::New(env, runOnThisThread));
  exportAnalyser(env, exports);
#if !defined(__wasm__)
  exportTrainer(env, exports);
#endif
  exportTransformer(env, exports);
  exportDecoders(env, exports);
  exportHeads(env, exports);
  exportUnifier(env, exports);
  exportLinear(env, exports);
  exportLinker(env, exports);
  exportRules(env, exports);
  exportTransitions(env, exports);
  return exports;
}

NODE_API_MODULE(hondo, initialise)
