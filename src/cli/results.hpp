#pragma once

#include <map>

#include "cli/evidence.hpp"
#include "driver/checker.hpp"
#include "formats/loading.hpp"

namespace tacert {

/// The process's one checker. It is never destroyed, since freeing Z3's contexts takes longer than most checks.
Checker& shared_checker(const Options& options);

/// Puts the `--map` file, if there is one, in the place of the claim's map.
void apply_map_option(const Options& options, Claim& claim);

/// Presents the results of `certify` and `compare` as they come, and keeps the overall status.
class Results {
 public:
  explicit Results(const Options& options);

  /// For the next model: starts its clock, and keeps its warnings for a result that has no claim.
  Loading loading();
  void add(const Claim& claim, const Outcome& outcome);
  /// For the exception in flight, which kept each of `conversions` of `model` from being checked.
  void add_exception(const std::string& model, const std::vector<std::optional<Conversion>>& conversions);
  Status finish();

 private:
  const Options& options_;
  Evidence evidence_;
  std::map<Status, std::size_t> counts_;
  /// Worse than `proved` if some evidence could not be written.
  Status writing_ = Status::proved;
  std::vector<std::string> warnings_;
  bool printed_ = false;
};

}  // namespace tacert
