// Copies between typed arrays and the core's memory, which JavaScript does not share under WebAssembly.
#pragma once

#include <napi.h>

#include <cstring>

#if defined(__wasm__)
#include <emnapi.h>
#endif

namespace hondo::binding {

template <class T>
napi_typedarray_type typeOf(Napi::Env env) {
  static const auto kType = Napi::TypedArrayOf<T>::New(env, 0).TypedArrayType();
  return kType;
}

#if defined(__wasm__)

// emnapi's own way keeps a second copy of each array until the garbage collector has found the first.
inline Napi::Object viewOf(const Napi::TypedArray& like, const void* data) {
  napi_value view = nullptr;
  NAPI_THROW_IF_FAILED(
      like.Env(),
      emnapi_create_memory_view(like.Env(), static_cast<emnapi_memory_view_type>(like.TypedArrayType()),
                                const_cast<void*>(data), like.ByteLength(), nullptr, nullptr, &view),
      {});
  return {like.Env(), view};
}

inline void assign(const Napi::Object& to, const Napi::Object& from) {
  to.Get("set").As<Napi::Function>().Call(to, {from});
}

template <class T>
void copyOut(const Napi::TypedArray& array, T* to) {
  assign(viewOf(array, to), array);
}

template <class T>
Napi::TypedArray typedCopy(Napi::Env env, const void* from, size_t length) {
  napi_value buffer = nullptr;
  napi_value array = nullptr;
  NAPI_THROW_IF_FAILED(env, napi_create_arraybuffer(env, length * sizeof(T), nullptr, &buffer), {});
  NAPI_THROW_IF_FAILED(env, napi_create_typedarray(env, typeOf<T>(env), length, buffer, 0, &array), {});
  const Napi::TypedArray result(env, array);
  if (length > 0) assign(result, viewOf(result, from));
  return result;
}

#else

template <class T>
void copyOut(const Napi::TypedArray& array, T* to) {
  std::memcpy(to, array.As<Napi::TypedArrayOf<T> >().Data(), array.ByteLength());
}

template <class T>
Napi::TypedArray typedCopy(Napi::Env env, const void* from, size_t length) {
  auto array = Napi::TypedArrayOf<T>::New(env, length);
  if (length > 0) std::memcpy(array.Data(), from, length * sizeof(T));
  return array;
}

#endif

}  // namespace hondo::binding
