#include "certificates/certificate.hpp"

#include <fmt/core.h>
#include <z3.h>

#include <algorithm>

#include "certificates/claim_files.hpp"
#include "judge/smtlib.hpp"
#include "terms/batches.hpp"
#include "theorems/questions.hpp"
#include "writers/scripts.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;
using namespace certificate;

bool holds_only_ours(const fs::path& folder) {
  const std::optional<Json> manifest = manifest_in(folder);
  if (!manifest) return false;
  const Json inner = manifest->value("certificates", Json::array());
  return std::all_of(fs::directory_iterator(folder), fs::directory_iterator(), [&](const fs::directory_entry& entry) {
    const std::string name = entry.path().filename();
    if (!entry.is_directory()) return name == manifest_file || manifest->at("files").contains(name);
    return std::count(inner.begin(), inner.end(), name) > 0 && holds_only_ours(entry.path());
  });
}

const fs::path& replaceable(const fs::path& folder) {
  try {
    if (!fs::exists(fs::symlink_status(folder))) return folder;
    if (!fs::is_directory(folder)) throw InputError(folder, {}, "it exists and is not a folder; choose another name");
    if (fs::is_empty(folder) || holds_only_ours(folder)) return folder;
  } catch (const fs::filesystem_error& error) {
    throw InputError(folder, {}, "cannot write it: " + error.code().message());
  }
  throw InputError(folder, {}, "it exists and is not a certificate, or holds other files too; choose another folder");
}

Json manifest_head(const char* kind) {
  return {
      {"format", format}, {"kind", kind}, {"versions", {{"tacert", TACERT_VERSION}, {"z3", Z3_get_full_version()}}}};
}

void list_file(Json& manifest, const fs::path& folder, const std::string& name) {
  manifest["files"][name] = digest_of(read_file(folder / name));
}

void write_certificate(const fs::path& folder, const Claim& claim, const Outcome& outcome, const Budget& budget,
                       const Originals& originals) {
  Json manifest = manifest_head("certificate");
  manifest["verdict"] = name_of(outcome.verdict());
  // `recheck` holds a certificate to the whole theorem of the conversion that it names.
  const bool is_conversion = claim.conversion && is_theorem_of(*claim.conversion, claim);
  manifest["conversion"] = is_conversion ? Json(name_of(*claim.conversion)) : Json();
  manifest["theorem"] = {{"source_semantics", name_of(claim.criterion.source)},
                         {"target_semantics", name_of(claim.criterion.target)},
                         {"scope", name_of(claim.criterion.scope)},
                         {"invariants_hold", claim.criterion.invariants_hold}};
  if (claim.criterion.bisimilarity) manifest["theorem"]["bisimilarity"] = json_of(claim.observed);
  if (claim.criterion.no_new_aborts) manifest["theorem"]["no_new_aborts"] = true;
  manifest["encoding"] = encoding_revision;
  const MapProof* proof = outcome.map_proof();
  manifest["unrolling"] = Premises({}, claim, outcome.evidence()).unrolling;
  for (const ProcessId id : proof != nullptr ? proof->focus : std::vector<ProcessId>())
    manifest["concerned"].push_back(claim.source->process_names[id]);
  if (originals.models.source) manifest["inputs"] = inputs_of(claim, originals);
  manifest["warnings"] = claim.warnings();
  if (!claim.notes.empty()) manifest["notes"] = claim.notes;
  if (!claim.names.pairs.empty()) manifest["names"] = json_of(claim.names.pairs);
  for (const std::string& name : write_claim(folder, claim, outcome, originals)) list_file(manifest, folder, name);

  Json& entries = manifest["obligations"] = Json::array();
  for (const ObligationResult& result : outcome.obligations()) {
    entries.push_back({{"name", name_of(result.obligation)},
                       {"verdict", name_of(result.verdict)},
                       {"assumes_invariant", result.assumes_invariant}});
  }

  // The queries come from the files as they read back, which is all that `recheck` will have.
  const Stored stored = read_claim(folder, manifest, batches_of, [](const std::string&) {});
  QuerySource queries(stored.question, budget);
  Scripts scripts(stored.question, stored.evidence, queries);
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const ObligationResult& result = outcome.obligations()[index];
    write_file(folder / query_file(result.obligation), [&](std::ostream& out) {
      out << query_heading(result.obligation, manifest);
      entries[index]["queries"] = scripts.write(out, result.obligation, budget);
    });
    list_file(manifest, folder, query_file(result.obligation));
    if (result.counterexample) entries[index]["counterexample"] = json_of(result.counterexample->witness, claim);
  }
  manifest["distinguishing"] = outcome.word() ? json_of(*outcome.word(), claim) : Json();
  write_file(folder / manifest_file, dumped(manifest, 2) + "\n");
}

}  // namespace

CertificateFolder::CertificateFolder(const fs::path& destination)
    : destination_(replaceable(destination)), staged_(destination, Staged::Kind::folder) {}

fs::path CertificateFolder::write(const std::string& name, const Claim& claim, const Outcome& outcome,
                                  const Budget& budget, const Originals& originals) const {
  fs::path folder = name.empty() ? staged_.path() : staged_.path() / name;
  if (std::error_code error; !fs::create_directory(folder, error) && error) {
    throw InputError(destination_, {}, "cannot write it: " + error.message());
  }
  staged_.fill([&] { write_certificate(folder, claim, outcome, budget, originals); });
  return folder;
}

void CertificateFolder::list(const std::string& name) {
  single_ = name.empty();
  if (!single_) certificates_.push_back(name);
}

fs::path CertificateFolder::add_theory(const Theory& theory) {
  add_file(file_name_of(theory.id), script_of(theory));
  theories_.emplace_back(name_of(theory.id));
  return staged_.path() / files_.back();
}

void CertificateFolder::add_file(const std::string& name, const std::string& text) {
  staged_.fill([&] { write_file(staged_.path() / name, text); });
  files_.push_back(name);
}

void CertificateFolder::commit() {
  if (!single_) {
    Json manifest = manifest_head("collection");
    manifest["certificates"] = certificates_;
    if (!theories_.empty()) manifest["theorems"] = {{"revision", theories_revision}, {"names", theories_}};
    manifest["files"] = Json::object();
    for (const std::string& name : files_) list_file(manifest, staged_.path(), name);
    staged_.fill([&] { write_file(staged_.path() / manifest_file, dumped(manifest, 2) + "\n"); });
  }
  replaceable(destination_);  // again, as the work may have taken long
  staged_.commit();
}

}  // namespace tacert
