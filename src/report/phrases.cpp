#include "report/phrases.hpp"

#include <fmt/format.h>

namespace tacert {

std::string values_text(const Valuation& valuation, const Variables& variables) {
  std::vector<std::string> parts;
  for (const Cell clock : variables.clocks()) {
    parts.push_back(clock.name() + "=" + valuation.clocks[variables.slot(clock)].get_str());
  }
  for (const Declaration& each : variables.declarations()) {
    if (each.variable.is_clock()) continue;
    const Integer* first = &valuation.integers[variables.slot({each.variable, 0})];
    const std::string values = fmt::format("{}", fmt::join(first, first + each.variable->size, ","));
    parts.push_back(each.variable->name + "=" + (each.variable->size == 1 ? values : "[" + values + "]"));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string state_text(const State& state, const Automaton& automaton) {
  const std::string values = values_text(state.valuation, automaton.variables);
  return fmt::format("({}{}{})", automaton.locations[state.location].name, values.empty() ? "" : ", ", values);
}

std::string label_text(const Label& label, const Claim& claim) {
  if (const auto* delay = std::get_if<Rational>(&label)) return "wait " + delay->get_str();
  return claim.target->actions[std::get<ActionId>(label)];
}

std::string word_text(const Word& word, const Claim& claim) {
  std::vector<std::string> labels;
  for (const Label& label : word) labels.push_back(label_text(label, claim));
  return fmt::format("[{}]", fmt::join(labels, ", "));
}

std::string place_text(OriginId origin, const Automaton& automaton) {
  std::vector<std::string> parts;
  for (const Origin::Part& part : automaton.origins[origin].parts) {
    const std::string process =
        automaton.process_names.size() > 1 ? automaton.process_names[part.process] + " at " : "";
    parts.push_back(fmt::format("{}{}:{}", process, automaton.file, part.position.line));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string claim_title(const Claim& claim) {
  const std::string against = claim.target->file == claim.source->file ? "" : " against " + claim.target->file;
  if (claim.conversion) return fmt::format("{} of {}{}", name_of(*claim.conversion), claim.source->file, against);
  return claim.source->file + (against.empty() ? " against itself" : against);
}

const char* obligation_meaning(Obligation obligation) {
  switch (obligation) {
    case Obligation::loop_bound: return "Every loop ends within the unrolling";
    case Obligation::reset_pred: return "The guards added are exactly the weakest preconditions of the invariants";
    case Obligation::map_total: return "The map gives every source state a target state";
    case Obligation::injective: return "No two source states have the same image";
    case Obligation::surjective: return "Every target state is an image";
    case Obligation::initial_states: return "The map sends the initial states exactly to the initial states";
    case Obligation::delay_preservation: return "A state and its image can wait alike";
    case Obligation::action_preservation: return "A state and its image can act alike";
    case Obligation::invariants_hold: return "Every reachable state of the target meets its invariant";
    case Obligation::reachable_invariant: break;
  }
  return "The set used to rule out unreachable states holds initially and is closed under steps";
}

}  // namespace tacert
