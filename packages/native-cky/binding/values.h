// Converts JavaScript values, checking their types. Arrays are copied, so a caller cannot change them under a thread.
#pragma once

#include <napi.h>

#include <algorithm>
#include <cstring>
#include <memory>
#include <string>
#include <vector>

#include "copies.h"
#include "decoders/bilexical.h"
#include "decoders/supertag_chart.h"
#include "kernels/dispatch.h"
#include "transformer/transformer.h"

namespace hondo::binding {

// A value with the name that an error will call it by.
class Argument {
 public:
  Argument(Napi::Value value, std::string name) : value_(value), name_(std::move(name)) {}

  Argument operator[](const char* key) const;
  bool missing() const { return value_.IsUndefined(); }
  bool flag() const;  // A missing flag is false.
  int integer() const;
  float number() const;
  std::string text() const;
  std::vector<Argument> list(uint32_t most = 1024) const;

  template <class T>
  std::vector<T> array() const {
    if (!value_.IsTypedArray() || value_.As<Napi::TypedArray>().TypedArrayType() != typeOf<T>(value_.Env())) {
      refuse("a typed array of the documented kind");
    }
    const auto array = value_.As<Napi::TypedArray>();
    std::vector<T> values(array.ElementLength());
    if (!values.empty()) copyOut(array, values.data());
    return values;
  }

  // Reads an Int32Array as structs of 32-bit integers.
  template <class T>
  std::vector<T> records() const {
    constexpr size_t kFields = sizeof(T) / sizeof(int32_t);
    const std::vector<int32_t> flat = array<int32_t>();
    if (flat.size() % kFields != 0)
      refuse(kFields == 2 ? "of even length" : "a multiple of " + std::to_string(kFields) + " long");
    std::vector<T> result(flat.size() / kFields);
    if (!flat.empty()) std::memcpy(result.data(), flat.data(), flat.size() * sizeof(int32_t));
    return result;
  }

  // Returns a flag that is raised when this AbortSignal aborts, or null if there is no signal.
  std::shared_ptr<const StopFlag> stopFlag() const;
  Sequences sequences() const;
  NetworkSpec network() const;
  AdapterSpec adapters() const;
  TransformerSpec transformer() const;
  Bands bands() const;
  // Returns the kernels of this name, or the fastest if no name is given.
  const Kernels& kernels() const { return findKernels(missing() ? "" : text()); }
  std::vector<StoredParameter> parameters() const;
  Bilexical bilexical() const {
    return {(*this)["context"].integer(), (*this)["keys"].array<int32_t>(), (*this)["values"].array<uint8_t>(),
            (*this)["unseenIsNone"].flag()};
  }
  NamedCategories namedCategories() const { return {(*this)["punctuation"].integer(), (*this)["verb"].integer()}; }
  ExpansionModel expansions() const {
    return {(*this)["named"].namedCategories(), KeyTable((*this)["keys"].array<int32_t>()),
            (*this)["probabilities"].array<float>()};
  }

 private:
  [[noreturn]] void refuse(const std::string& expected) const;

  Napi::Value value_;
  std::string name_;
};

// Copies the vector's bytes into a new typed array of T.
template <class T, class Vector>
Napi::TypedArray toArray(Napi::Env env, const Vector& values) {
  return typedCopy<T>(env, values.data(), values.size() * sizeof(typename Vector::value_type) / sizeof(T));
}

}  // namespace hondo::binding
