#include "writers/scripts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ostream>

#include "judge/smtlib.hpp"
#include "terms/automata.hpp"

namespace tacert {

/// Names are identifiers, so none can end the comment.
std::string Scripts::comment(const Query& query, const Site& site) const {
  const Network& network = question_.network(site.side);
  const Process& process = network.processes[site.process];
  std::string place = fmt::format("{} location {}{}", name_of(site.side),
                                  network.is_lone() ? "" : network.process_names[site.process] + ".",
                                  process.locations[site.location].name);
  if (site.is_anywhere)
    place = fmt::format("{} process {}", name_of(site.side), NetworkView(network).name_of(site.process));
  if (site.partner) place += ", target location " + question_.target->location(site.process, *site.partner).name;
  if (site.action) place += ", action " + question_.target->actions[*site.action];
  if (site.edge) {
    const Edge& edge = process.edges[*site.edge];
    place += fmt::format(", edge {} to {}", network.actions[edge.action], process.locations[edge.target].name);
  }
  if (query.sites.size() > 1) place += fmt::format(" (and {} more with the same formula)", query.sites.size() - 1);
  return fmt::format("; At {},\n; unsat shows that {}.\n", place, query.statement());
}

std::size_t Scripts::write(std::ostream& out, Obligation obligation, const Budget& budget) {
  const QuerySet set = queries_.of({obligation, question_, evidence_});
  Assertions assertions(set);
  write(out, set, [&](std::size_t index) {
    budget.tick("writing queries", index, set.queries.size());
    return assertions.of(*set.queries[index]);
  });
  return set.queries.size();
}

void Scripts::write(std::ostream& out, const QuerySet& set,
                    const std::function<std::string(std::size_t)>& assertion) const {
  const Queries& queries = set.queries;
  out << "; $x is the clock or integer x, $a@2 or ($a 2) is a[2], and $x^ is x after the step.\n";
  if (!question_.is_flat())
    out << "; $x^before^ and $x^after^ are what other processes write to x before and after an update.\n";
  const auto* proof = std::get_if<RelationProof>(&evidence_);
  const bool has_more_variables =
      set.variables->declarations().size() > question_.source->variables.declarations().size();
  const bool is_on_observer = proof != nullptr && proof->with_observer;
  if (set.obligation == Obligation::steps_fused || set.obligation == Obligation::run_excluded || is_on_observer) {
    out << "; $source.x is the source's x, and $target.x the target's.\n";
  } else if (proof != nullptr) {
    out << "; $source.x is the source's x. "
        << (proof->lemmas ? "It stands for the target's too if the two are equal in the relation.\n"
                          : "The integers that the relation lists are numbers here, case by case.\n");
  }
  if (set.obligation == Obligation::run_excluded)
    out << "; $run.clock@i is the time since the i-th visible step. The set's integers are numbers here.\n";
  if (set.obligation != Obligation::steps_fused &&
      (is_on_observer || (has_more_variables && map_proof_in(evidence_) != nullptr)))
    out << "; $at.P is the index of the location of P, and $by.P that of the edge which it takes.\n";
  if (!set.unrolling.suffices) out << "; any1, any2 and so on stand for what a loop does beyond the unrolling.\n";
  out << "(set-logic ALL)\n";
  for (std::size_t index = 0; index < queries.size(); ++index) {
    const Query& query = *queries[index];
    out << fmt::format("\n; Query {} of {}.\n", index + 1, queries.size()) << comment(query, query.sites[0])
        << "(push 1)\n"
        << assertion(index) << "(check-sat)\n(pop 1)\n";
  }
}

std::string Scripts::sample(const ObligationResult& result) {
  constexpr std::size_t tried = 20;
  const auto is_wanted = [&](const Site& site) {
    if (!result.counterexample) return true;
    const Witness& witness = result.counterexample->witness;
    const Events* action = witness.label ? std::get_if<Events>(&*witness.label) : nullptr;
    return site.side == witness.side && site.location == witness.state.locations[site.process] && !site.edge &&
           (!site.action ||
            (action != nullptr && std::ranges::count(*action, std::pair(site.process, *site.action)) > 0));
  };
  std::string best;
  std::size_t count = 0;
  const QuerySet set = queries_.of({result.obligation, question_, evidence_});
  Assertions assertions(set);
  for (const auto& query : set.queries) {
    const auto site = std::ranges::find_if(query->sites, is_wanted);
    if (site == query->sites.end()) continue;
    std::string text = comment(*query, *site) + assertions.of(*query);
    if (text.size() > best.size()) best = std::move(text);
    if (++count == tried) break;
  }
  return best;
}

}  // namespace tacert
