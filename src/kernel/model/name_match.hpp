#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/errors.hpp"
#include "model/vocabulary.hpp"

namespace tacert {

/// One of something for the source, and one for the target.
template <class Value>
struct BySide {
  Value source;
  Value target;

  Value& operator[](Side side) { return side == Side::source ? source : target; }
  const Value& operator[](Side side) const { return side == Side::source ? source : target; }
  bool operator==(const BySide&) const = default;
};

/// `own` for `side`, and `theirs` for the other.
template <class Value>
BySide<Value> with_other(Side side, Value own, Value theirs) {
  if (side == Side::target) std::swap(own, theirs);
  return {std::move(own), std::move(theirs)};
}

inline constexpr std::array<Side, 2> both_sides{Side::source, Side::target};

/// Two names that a claim takes for one. A location of a network's process is `PROCESS.NAME` in the source.
struct NamePair {
  NameKind kind{};
  std::string source;
  std::string target;
  /// Else the map file gives it.
  bool guessed = false;

  /// As a line of a map file, without its end.
  std::string line() const;
};

struct UnmatchedName {
  NameKind kind{};
  Side side{};
  std::string name;
};

/// How the names of a source and a target were made to meet. Namesakes are not listed.
struct NameMatch {
  std::vector<NamePair> pairs;
  std::vector<UnmatchedName> unmatched;
  bool guessing = false;

  void forget(NameKind kind);
  /// Whether each side has a name of this kind that the other lacks.
  bool differs_in(NameKind kind) const;
  /// `actions of the source: a, b`, for each kind and side that has any.
  std::vector<std::string> unmatched_lists() const;
  /// What the user can do about those, as a clause.
  const char* remedy() const;
};

/// No claim can be made, but the names that did meet are a start for a map file.
class VariablesDiffer : public InputError {
 public:
  VariablesDiffer(const std::string& message, NameMatch names)
      : InputError(message), names_(std::make_shared<const NameMatch>(std::move(names))) {}

  const NameMatch& names() const { return *names_; }

 private:
  std::shared_ptr<const NameMatch> names_;
};

}  // namespace tacert
