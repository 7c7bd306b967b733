#include "certificates/certificate.hpp"

#include <z3.h>

#include <algorithm>

#include "judge/smtlib.hpp"
#include "matching/map_file.hpp"
#include "obligations/observer.hpp"
#include "terms/batches.hpp"
#include "terms/printer.hpp"
#include "theorems/questions.hpp"
#include "writers/scripts.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;
using namespace certificate;

using tacert::json_of;

Json json_of(const std::vector<Expr>& formulas) {
  Json texts = Json::array();
  for (const Expr formula : formulas) texts.push_back(to_text(formula, Syntax::tchecker, Large::named));
  return texts;
}

Json json_of(Preconditions remaining, const Network& source) {
  Json entries = Json::array();
  std::size_t number = 0;
  for (const ProcessId process : source.processes.ids()) {
    for (const EdgeId id : source.processes[process].edges.ids()) {
      ++number;
      const Edge& edge = source.edge({process, id});
      const auto entry = remaining.extract({edge.update, source.location(process, edge.target).invariant});
      if (!entry) continue;
      const auto& negated = entry.mapped().negated_cases;
      entries.push_back({{"edge", number - 1},
                         {"cases", json_of(entry.mapped().cases)},
                         {"negated_cases", negated ? json_of(*negated) : Json()}});
    }
  }
  return entries;
}

Json json_of(const ReachableInvariant& invariant, const Network& source) {
  Json entries = Json::array();
  for (const ProcessId process : source.processes.ids()) {
    for (const LocationId id : source.processes[process].locations.ids()) {
      entries.push_back({{"location", source.location(process, id).name},
                         {"assumed", bool{invariant[process].assumed[id]}},
                         {"states", json_of(invariant[process].states[id])}});
      if (!source.is_lone()) entries.back()["process"] = source.process_names[process];
    }
  }
  return entries;
}

Json names_of(const std::vector<ProcessId>& processes, const Network& source) {
  Json names = Json::array();
  for (const ProcessId id : processes) names.push_back(source.process_names[id]);
  return names;
}

/// A line for each lemma.
void write_lemmas(std::ostream& out, const Lemmas& lemmas, const Network& source) {
  out << "{\"context\": " << dumped(names_of(lemmas.context, source)) << ",\n \"lemmas\": [";
  const char* separator = "\n  ";
  for (const Lemma& each : lemmas.all) {
    out << std::exchange(separator, ",\n  ")
        << dumped({{"formula", json_of(std::vector{each.formula})[0]}, {"others", name_of(each.others)}});
  }
  out << "]}\n";
}

Json names_of(const std::vector<Cell>& cells) {
  Json names = Json::array();
  for (const Cell cell : cells) names.push_back(cell.name());
  return names;
}

Json indices_of(const LocationVector& vector) {
  Json indices = Json::array();
  for (const LocationId l : vector) indices.push_back(l.index);
  return indices;
}

Json json_of(const std::vector<Integer>& values) {
  Json listed = Json::array();
  for (const Integer each : values) listed.push_back(each == any_value ? Json() : Json(each));
  return listed;
}

void write_states(std::ostream& out, const SymbolicStates& states) {
  out << "{\"integers\": " << dumped(names_of(states.integers)) << ",\n \"states\": [";
  const char* separator = "\n  ";
  for (const auto& [vector, valuations] : states.at) {
    for (const auto& [values, formulas] : valuations) {
      out << std::exchange(separator, ",\n  ")
          << dumped({{"locations", indices_of(vector)}, {"values", json_of(values)}, {"clocks", json_of(formulas)}});
    }
  }
  out << "]}\n";
}

void write_invariant(std::ostream& out, const Invariant& invariant, const Network& source) {
  if (const auto* lemmas = invariant.as<Lemmas>()) return write_lemmas(out, *lemmas, source);
  if (const auto* states = invariant.as<SymbolicStates>()) return write_states(out, *states);
  out << dumped(json_of(*invariant.as<ReachableInvariant>(), source), 1) << '\n';
}

/// A line for each case, as there may be millions.
void write_relation(std::ostream& out, const Bisimulation& relation, const Claim& claim) {
  out << "{\"integers\": " << dumped(names_of(relation.integers)) << ",\n \"cases\": [";
  const char* separator = "\n  ";
  for (const auto& [pair, valuations] : relation.pairs) {
    for (const auto& [values, formulas] : valuations) {
      const auto place = [&](Side side, const LocationVector& vector) {
        return claim.is_flat() ? Json(claim.network(side).location(lone, vector[lone]).name) : indices_of(vector);
      };
      out << std::exchange(separator, ",\n  ")
          << dumped({{"source", place(Side::source, pair.first)},
                     {"target", place(Side::target, pair.second)},
                     {"values", json_of(values)},
                     {"clocks", json_of(formulas)}});
    }
  }
  if (claim.hiding) out << "],\n \"answers\": [";
  separator = "\n  ";
  for (const Side side : both_sides) {
    for (const auto& [start, paths] : relation.paths[side]) {
      for (const AnswerPath& path : paths) {
        out << std::exchange(separator, ",\n  ")
            << dumped({{"side", name_of(side)},
                       {"from", indices_of(start)},
                       {"steps", json_of(path, claim.network(side))}});
      }
    }
  }
  out << "]}\n";
}

