#pragma once

#include "certificates/manifest.hpp"
#include "matching/claim.hpp"
#include "matching/visibility.hpp"

// The link from a certificate to the user's files. The kernel judges the stored copies; here the files are read and
// matched again, and must give just those copies.

namespace tacert {

/// The bytes of a command's inputs, as they were read.
struct Originals {
  /// There is no target for one of tacert's own, and nothing for a model that tacert has made up.
  BySide<std::optional<std::string>> models{};
  std::optional<std::string> map{};
  Visibility visibility{};

  /// By their names in a certificate.
  std::vector<std::pair<const char*, std::string_view>> files() const;
};

namespace certificate {

/// Goes up when a reader, the matcher or the exact writer gives another text for some file.
constexpr int reading_revision = 1;

/// The manifest's `inputs`.
Json inputs_of(const Claim& claim, const Originals& originals);

/// Whether its models were read with `--open`.
bool is_open(const Json& manifest);

/// Those that the certificate holds. Empty for an older one, or one of another revision.
std::optional<Originals> originals_in(const std::filesystem::path& folder, const Json& manifest);

/// The claim that the originals give under the manifest's pairs of names, with a model that is `given` in the place of
/// the stored one. Throws `Rejection` or `InputError` unless that is the `stored` question, apart from its map.
Claim claim_from(const Originals& originals, const BySide<const Network*>& given, const std::filesystem::path& folder,
                 const Json& manifest, const Question& stored, const Budget& budget);

}  // namespace certificate
}  // namespace tacert
