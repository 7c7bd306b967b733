#include "certificates/claim_files.hpp"

#include <ostream>

#include "io/files.hpp"
#include "matching/map_file.hpp"
#include "terms/printer.hpp"
#include "writers/tchecker/writer.hpp"

namespace tacert::certificate {
namespace {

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

/// A line for each case, as there may be millions.
void write_relation(std::ostream& out, const Bisimulation& relation, const Claim& claim) {
  Json integers = Json::array();
  for (const Cell cell : relation.integers) integers.push_back(cell.name());
  out << "{\"integers\": " << dumped(integers) << ",\n \"cases\": [";
  const char* separator = "\n  ";
  for (const auto& [pair, valuations] : relation.pairs) {
    for (const auto& [values, formulas] : valuations) {
      out << std::exchange(separator, ",\n  ")
          << dumped({{"source", claim.source->location(lone, pair.first).name},
                     {"target", claim.target->location(lone, pair.second).name},
                     {"values", values},
                     {"clocks", json_of(formulas)}});
    }
  }
  out << "]}\n";
}

}  // namespace

std::vector<std::string> write_claim(const std::filesystem::path& folder, const Claim& claim, const Outcome& outcome,
                                     const Originals& originals) {
  std::vector<std::string> names;
  const auto add = [&](const char* name, const Writer& writer) {
    write_file(folder / name, writer);
    names.emplace_back(name);
  };
  add(source_file, [&](std::ostream& out) { write_tchecker_exactly(out, *claim.source); });
  add(target_file, [&](std::ostream& out) { write_tchecker_exactly(out, *claim.target); });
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
  if (const ReachableInvariant* invariant = proof != nullptr ? proof->invariant.get() : nullptr) {
    add(invariant_file, [&](std::ostream& out) { out << dumped(json_of(*invariant, *claim.source), 1) << '\n'; });
  }
  if (const auto* relation = outcome.relation())
    add(relation_file, [&](std::ostream& out) { write_relation(out, *relation, claim); });
  if (const auto* strategy = outcome.strategy())
    add(strategy_file, [&](std::ostream& out) { out << dumped(tacert::json_of(*strategy, claim), 1) << '\n'; });
  return names;
}

}  // namespace tacert::certificate
