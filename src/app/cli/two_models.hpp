#pragma once

#include "checks/claims.hpp"
#include "cli/supervisor.hpp"

namespace tacert {

/// A model and the target of the options, with what pairs their names.
class TwoModels {
 public:
  TwoModels(const Options& options, const std::string& model, const Loading& loading);
  TwoModels(const TwoModels&) = delete;
  TwoModels& operator=(const TwoModels&) = delete;

  Naming naming() const;
  /// Writes the pairs, if `--map-out` asks for them.
  void keep(const NameMatch& names, Results& results) const;
  /// Unless the user or a theorem has chosen the semantics.
  void warn_of_false_starts(Claim& claim) const;

  Originals originals;
  Network source;
  Network target;

 private:
  const Options& options_;
  std::optional<SourceText> map_text_;
  std::optional<MapFile> map_;
};

}  // namespace tacert