/// A line for each process.
void write_relation(std::ostream& out, const RelationLemmas& lemmas, const Claim& claim) {
  Json equal = Json::array();
  for (const BySide<Variable>& each : lemmas.layout.equal)
    equal.push_back({{"source", each.source->name}, {"target", each.target->name}});
  out << "{\"equal\": " << dumped(equal)
      << ",\n \"located\": " << dumped(names_of(lemmas.layout.located, *claim.source))
      << ",\n \"focus\": " << dumped(names_of(lemmas.focus, *claim.source))
      << ",\n \"global\": " << dumped(json_of(conjuncts(lemmas.global))) << ",\n \"processes\": [";
  const char* separator = "\n  ";
  for (const auto& pairs : lemmas.pairs) {
    Json entries = Json::array();
    for (const auto& [locations, lemma] : pairs)
      entries.push_back(
          {{"locations", indices_of({locations.first, locations.second})}, {"lemmas", json_of(conjuncts(lemma))}});
    out << std::exchange(separator, ",\n  ") << dumped(entries);
  }
  out << "]}\n";
}

Json json_of(const Reduction& reduction) {
  Json json;
  for (const Side side : both_sides) {
    Json& own = json[name_of(side)] = {{"fused", Json::array()}, {"listeners", Json::array()}};
    for (const auto& [id, l] : reduction.fused[side]) own["fused"].push_back(Json::array({id.index, l.index}));
    for (const ProcessId id : reduction.listeners[side]) own["listeners"].push_back(id.index);
  }
  return json;
}

/// The models, the user's own files, the map and the evidence. Gives the names of the files.
std::vector<std::string> write_claim(const std::filesystem::path& folder, const Claim& claim, const Outcome& outcome,
                                     const Originals& originals) {
  std::vector<std::string> names;
  const auto add = [&](const char* name, const Writer& writer) {
    write_file(folder / name, writer);
    names.emplace_back(name);
  };
  add(source_file, [&](std::ostream& out) { write_tchecker_exactly(out, *as_stated(claim).source); });
  add(target_file, [&](std::ostream& out) { write_tchecker_exactly(out, *as_stated(claim).target); });
  for (const auto& [name, bytes] : originals.files()) add(name, [text = bytes](std::ostream& out) { out << text; });
  const MapProof* proof = outcome.map_proof();
  if (proof != nullptr)
    add(map_file, [&](std::ostream& out) {
      write_map(out, claim.criterion.bisimilarity && proof->map ? *proof->map : claim.map, *claim.source,
                *claim.target);
    });
  if (const auto& claimed = claim.preconditions) {
    add(preconditions_file, [&](std::ostream& out) { out << dumped(json_of(*claimed, *claim.source), 1) << '\n'; });
  }
  if (proof != nullptr && proof->invariant)
    add(invariant_file, [&](std::ostream& out) { write_invariant(out, proof->invariant, *claim.source); });
  if (const auto* relation = outcome.relation())
    add(relation_file, [&](std::ostream& out) { write_relation(out, *relation, claim); });
  if (const auto* lemmas = outcome.relation_lemmas())
    add(relation_file, [&](std::ostream& out) { write_relation(out, *lemmas, claim); });
  if (const auto* lemmas = outcome.observer_lemmas())
    add(relation_file, [&](std::ostream& out) { write_lemmas(out, *lemmas, with_observer(claim).network); });
  if (const auto* unmatched = outcome.unmatched_run()) {
    add(run_file, [&](std::ostream& out) { out << dumped(json_of(*unmatched, claim), 1) << '\n'; });
    add(invariant_file, [&](std::ostream& out) { write_states(out, unmatched->invariant); });
  }
  if (const auto* strategy = outcome.strategy())
    add(strategy_file, [&](std::ostream& out) { out << dumped(tacert::json_of(*strategy, claim), 1) << '\n'; });
  return names;
}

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
  if (claim.criterion.simulation) manifest["theorem"]["simulation"] = true;
  if (claim.hiding) manifest["theorem"]["hiding"] = hiding_json(as_stated(claim));
  if (claim.reduction) manifest["reduction"] = json_of(*claim.reduction);
  manifest["encoding"] = encoding_revision;
  const MapProof* proof = outcome.map_proof();
  manifest["unrolling"] = Premises({}, claim, outcome.evidence()).unrolling.turns;
  if (proof != nullptr && !proof->unrolling.suffices) manifest["open_loops"] = true;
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
