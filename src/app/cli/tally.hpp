#pragma once

#include <map>

#include "cli/result_files.hpp"
#include "cli/worker.hpp"

namespace tacert {

/// How far a command has come with its models. A model has one result for each conversion of the options, or just one.
///
/// A worker tells the parent of each change. If the worker is lost, the parent can then answer for the model in hand.
struct Tally {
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

  explicit Tally(const Options& given) : options(given), files(given) {}

  void record(Change change, std::string_view text = {});
  void record(Change change, Status status);
  void apply(Change change, std::string_view text);
  std::size_t results_left() const { return std::max<std::size_t>(options.conversions.size(), 1) - results; }
  /// Output is outside the time limit, which goes on to count if the model has more results to come.
  void while_held(const std::function<void()>& step);

  const Options& options;
  ResultFiles files;
  /// Null in the parent.
  Worker* worker = nullptr;
  Budget budget;

  std::size_t model = 0;
  /// Those of the model in hand.
  std::size_t results = 0;
  std::vector<std::string> warnings;

  std::map<Status, std::size_t> counts;
  bool printed = false;
  bool writing = false;
  /// Worse than `proved` if some evidence could not be written.
  Status written = Status::proved;
};

}  // namespace tacert
