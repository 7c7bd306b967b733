#pragma once

#include "io/files.hpp"
#include "model/budget.hpp"
#include "model/outcome.hpp"

namespace tacert {

/// A folder with one certificate, or a collection of them, that appears whole or not at all.
class CertificateFolder {
 public:
  /// Throws `InputError` unless the destination is new, empty, or holds nothing but what tacert wrote there.
  explicit CertificateFolder(const std::filesystem::path& destination);

  /// Makes the folder the certificate of one outcome, which is proved or refuted.
  void write(const Claim& claim, const Outcome& outcome, const Budget& budget = {});

  /// Adds a certificate to the collection, and says where it lies until `commit`.
  std::filesystem::path add(const std::string& name, const Claim& claim, const Outcome& outcome,
                            const Budget& budget = {});
  /// Adds another file to the collection.
  void add_file(const std::string& name, const std::string& text);

  bool is_empty() const { return !single_ && certificates_.empty(); }
  void commit();

 private:
  std::filesystem::path destination_;
  Staged staged_;
  bool single_ = false;
  std::vector<std::string> certificates_;
  std::vector<std::string> files_;
};

}  // namespace tacert
