#pragma once

#include "cli/tally.hpp"
#include "tactics/checker.hpp"

namespace tacert {

/// The process's one checker. It is never destroyed, since freeing Z3's contexts takes longer than most checks.
Checker& shared_checker(const Options& options);

/// Presents the results of `certify`, `compare`, `equiv` and `semantics` as they come.
class Results {
 public:
  explicit Results(Tally& tally) : tally_(tally) {}

  void add(const Checked& checked, const Originals& originals);
  /// For a result without evidence.
  void add(Verdict verdict, const std::string& text);
  /// In the place of so many results.
  void add_setback(Setback setback, std::size_t results = 1);
  /// Part of a result.
  void print(const std::string& text);

  void give_up_files(const Setback& setback);
  /// Commits the files, and gives the overall status.
  Status finish();

 private:
  Tally& tally_;
};

}  // namespace tacert
