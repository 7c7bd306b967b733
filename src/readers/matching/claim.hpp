#pragma once

#include "judge/judge.hpp"
#include "matching/hints.hpp"
#include "matching/name_match.hpp"

namespace tacert {

/// Whether the two models get the same clocks and integers, as a map needs, or each keeps its own.
enum class Sharing : std::uint8_t { common_variables, own_variables };

template <>
struct Spellings<Sharing> {
  static constexpr std::array all{"common", "own"};
};

/// How the models of a claim were made from those of two files.
struct Matching {
  Sharing sharing = Sharing::common_variables;
  /// On all states, an integer that no edge assigns is no constant.
  Scope scope = Scope::reachable;
  /// For each side, its file's processes in the file's order. The others are idle partners. Empty if all are in place.
  BySide<std::vector<ProcessId>> declared{};
};

/// A question, and what it says about the user's files.
struct Claim : Question {
  Claim() = default;
  explicit Claim(Question question) : Question(std::move(question)) {}

  /// The conversion whose theorem this is, if any.
  std::optional<Conversion> conversion;
  /// The turns within which the source's loops end, if they have been found already. `loop-bound` checks them.
  std::optional<unsigned> source_unrolling;
  /// The target is the result of our own conversion, and no file of the user's.
  bool own_target = false;
  /// The models were read with `--open`.
  bool is_open = false;
  /// For reports: what was taken for granted in making the claim.
  std::vector<std::string> notes;
  /// The target has the source's names for its variables and actions, by these pairs.
  NameMatch names;
  Matching matching;
  /// For the search for a relation, and no part of the question: the pairs of the map by names, and the user's lemmas.
  std::vector<NamePair> suggested;
  std::vector<Hint> hints;
  /// Where the verdict says less than it seems to, a line each.
  std::vector<std::string> own_warnings;

  /// What reports call the sides, after "the".
  BySide<std::string> nouns{name_of(Side::source), name_of(Side::target)};

  /// Those of both readers, each once, and then its own.
  std::vector<std::string> warnings() const;
  /// Those of them that go under the verdict.
  std::vector<std::string> verdict_warnings() const;
};

struct Checked {
  Claim claim;
  Outcome outcome;
};

/// The processes that have edges on just one side.
std::vector<ProcessId> without_partner(const Claim& claim);
/// Where steps are hidden, the two may have other processes altogether. Searches process by process are then in vain.
inline bool has_partners(const Claim& claim) { return !claim.hiding || without_partner(claim).empty(); }

/// For a map file, the lemmas of a proof by a relation that has some.
std::optional<std::string> lemma_lines(const Claim& claim, const Outcome& outcome);

/// The verdict on two claims together.
constexpr Verdict together(Verdict a, Verdict b) { return a == Verdict::refuted || b == Verdict::proved ? a : b; }

/// That of the conversion's theorem.
Criterion criterion_of(Conversion conversion);
/// For a network that is converted per process. No process knows whether another's invariant is false already, so URG's
/// theorem is about reachable states only.
Criterion criterion_per_process(Conversion conversion);
/// Whether the question states one of the two, as far as its models allow.
bool is_theorem_of(Conversion conversion, const Question& question);

/// The question as the user asked it, before any reduction.
inline const Question& as_stated(const Question& question) {
  return question.reduction ? question.reduction->original : question;
}

// In statement.cpp.
/// As `P.idle`, in the order of the source.
std::vector<std::string> observed_locations(const Question& question);
/// Whether the labels of the files are observed, and not just those that stand for locations.
bool observes_own_labels(const Question& question);
/// The names of what is hidden, and of the channels that are kept.
std::vector<std::string> hidden_names(const Question& question);
std::vector<std::string> kept_names(const Question& question);
/// Such as `weak timed simulation`.
std::string relation_name(const Question& question);
/// The theorem, the two semantics and the scope; or what is hidden and observed.
std::string theorem_text(const Claim& claim);

}  // namespace tacert
