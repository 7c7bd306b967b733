#pragma once

#include <memory>
#include <string>
#include <vector>

#include "model/by_side.hpp"
#include "model/errors.hpp"

namespace tacert {

/// Two names that a claim takes for one. In the source, a location of a network's process is `PROCESS.NAME`, and an
/// event of just one process is `PROCESS@NAME`.
struct NamePair {
  /// `joined`: one side has a single name for the parts that the other lists, as `P_a_Q_b` for `P@a:Q@b`.
  enum class Cause : std::uint8_t { namesake, map, guess, joined };

  NameKind kind{};
  std::string source;
  std::string target;
  Cause cause = Cause::map;
  /// A pair of locations that the verdict rests on even without a map.
  bool is_observed = false;

  bool is_guessed() const { return cause == Cause::guess; }
  /// As a line of a map file, without its end. That of joined names is a comment.
  std::string line() const;
};

struct UnmatchedName {
  NameKind kind{};
  Side side{};
  std::string name;
};

/// How the names of a source and a target were paired. Namesakes are not listed.
struct NameMatch {
  std::vector<NamePair> pairs;
  std::vector<UnmatchedName> unmatched;
  bool guessing = false;

  /// All but those that are observed.
  void forget(NameKind kind);
  /// Whether each side has a name of this kind that the other lacks.
  bool differs_in(NameKind kind) const;
  /// `actions of the source: a, b`, for each kind and side that has any.
  std::vector<std::string> unmatched_lists() const;
  /// What the user can do about those, as a clause.
  const char* remedy() const;
};

/// `a, b and 3 more`, with the first `most` of the names.
std::string first_names(std::vector<std::string> names, std::size_t most);

/// No claim can be made, but the names that were paired are a start for a map file.
class VariablesDiffer : public InputError {
 public:
  VariablesDiffer(const std::string& message, NameMatch names)
      : InputError(message), names_(std::make_shared<const NameMatch>(std::move(names))) {}

  const NameMatch& names() const { return *names_; }

 private:
  std::shared_ptr<const NameMatch> names_;
};

}  // namespace tacert
