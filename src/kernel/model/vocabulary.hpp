#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

// The words of the interface, each with the one spelling that commands, reports and certificates use.

namespace tacert {

enum class Semantics : std::uint8_t { baseline, permissive, strict };
enum class Scope : std::uint8_t { reachable, all };
enum class Conversion : std::uint8_t { inv, urg, pur, inv_original, urg_original };
enum class Verdict : std::uint8_t { proved, refuted, unknown };
enum class Side : std::uint8_t { source, target };
enum class NameKind : std::uint8_t { process, variable, action, location };
enum class ModelFormat : std::uint8_t { tchecker, uppaal };

enum class Obligation : std::uint8_t {
  loop_bound,
  reset_pred,
  map_total,
  injective,
  surjective,
  initial_states,
  delay_preservation,
  action_preservation,
  invariants_hold,
  reachable_invariant,
  starts_related,
  delays_matched,
  actions_matched,
  observations_agree,
  no_new_aborts,
  steps_fused,
  run_excluded,
};

/// For a lemma: a query for each step of theirs; one for all that they can write; or the first, with the context.
enum class Others : std::uint8_t { one_by_one, summarised, in_context };

/// What a random network of `hunt same` can be made with or without.
enum class Feature : std::uint8_t {
  syncs,
  sync_updates,
  invariants,
  committed,
  urgent_locations,
  arrays,
  nested_arrays,
  computed_indices,
  negative_ranges,
  default_values,
  constants,
  locals,
  parameters,
  value_parameters,
  select,
  broadcast,
  broadcast_guards,
  urgent_channels,
  send_and_receive,
  system_order,
  weak_syncs,
  wide_syncs,
  sync_order,
  /// A model has these three only if they are asked for.
  stopwatches,
  priorities,
  branch_points,
};

template <class Word>
struct Spellings;

template <>
struct Spellings<Semantics> {
  static constexpr std::array all{"baseline", "permissive", "strict"};
};
template <>
struct Spellings<Scope> {
  static constexpr std::array all{"reachable", "all"};
};
template <>
struct Spellings<Conversion> {
  static constexpr std::array all{"inv", "urg", "pur", "inv-original", "urg-original"};
};
template <>
struct Spellings<Verdict> {
  static constexpr std::array all{"proved", "refuted", "unknown"};
};
template <>
struct Spellings<Side> {
  static constexpr std::array all{"source", "target"};
};
template <>
struct Spellings<NameKind> {
  static constexpr std::array all{"process", "variable", "action", "location"};
};
template <>
struct Spellings<ModelFormat> {
  static constexpr std::array all{"tchecker", "uppaal"};
};
template <>
struct Spellings<Others> {
  static constexpr std::array all{"one-by-one", "summarised", "in-context"};
};
template <>
struct Spellings<Feature> {
  static constexpr std::array all{
      "syncs",        "sync-updates",     "invariants",       "committed",        "urgent-locations",
      "arrays",       "nested-arrays",    "computed-indices", "negative-ranges",  "default-values",
      "constants",    "locals",           "parameters",       "value-parameters", "select",
      "broadcast",    "broadcast-guards", "urgent-channels",  "send-and-receive", "system-order",
      "weak-syncs",   "wide-syncs",       "sync-order",       "stopwatches",      "priorities",
      "branch-points"};
};
template <>
struct Spellings<Obligation> {
  static constexpr std::array all{"loop-bound",      "reset-pred",          "map-total",          "injective",
                                  "surjective",      "initial-states",      "delay-preservation", "action-preservation",
                                  "invariants-hold", "reachable-invariant", "starts-related",     "delays-matched",
                                  "actions-matched", "observations-agree",  "no-new-aborts",      "steps-fused",
                                  "run-excluded"};
};

template <class Word>
constexpr const char* name_of(Word word) {
  return Spellings<Word>::all.at(static_cast<std::size_t>(word));
}

template <class Word>
constexpr std::optional<Word> word_named(std::string_view name) {
  for (std::size_t index = 0; index < Spellings<Word>::all.size(); ++index) {
    if (name == Spellings<Word>::all.at(index)) return static_cast<Word>(index);
  }
  return std::nullopt;
}

constexpr Side other(Side side) { return side == Side::source ? Side::target : Side::source; }

}  // namespace tacert
