#pragma once

#include "checks/comparison.hpp"
#include "diff/reviewer.hpp"

namespace tacert {

/// One `equiv` or `refines` between the old model and another.
struct VersionQuestion {
  /// With `Side::target`, the other model is the source.
  Side source = Side::source;
  bool is_refinement = false;
  Visibility visibility{};
};

struct VersionAnswer {
  VersionQuestion question{};
  /// Null if it came to no claim, for that `reason`.
  std::shared_ptr<const Checked> checked{};
  std::string reason{};
  /// The flags do not fit the models.
  bool is_refused = false;

  Verdict verdict() const { return checked ? checked->outcome.verdict() : Verdict::unknown; }
};

/// Asks such questions as `diff` does: under `strict`, and with guessed names.
class VersionChecker {
 public:
  /// All must outlive it. `pairs` are those of the old model with the new, once they are known.
  VersionChecker(Checker& checker, const ReviewTask& task, const Network& old, const std::vector<NamePair>& pairs)
      : checker_(checker), task_(task), old_(old), pairs_(pairs) {}

  /// `now` is the new model, or the old one with some of the edits.
  VersionAnswer ask(const VersionQuestion& question, const Network& now, const Budget& budget,
                    Warnings warnings = Warnings::not_sought) const;
  /// Whether a name that may be observed has a partner, and stands for something else in the other model. With the
  /// sides exchanged the flags would mean that other thing, so such a question stays open.
  bool reuses_names(const Network& now) const;
  /// The shell command that asks it of the two files.
  std::string command(const VersionQuestion& question) const;

 private:
  Checker& checker_;
  const ReviewTask& task_;
  const Network& old_;
  const std::vector<NamePair>& pairs_;
};

/// `source:P.l` is `target:P.l` with the sides exchanged.
std::vector<std::string> reversed_hiding(std::vector<std::string> names);

}  // namespace tacert
