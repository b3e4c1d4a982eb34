// Runs work off the event loop, and settles a promise with its result.
#pragma once

#include <napi.h>

#include <type_traits>
#include <utility>

namespace hondo::binding {

// `work` must own all that it uses. `convert(env, result)` runs back on the event loop.
template <class Work, class Convert>
Napi::Promise inBackground(Napi::Env env, Work work, Convert convert) {
  class Worker final : public Napi::AsyncWorker {
   public:
    Worker(Napi::Env env, Work work, Convert convert)
        : AsyncWorker(env, "hondo"), deferred(env), work_(std::move(work)), convert_(std::move(convert)) {}
    void Execute() override { result_ = work_(); }
    void OnOK() override { deferred.Resolve(convert_(Env(), result_)); }
    void OnError(const Napi::Error& error) override { deferred.Reject(error.Value()); }

    Napi::Promise::Deferred deferred;

   private:
    Work work_;
    Convert convert_;
    std::invoke_result_t<Work&> result_{};
  };
  auto* worker = new Worker(env, std::move(work), std::move(convert));  // Deletes itself when it is done.
  worker->Queue();
  return worker->deferred.Promise();
}

}  // namespace hondo::binding
