#pragma once

#include <map>

#include "checks/checker.hpp"
#include "cli/evidence.hpp"
#include "cli/worker.hpp"

namespace tacert {

/// The process's one checker. It is never destroyed, since freeing Z3's contexts takes longer than most checks.
Checker& shared_checker(const Options& options);

/// Presents the results of `certify`, `compare` and `semantics` as they come, and keeps the overall status. A model
/// has one result for each conversion of the options, or just one.
///
/// A worker tells the parent of each change to this object. If the worker is lost, the parent can then answer for the
/// model in hand, and start another worker on the next.
class Results {
 public:
  /// Adds the results of one model. If it throws, the exception stands for all that it has not added.
  using Check = void (*)(const Options&, const std::string& model, const Loading&, Results&);

  static Status of_each_model(const Options& options, Check check);

  void add(const Claim& claim, const Outcome& outcome);
  /// For a result without evidence.
  void add(Verdict verdict, const std::string& text);
  /// For the exception in flight.
  void add_exception();
  /// Part of a result.
  void print(const std::string& text);

 private:
  enum class Change : char {
    started,
    next_model,
    warning,
    printed,
    result,
    writing,
    written,
    title,
    section,
    certificate
  };

  explicit Results(const Options& options) : options_(options), evidence_(options) {}

  void check_remaining_models(Check check);
  std::size_t results_left() const;
  void add_setback(Setback setback, std::size_t results);
  void give_up_evidence(const Setback& setback);
  void record(Change change, std::string_view text = {});
  void record(Change change, Status status);
  void apply(Change change, std::string_view text);
  void while_held(const std::function<void()>& step);
  Status finish();

  const Options& options_;
  Evidence evidence_;
  /// Null in the parent.
  Worker* worker_ = nullptr;
  Budget budget_;

  std::size_t model_ = 0;
  /// Those of the model in hand.
  std::size_t results_ = 0;
  std::vector<std::string> warnings_;

  std::map<Status, std::size_t> counts_;
  bool printed_ = false;
  bool writing_ = false;
  /// Worse than `proved` if some evidence could not be written.
  Status written_ = Status::proved;
};

/// Checks `model` against the target of the options, by the theorem of their conversion or else by their own.
void check_against_target(const Options& options, const std::string& model, const Loading& loading, Results& results);

}  // namespace tacert
