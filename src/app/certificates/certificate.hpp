#pragma once

#include "certificates/originals.hpp"
#include "io/files.hpp"
#include "theorems/theory.hpp"

namespace tacert {

/// A folder with one certificate, or a collection of them, that appears whole or not at all.
class CertificateFolder {
 public:
  /// Throws `InputError` unless the destination is new, empty, or holds nothing but what tacert wrote there.
  explicit CertificateFolder(const std::filesystem::path& destination);

  /// Writes the certificate of an outcome that is proved or refuted, and says where it lies until `commit`. With a
  /// name it is one of a collection, and without one it is the folder itself.
  std::filesystem::path write(const std::string& name, const Claim& claim, const Outcome& outcome,
                              const Budget& budget = {}, const Originals& originals = {}) const;
  /// Counts it in. It may have been written by another process.
  void list(const std::string& name);
  /// Adds its SMT-LIB file to the collection, and says where that lies until `commit`.
  std::filesystem::path add_theory(const Theory& theory);
  /// Adds another file to the collection.
  void add_file(const std::string& name, const std::string& text);

  bool is_empty() const { return !single_ && certificates_.empty(); }
  void commit();

 private:
  std::filesystem::path destination_;
  Staged staged_;
  bool single_ = false;
  std::vector<std::string> certificates_;
  std::vector<std::string> theories_;
  std::vector<std::string> files_;
};

}  // namespace tacert
