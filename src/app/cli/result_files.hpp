#pragma once

#include "certificates/certificate.hpp"
#include "cli/options.hpp"
#include "terms/names.hpp"

namespace tacert {

/// The files that `--certificate` and `--report` ask for. They are opened before the work, so that a bad path
/// shows at once, and appear only after it.
class ResultFiles {
 public:
  explicit ResultFiles(const Options& options);

  bool has_report() const { return report_.has_value(); }

  // A worker makes each piece. It counts once it is kept, in the process that commits.
  std::string section(const Claim& claim, const Outcome& outcome) const;
  /// Gives its name, if one was asked for and written.
  std::optional<std::string> write_certificate(const Claim& claim, const Outcome& outcome, const Originals& originals);

  void keep_title(std::string_view title);
  void keep_section(std::string_view section);
  void keep_certificate(const std::string& name);
  void commit();

 private:
  const Options& options_;
  std::optional<CertificateFolder> certificates_;
  FreshNames names_;
  std::optional<Staged> report_;
  std::string title_;
  std::string sections_;
  std::size_t count_ = 0;
};

}  // namespace tacert
