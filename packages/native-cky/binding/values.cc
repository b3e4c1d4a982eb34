#include "values.h"

#include <cmath>

namespace hondo::binding {

void Argument::refuse(const std::string& expected) const {
  throw Napi::TypeError::New(value_.Env(), name_ + " must be " + expected);
}

Argument Argument::operator[](const char* key) const {
  if (!value_.IsObject()) refuse("an object");
  return {value_.As<Napi::Object>().Get(key), name_ + "." + key};
}

bool Argument::flag() const {
  if (missing()) return false;
  if (!value_.IsBoolean()) refuse("true or false");
  return value_.As<Napi::Boolean>();
}

int Argument::integer() const {
  if (!value_.IsNumber() || value_.As<Napi::Number>().DoubleValue() != value_.As<Napi::Number>().Int32Value())
    refuse("a 32-bit integer");
  return value_.As<Napi::Number>().Int32Value();
}

float Argument::number() const {
  if (!value_.IsNumber() || std::isnan(value_.As<Napi::Number>().DoubleValue())) refuse("a number");
  return value_.As<Napi::Number>().FloatValue();
}

std::string Argument::text() const {
  if (!value_.IsString()) refuse("a string");
  return value_.As<Napi::String>();
}

std::vector<Argument> Argument::list(uint32_t most) const {
  if (!value_.IsArray() || value_.As<Napi::Array>().Length() > most)
    refuse("an array of at most " + std::to_string(most) + " items");
  const auto array = value_.As<Napi::Array>();
  std::vector<Argument> items;
  for (uint32_t i = 0, length = array.Length(); i < length; ++i)
    items.emplace_back(array.Get(i), name_ + "[" + std::to_string(i) + "]");
  return items;
}

std::shared_ptr<const StopFlag> Argument::stopFlag() const {
  if (missing()) return nullptr;
  const Napi::Value listen = (*this)["addEventListener"].value_;
  if (!listen.IsFunction()) refuse("an AbortSignal");
  const auto flag = std::make_shared<StopFlag>((*this)["aborted"].flag());
  const auto raise = Napi::Function::New(value_.Env(), [flag](const Napi::CallbackInfo& /*info*/) { *flag = true; });
  listen.As<Napi::Function>().Call(value_, {Napi::String::New(value_.Env(), "abort"), raise});
  return flag;
}

Sequences Argument::sequences() const {
  constexpr int kMaxTotalRows = 1 << 24;
  Sequences sequences;
  for (const int32_t length : array<int32_t>()) {
    if (length < 1 || length > kMaxTotalRows - sequences.rows()) refuse("positive, with a sum of at most 2^24");
    sequences.add(length);
  }
  return sequences;
}

std::vector<StoredParameter> Argument::parameters() const {
  std::vector<StoredParameter> result;
  for (const Argument& given : list())
    result.push_back({given["values"].array<int8_t>(), given["floats"].array<float>()});
  return result;
}

AdapterSpec Argument::adapters() const {
  if (missing()) return {};
  const Argument& self = *this;
  return {self["steps"].integer(), self["width"].integer(), self["rank"].integer()};
}

TransformerSpec Argument::transformer() const {
  const Argument& self = *this;
  return {self["width"].integer(),  self["heads"].integer(),  self["inner"].integer(),
          self["layers"].integer(), self["epsilon"].number(), self["adapters"].adapters()};
}

Bands Argument::bands() const {
  Bands all;
  for (const Argument& band : list()) all.push_back(band.array<int32_t>());
  return all;
}

NetworkSpec Argument::network() const {
  const Argument& self = *this;
  NetworkSpec spec{{}, self["hidden"].integer(), self["wordLayers"].integer(), self["leafLayers"].integer(), {}};
  if (!self["context"].missing()) spec.context = self["context"].integer();
  spec.adapters = self["adapters"].adapters();
  for (const Argument& table : self["tables"].list()) {
    spec.tables.push_back({table["name"].text(), table["rows"].integer(), table["size"].integer(),
                           table["slots"].integer(), table["frozen"].flag(), table["separate"].flag()});
  }
  for (const Argument& head : self["heads"].list()) {
    const std::string name = head["kind"].text();
    if (name != "token" && name != "arc" && name != "pair") head["kind"].refuse("token, arc or pair");
    const HeadKind kind = name == "token" ? HeadKind::kToken : name == "arc" ? HeadKind::kArc : HeadKind::kPair;
    spec.heads.push_back({head["name"].text(), kind, head["onLeaves"].flag(), head["hidden"].integer(),
                          head["classes"].integer(), head["inner"].missing() ? 0 : head["inner"].integer(),
                          head["paths"].missing() ? 0 : head["paths"].integer()});
  }
  return spec;
}

}  // namespace hondo::binding
