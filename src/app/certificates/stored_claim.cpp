#include "certificates/stored_claim.hpp"

#include <fmt/core.h>
#include <sha2.h>

#include <set>

#include "certificates/stored_relation.hpp"
#include "io/files.hpp"
#include "loading/loading.hpp"
#include "loading/map_file.hpp"
#include "parsing/program.hpp"
#include "terms/printer.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert::certificate {
namespace {

namespace fs = std::filesystem;
using certificate::json_of;

constexpr const char* source_file = "source.tck";
constexpr const char* target_file = "target.tck";
constexpr const char* map_file = "states.map";
constexpr const char* preconditions_file = "preconditions.json";
constexpr const char* invariant_file = "invariant.json";

Preconditions::key_type key_of(ProcessEdge id, const Network& source) {
  return {source.edge(id).update, source.location(id.process, source.edge(id).target).invariant};
}

Json json_of(Preconditions remaining, const Network& source) {
  Json entries = Json::array();
  std::size_t number = 0;
  for (const ProcessId process : source.processes.ids()) {
    for (const EdgeId id : source.processes[process].edges.ids()) {
      ++number;
      const auto entry = remaining.extract(key_of({process, id}, source));
      if (!entry) continue;
      const auto& negated = entry.mapped().negated_cases;
      entries.push_back({{"edge", number - 1},
                         {"cases", json_of(entry.mapped().cases)},
                         {"negated_cases", negated ? json_of(*negated) : Json()}});
    }
  }
  return entries;
}

Preconditions preconditions_from(const Json& entries, const Network& source) {
  Preconditions preconditions;
  for (const Json& entry : entries) {
    Precondition claimed{formulas_from(entry.at("cases"), preconditions_file, source.variables), std::nullopt};
    if (const Json& negated = entry.at("negated_cases"); !negated.is_null()) {
      claimed.negated_cases = formulas_from(negated, preconditions_file, source.variables);
    }
    preconditions.emplace(key_of(edge_numbered(entry.at("edge"), source), source), std::move(claimed));
  }
  return preconditions;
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

ReachableInvariant invariant_from(const Json& entries, const Network& source) {
  ReachableInvariant invariant;
  std::size_t next = 0;
  for (const ProcessId process : source.processes.ids()) {
    ProcessInvariant& own = invariant.emplace_back();
    for (const Location& location : source.processes[process].locations) {
      const Json& entry = entries.at(next++);
      if (entry.at("location") != location.name ||
          (!source.is_lone() && entry.at("process") != source.process_names[process])) {
        throw InputError(invariant_file, {}, "its locations are not those of the source");
      }
      own.states.push_back(formulas_from(entry.at("states"), invariant_file, source.variables));
      own.assumed.push_back(entry.at("assumed").get<bool>());
    }
  }
  return invariant;
}

std::vector<ProcessId> processes_from(const Json& names, const Network& source) {
  const auto wanted = names.get<std::set<std::string>>();
  std::vector<ProcessId> found;
  for (const ProcessId id : source.processes.ids()) {
    if (wanted.contains(source.process_names[id])) found.push_back(id);
  }
  if (found.size() != wanted.size()) throw InputError(manifest_file, {}, "the source lacks a process that it names");
  return found;
}

/// Deep nesting is refused, since JSON values are copied and printed by recursion.
Json as_ordered(nlohmann::json value, int depth, const fs::path& path) {
  if (depth > 32) throw InputError(path, {}, "it is nested too deeply");
  if (!value.is_structured()) return value;
  Json result = value.is_array() ? Json::array() : Json::object();
  for (auto each = value.begin(); each != value.end(); ++each) {
    Json part = as_ordered(std::move(*each), depth + 1, path);
    if (value.is_array()) {
      result.push_back(std::move(part));
    } else {
      result.get_ref<Json::object_t&>().emplace_back(each.key(), std::move(part));
    }
  }
  return result;
}

/// With its keys sorted. The parser takes quadratic time if it keeps their order, and also if it has a callback.
Json parsed(const fs::path& path) { return as_ordered(nlohmann::json::parse(read_file(path)), 0, path); }

}  // namespace

Json json_of(const std::vector<Expr>& formulas) {
  Json texts = Json::array();
  for (const Expr formula : formulas) texts.push_back(to_text(formula, Syntax::tchecker, Large::named));
  return texts;
}

std::vector<Expr> formulas_from(const Json& texts, const char* file, const Variables& variables) {
  std::vector<Expr> formulas;
  for (const std::string& each : texts.get<std::vector<std::string>>()) {
    const SourceText text(file, each);
    formulas.push_back(parse_formula(text, text.text(), variables, Constants::wide));
  }
  return formulas;
}

std::vector<std::string> write_claim(const fs::path& folder, const Claim& claim, const Outcome& outcome) {
  std::vector<std::string> names;
  const auto add = [&](const char* name, const Writer& writer) {
    write_file(folder / name, writer);
    names.emplace_back(name);
  };
  add(source_file, [&](std::ostream& out) { write_tchecker_exactly(out, *claim.source); });
  add(target_file, [&](std::ostream& out) { write_tchecker_exactly(out, *claim.target); });
  if (!claim.needs_relation())
    add(map_file, [&](std::ostream& out) { write_map(out, claim.map, *claim.source, *claim.target); });
  if (const auto& claimed = claim.preconditions) {
    add(preconditions_file, [&](std::ostream& out) { out << dumped(json_of(*claimed, *claim.source), 1) << '\n'; });
  }
  if (const auto& invariant = outcome.invariant) {
    add(invariant_file, [&](std::ostream& out) { out << dumped(json_of(*invariant, *claim.source), 1) << '\n'; });
  }
  if (const auto& relation = outcome.relation)
    add(relation_file, [&](std::ostream& out) { write_relation(out, *relation, claim); });
  if (const auto& strategy = outcome.strategy)
    add(strategy_file, [&](std::ostream& out) { out << dumped(tacert::json_of(*strategy, claim), 1) << '\n'; });
  return names;
}

Stored read_claim(const fs::path& folder, const Json& manifest) {
  const auto text = [&](const char* name) { return SourceText(name, read_file(folder / name)); };
  const Json& files = manifest.at("files");
  const Json& stated = manifest.at("theorem");
  const Theorem theorem{word_from<Semantics>(stated.at("source_semantics")),
                        word_from<Semantics>(stated.at("target_semantics")),
                        word_from<Scope>(stated.at("scope")),
                        stated.at("invariants_hold").get<bool>(),
                        stated.contains("bisimilarity"),
                        stated.value("no_new_aborts", false)};
  if (theorem.bisimilarity && (theorem.scope != Scope::reachable || theorem.invariants_hold))
    throw InputError(manifest_file, {}, "its theorem is not one of bisimilarity");
  const bool has_map = !theorem.bisimilarity || files.contains(map_file);
  const auto source = std::make_shared<const Network>(load_for_claim(text(source_file)));
  const auto target =
      std::make_shared<const Network>((has_map ? align : align_actions)(load_for_claim(text(target_file)), *source));
  if (source->processes.size() != target->processes.size())
    throw InputError(target_file, {}, "it has not as many processes as the source");
  Stored stored{{source, target, has_map ? read_map(text(map_file), *source, *target) : NetworkMap(), theorem}, {}};
  if (theorem.bisimilarity) stored.claim.observed = observed_from(stated.at("bisimilarity"), stored.claim);
  if (manifest.contains("concerned")) stored.plan.concerned = processes_from(manifest.at("concerned"), *source);
  if (!manifest.at("conversion").is_null()) stored.claim.conversion = word_from<Conversion>(manifest.at("conversion"));
  if (!has_map) {
    if (files.contains(relation_file)) {
      stored.plan.relation = relation_from(parsed(folder / relation_file), stored.claim);
    } else {
      stored.plan.strategy = tacert::strategy_from(parsed(folder / strategy_file), stored.claim);
    }
    return stored;
  }
  if (files.contains(preconditions_file))
    stored.claim.preconditions = preconditions_from(parsed(folder / preconditions_file), *source);
  if (files.contains(invariant_file)) stored.plan.invariant = invariant_from(parsed(folder / invariant_file), *source);
  return stored;
}

std::string query_file(Obligation obligation) { return fmt::format("{}.smt2", name_of(obligation)); }

std::string query_heading(Obligation obligation, const Json& manifest) {
  const Json& theorem = manifest.at("theorem");
  const auto word = [](const Json& json) { return json.is_null() ? "none" : json.get<std::string>(); };
  std::string text = fmt::format(
      "; The obligation {}, which holds if every query below is unsat.\n; Conversion {}; {} source, {} target; scope "
      "{}; unrolling {}.\n",
      name_of(obligation), word(manifest.at("conversion")), word(theorem.at("source_semantics")),
      word(theorem.at("target_semantics")), word(theorem.at("scope")), manifest.at("unrolling").get<unsigned>());
  if (theorem.contains("bisimilarity"))  // its keys must be written in sorted order, which is how they read back
    text += fmt::format("; Strong timed bisimilarity, observing {}.\n", dumped(theorem.at("bisimilarity")));
  const Json& files = manifest.at("files");
  for (const char* name : {source_file, target_file, files.contains(map_file) ? map_file : relation_file})
    text += fmt::format("; {}  {}\n", word(files.at(name)), name);
  return text;
}

std::string digest_of(const std::string& bytes) {
  std::array<char, SHA256_DIGEST_STRING_LENGTH> digest{};
  return SHA256Data(reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size(), digest.data());
}

std::optional<Json> manifest_in(const fs::path& folder) {
  try {
    if (!fs::is_regular_file(folder / manifest_file)) return std::nullopt;
    Json manifest = parsed(folder / manifest_file);
    const bool ours = manifest.at("format").is_number() && manifest.at("versions").contains("tacert") &&
                      manifest.at("files").is_object();
    return ours ? std::optional(std::move(manifest)) : std::nullopt;
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) throw;
    return std::nullopt;
  }
}

}  // namespace tacert::certificate
