// Runs work, and settles a promise with its result.
#pragma once

#include <napi.h>

#include <exception>
#include <type_traits>
#include <utility>

namespace hondo::binding {

// A thread that does nothing but parse sets this, since a second thread would gain it nothing.
inline bool& runsOnThisThread() {
  static thread_local bool enabled = false;
  return enabled;
}

template <class Work, class Convert>
Napi::Promise onThisThread(Napi::Env env, Work work, Convert convert) {
  const Napi::Promise::Deferred deferred(env);
  try {
    auto result = work();
    deferred.Resolve(convert(env, result));
  } catch (const std::exception& error) {
    deferred.Reject(Napi::Error::New(env, error.what()).Value());
  }
  return deferred.Promise();
}

// Runs the work off the event loop, where there are threads. `work` must own all that it uses. `convert(env, result)`
// runs back on the event loop.
template <class Work, class Convert>
Napi::Promise inBackground(Napi::Env env, Work work, Convert convert) {
#if NAPI_HAS_THREADS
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
  if (runsOnThisThread()) return onThisThread(env, std::move(work), std::move(convert));
  auto* worker = new Worker(env, std::move(work), std::move(convert));  // Deletes itself when it is done.
  worker->Queue();
  return worker->deferred.Promise();
#else
  return onThisThread(env, std::move(work), std::move(convert));
#endif
}

}  // namespace hondo::binding
