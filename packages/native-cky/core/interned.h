// One copy of each set of weights in a process, however many threads load it.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <string_view>
#include <vector>

namespace hondo {

// Tells weights apart, by a hash of each of their arrays.
class Fingerprint {
 public:
  void add(size_t number) { parts_.push_back(number); }
  template <class Value>
  void add(const std::vector<Value>& values) {
    add(std::hash<std::string_view>()({reinterpret_cast<const char*>(values.data()), values.size() * sizeof(Value)}));
  }
  bool operator<(const Fingerprint& other) const { return parts_ < other.parts_; }

 private:
  std::vector<size_t> parts_;
};

// Returns the live object with that fingerprint, or else makes one. A 32-bit platform shares nothing, since its hashes
// could collide.
template <class Weights, class Make>
std::shared_ptr<const Weights> interned(const Fingerprint& fingerprint, const Make& make) {
  if constexpr (sizeof(size_t) < 8) return make();
  static std::mutex mutex;
  // The map is never destroyed, since another thread may still be loading when the process exits.
  static auto& known = *new std::map<Fingerprint, std::weak_ptr<const Weights>>;
  const std::lock_guard lock(mutex);
  for (auto entry = known.begin(); entry != known.end();)
    entry = entry->second.expired() ? known.erase(entry) : ++entry;
  std::shared_ptr<const Weights> weights = known[fingerprint].lock();
  if (!weights) known[fingerprint] = weights = make();
  return weights;
}

}  // namespace hondo
