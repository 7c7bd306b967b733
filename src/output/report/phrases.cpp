#include "report/phrases.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tacert {
namespace {

constexpr std::size_t most_participants = 4;

std::string value_text(Cell cell, const Valuation& valuation, const Variables& variables) {
  const std::size_t slot = variables.slot(cell);
  return cell.name() + "=" +
         (cell.variable.is_clock() ? valuation.clocks[slot].get_str() : std::to_string(valuation.integers[slot]));
}

std::string joint_text(const Events& action, const Claim& claim) {
  const auto& names = claim.source->process_names;
  std::vector<std::string> others;
  std::vector<std::string> with_actions;
  const Events::value_type* sender = nullptr;
  for (const auto& each : action) {
    const ChannelEnd* end = channel_end(each.second, claim);
    with_actions.push_back(names[each.first] + ": " + action_text(each.second, claim));
    if (sender == nullptr && end != nullptr && end->sends) {
      sender = &each;
    } else {
      others.push_back(names[each.first]);
    }
  }
  if (sender != nullptr && !others.empty()) {
    return fmt::format("{} -> {}: {}", names[sender->first], some_of(others, most_participants),
                       channel_end(sender->second, claim)->channel);
  }
  const auto is_alike = [&](const auto& each) { return each.second == action[0].second; };
  if (action.size() == 1 || !std::all_of(action.begin(), action.end(), is_alike))
    return some_of(with_actions, most_participants);
  return some_of(others, most_participants) + ": " + action_text(action[0].second, claim);
}

}  // namespace

std::string values_text(const Valuation& valuation, const Variables& variables) {
  std::vector<std::string> parts;
  for (const Cell clock : variables.clocks()) parts.push_back(value_text(clock, valuation, variables));
  for (const Declaration& each : variables.declarations()) {
    if (each.variable.is_clock()) continue;
    const Integer* first = &valuation.integers[variables.slot({each.variable, 0})];
    const std::string values = fmt::format("{}", fmt::join(first, first + each.variable->size, ","));
    parts.push_back(each.variable->name + "=" + (each.variable->size == 1 ? values : "[" + values + "]"));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string values_text(const Valuation& valuation, const Variables& variables, const Focus& focus) {
  if (!focus.cells) return values_text(valuation, variables);
  std::vector<std::string> parts;
  for (const Cell cell : *focus.cells) parts.push_back(value_text(cell, valuation, variables));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string location_text(const Network& network, ProcessId process, LocationId location) {
  return (network.is_lone() ? "" : network.process_names[process] + ".") + network.location(process, location).name;
}

std::string locations_text(const LocationVector& locations, const Network& network, const Focus& focus) {
  std::vector<std::string> parts;
  parts.reserve(focus.processes.size());
  for (const ProcessId id : focus.processes) parts.push_back(location_text(network, id, locations[id]));
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string state_text(const State& state, const Network& network, const Focus& focus) {
  const std::string values = values_text(state.valuation, network.variables, focus);
  const bool is_whole = !focus.cells && focus.processes.size() == state.locations.size();
  return fmt::format("({}{}{}{})", locations_text(state.locations, network, focus), values.empty() ? "" : ", ", values,
                     is_whole ? "" : ", ...");
}

std::string sentence(std::string text) {
  if (!text.empty() && text[0] >= 'a' && text[0] <= 'z') text[0] = static_cast<char>(text[0] - 'a' + 'A');
  return text + ".";
}

std::string some_of(std::vector<std::string> parts, std::size_t most) {
  if (parts.size() <= most) return fmt::format("{}", fmt::join(parts, ", "));
  const std::size_t more = parts.size() - (most - 1);
  parts.resize(most - 1);
  return fmt::format("{} and {} more", fmt::join(parts, ", "), more);
}

Changes changes_of(const State& before, const Step& step, const Network& network) {
  Changes changes;
  if (step.edges.empty()) return changes;
  const State& after = step.reached;
  for (const ProcessEdge id : step.edges) {
    if (after.locations[id.process] != before.locations[id.process])
      changes.locations.push_back(location_text(network, id.process, after.locations[id.process]));
  }
  const Variables& variables = network.variables;
  for (std::size_t slot = 0; slot < variables.integers().size(); ++slot) {
    if (after.valuation.integers[slot] != before.valuation.integers[slot])
      changes.values.push_back(value_text(variables.integers()[slot], after.valuation, variables));
  }
  for (std::size_t slot = 0; slot < variables.clocks().size(); ++slot) {
    if (after.valuation.clocks[slot] != before.valuation.clocks[slot])
      changes.values.push_back(value_text(variables.clocks()[slot], after.valuation, variables));
  }
  return changes;
}

const ChannelEnd* channel_end(ActionId action, const Claim& claim) {
  if (claim.is_flat()) return nullptr;
  for (const Side side : both_sides) {
    const auto& ends = claim.network(side).channel_ends;
    if (const auto found = ends.find(claim.target->actions[action]); found != ends.end()) return &found->second;
  }
  return nullptr;
}

std::string action_text(ActionId action, const Claim& claim) {
  const ChannelEnd* end = channel_end(action, claim);
  if (end == nullptr) return claim.target->actions[action];
  return end->channel + (end->sends ? "!" : "?");
}

std::string label_text(const Label& label, const Claim& claim) {
  if (const auto* delay = std::get_if<Rational>(&label)) return "wait " + delay->get_str();
  const auto& action = std::get<Events>(label);
  return claim.is_flat() ? action_text(action.at(0).second, claim) : joint_text(action, claim);
}

std::string doing_text(const Label& label, const Claim& claim) {
  const std::string text = label_text(label, claim);
  return std::holds_alternative<Rational>(label) ? text : "do `" + text + "`";
}

std::string word_text(const Word& word, const Claim& claim) {
  std::vector<std::string> labels;
  for (const Label& label : word) labels.push_back(label_text(label, claim));
  return fmt::format("[{}]", fmt::join(labels, claim.is_flat() ? ", " : "; "));
}

std::string place_text(OriginId origin, const Header& model) { return place_text(model.origins[origin].parts, model); }

std::string place_text(const std::vector<Origin::Part>& places, const Header& model) {
  std::vector<std::string> parts;
  for (const Origin::Part& part : places) {
    const std::string process = model.process_names.size() > 1 ? model.process_names[part.process] + " at " : "";
    parts.push_back(fmt::format("{}{}:{}", process, model.file, part.position.line));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string places_text(const Step& step, const Network& network) {
  std::vector<std::string> places;
  places.reserve(step.edges.size());
  for (const ProcessEdge id : step.edges) places.push_back(place_text(network.edge(id).origin, network));
  return some_of(std::move(places), 2);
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
    case Obligation::starts_related: return "Each initial state is related to one of the other side";
    case Obligation::delays_matched: return "Related states can wait alike, and stay related";
    case Obligation::actions_matched: return "Each edge of either side has an answer that keeps the states related";
    case Obligation::observations_agree: return "Related states agree on the integers and labels that are observed";
    case Obligation::no_new_aborts: return "The target has an invalid evaluation only where the source has one";
    case Obligation::reachable_invariant: break;
  }
  return "The set used to rule out unreachable states holds initially and is closed under steps";
}

}  // namespace tacert
