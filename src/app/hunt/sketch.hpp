#pragma once

#include <functional>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "model/vocabulary.hpp"

// A random network is a function of named choices, each a small number of which 0 is the simplest. So one shrinker
// serves every surface language: it lowers the numbers, and each text that results is a well-formed model.

namespace tacert {

using Features = std::set<Feature>;

/// It came after seeds had been released, and so is off unless it is asked for.
constexpr bool is_optional(Feature feature) { return feature >= Feature::stopwatches; }

/// A random model, as its file states it.
struct Sample {
  std::string text;
  std::size_t processes = 1;
  std::size_t edges = 0;
  Features features{};
};

class Sketch {
 public:
  /// Makes the text; the sketch adds the features.
  using Writer = Sample (*)(Sketch&);

  Sketch(Writer writer, std::uint64_t seed, Features without, Features with = {});

  const Sample& sample() const { return sample_; }
  /// Lowers choices for as long as the model `still_fails`, until none can be lowered.
  void shrink(const std::function<bool(const Sample&)>& still_fails);

  /// For the writer: below `count`, and other than 0 in `percent` of the models. A key is a path such as `p0.e1.guard`.
  std::size_t pick(const std::string& key, std::size_t count, unsigned percent);
  bool flag(const std::string& key, unsigned percent) { return pick(key, 2, percent) == 1; }
  /// For the writer, just before it writes the feature. False if that is left out.
  bool use(Feature feature);
  bool has(const std::string& key, unsigned percent, Feature feature) { return flag(key, percent) && use(feature); }

 private:
  void write();

  Writer writer_;
  /// None while shrinking, when a choice that was never made is 0.
  std::optional<std::uint64_t> seed_;
  Features without_;
  Features with_;
  std::map<std::string, std::size_t> choices_;
  /// Those of the text in hand.
  std::map<std::string, std::size_t> made_;
  Features used_;
  Sample sample_;
};

}  // namespace tacert
