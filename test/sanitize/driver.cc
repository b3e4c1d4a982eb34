// Adds `fuzz(flags, attempt)` to the addon. libFuzzer runs on a thread of its own, so an attempt may be asynchronous.
#include <napi.h>

#include <future>
#include <string>
#include <thread>
#include <vector>

extern "C" int LLVMFuzzerRunDriver(int* count, char*** flags, int (*attempt)(const uint8_t*, size_t));
extern "C" napi_value exportCore(napi_env env, napi_value exports);

namespace {

Napi::ThreadSafeFunction attemptInJavaScript;

int attempt(const uint8_t* bytes, size_t size) {
  std::promise<void> done;
  attemptInJavaScript.BlockingCall([&](Napi::Env env, Napi::Function function) {
    function({Napi::Buffer<uint8_t>::Copy(env, bytes, size),
              Napi::Function::New(env, [&](const Napi::CallbackInfo&) { done.set_value(); })});
  });
  done.get_future().wait();
  return 0;
}

void fuzz(const Napi::CallbackInfo& info) {
  std::vector<std::string> flags{"fuzz"};
  const auto given = info[0].As<Napi::Array>();
  for (uint32_t i = 0; i < given.Length(); ++i) flags.push_back(given.Get(i).ToString());
  attemptInJavaScript = Napi::ThreadSafeFunction::New(info.Env(), info[1].As<Napi::Function>(), "fuzz", 0, 1);
  std::thread([flags]() mutable {
    std::vector<char*> pointers;
    for (std::string& flag : flags) pointers.push_back(flag.data());
    int count = static_cast<int>(pointers.size());
    char** first = pointers.data();
    LLVMFuzzerRunDriver(&count, &first, attempt);
  }).detach();
}

}  // namespace

extern "C" NAPI_MODULE_EXPORT napi_value napi_register_module_v1(napi_env env, napi_value exports) {
  Napi::Object(env, exports).Set("fuzz", Napi::Function::New(env, fuzz));
  return exportCore(env, exports);
}
