#include "hunt/sketch.hpp"

#include <algorithm>
#include <vector>

#include "hunt/random_models.hpp"

namespace tacert {
namespace {

/// FNV-1a. A choice depends on its key and not on those before it, so a seed gives the same model with every compiler.
std::uint64_t mixed(std::uint64_t seed, const std::string& key) {
  for (const char c : key) seed = (seed ^ static_cast<unsigned char>(c)) * 0x100000001b3U;
  return seed;
}

}  // namespace

Sketch::Sketch(Writer writer, std::uint64_t seed, Features without, Features with)
    : writer_(writer), seed_(seed), without_(std::move(without)), with_(std::move(with)) {
  write();
}

void Sketch::write() {
  sample_ = writer_(*this);
  sample_.features = std::exchange(used_, {});
  choices_ = std::exchange(made_, {});
}

std::size_t Sketch::pick(const std::string& key, std::size_t count, unsigned percent) {
  std::size_t value = 0;
  if (seed_ && count > 1) {
    Random random(mixed(*seed_, key));
    if (random.below(100) < percent) value = 1 + random.below(count - 1);
  } else if (const auto found = choices_.find(key); found != choices_.end()) {
    value = std::min(found->second, count - 1);
  }
  if (value != 0) made_[key] = value;
  return value;
}

bool Sketch::use(Feature feature) {
  if (without_.contains(feature) || (is_optional(feature) && !with_.contains(feature))) return false;
  used_.insert(feature);
  return true;
}

void Sketch::shrink(const std::function<bool(const Sample&)>& still_fails) {
  seed_.reset();
  const auto depth = [](const std::string& key) { return std::ranges::count(key, '.'); };
  for (bool lowered = true; std::exchange(lowered, false);) {
    std::vector<std::string> keys;
    for (const auto& [key, value] : choices_) keys.push_back(key);
    // Whole processes and edges go before their parts.
    std::ranges::stable_sort(keys, {}, depth);
    for (const std::string& key : keys) {
      for (std::size_t value = 0; choices_.contains(key) && value < choices_.at(key); ++value) {
        Sketch candidate = *this;
        candidate.choices_[key] = value;
        candidate.write();
        if (candidate.sample_.text != sample_.text && !still_fails(candidate.sample_)) continue;
        *this = std::move(candidate);
        lowered = true;
      }
    }
  }
}

}  // namespace tacert
