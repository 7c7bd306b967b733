#pragma once

#include "certificates/certificate.hpp"
#include "cli/options.hpp"
#include "model/names.hpp"

namespace tacert {

/// The files that `--certificate` and `--report` ask for. They are opened before the work, so that a bad path
/// shows at once, and appear only after it.
class Evidence {
 public:
  explicit Evidence(const Options& options);

  void add(const Claim& claim, const Outcome& outcome);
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
