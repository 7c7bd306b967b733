#include "report/phrases.hpp"

#include <fmt/format.h>

#include "matching/visibility.hpp"

namespace tacert {
namespace {

constexpr std::size_t most_participants = 4;

/// `x=0`
std::string equation_text(Cell cell, const Valuation& valuation, const Variables& variables) {
  return cell.name() + "=" + value_text(cell, valuation, variables);
}

std::string events_text(const Events& action, const Claim& claim) {
  const auto& names = claim.source->process_names;
  const Events::value_type* sender = action.size() > 1 ? sender_in(action, claim) : nullptr;
  std::vector<std::string> others;
  for (const auto& each : action) {
    if (&each != sender) others.push_back(names[each.first]);
  }
  const std::string who = some_of(others, most_participants);
  if (sender != nullptr)
    return fmt::format("{} -> {}: {}", names[sender->first], who, channel_end(sender->second, claim)->channel);
  if (std::ranges::all_of(action, [&](const auto& each) { return each.second == action[0].second; }))
    return who + ": " + action_text(action[0].second, claim);
  const auto with_action = [&](const auto& each) { return names[each.first] + ": " + action_text(each.second, claim); };
  return some_of(texts_of(action, with_action), most_participants);
}

/// Our conversions keep the origin of what they change.
template <class Item, class Items, class Label>
OriginId origin_of(const Claim& claim, Side side, const Item& item, const Items& of_source, Label Item::*label) {
  const auto is_original = [&](const Item& each) { return each.origin == item.origin && each.*label == item.*label; };
  const bool is_as_read = side == Side::source || !claim.own_target || std::ranges::any_of(of_source, is_original);
  return is_as_read ? item.origin : OriginId();
}

std::vector<std::string> labels_in(const Header& model, OriginId origin, std::string Origin::*label) {
  std::vector<std::string> texts;
  for (const OriginId each : origins_in(model, origin)) {
    if (const std::string& text = model.origins[each].*label; !text.empty()) texts.push_back(text);
  }
  return texts;
}

}  // namespace

std::string value_text(Cell cell, const Valuation& valuation, const Variables& variables) {
  const std::size_t slot = variables.slot(cell);
  return cell.variable.is_clock() ? valuation.clocks[slot].get_str() : std::to_string(valuation.integers[slot]);
}

std::string values_text(const Valuation& valuation, const Variables& variables, const Focus& focus) {
  std::vector<std::string> parts = texts_of(focus.cells ? *focus.cells : variables.clocks(),
                                            [&](Cell each) { return equation_text(each, valuation, variables); });
  for (const Declaration& each : variables.declarations()) {
    if (focus.cells || each.variable.is_clock()) continue;
    const Integer* first = &valuation.integers[variables.slot({each.variable, 0})];
    const std::string values = fmt::format("{}", fmt::join(first, first + each.variable->size, ","));
    parts.push_back(each.variable->name + "=" + (each.variable->size == 1 ? values : "[" + values + "]"));
  }
  return fmt::format("{}", fmt::join(parts, ", "));
}

std::string location_text(const Network& network, ProcessId process, LocationId location) {
  return (network.is_lone() ? "" : network.process_names[process] + ".") + network.location(process, location).name;
}

std::string locations_text(const LocationVector& locations, const Network& network, const Focus& focus) {
  const auto text = [&](ProcessId id) { return location_text(network, id, locations[id]); };
  return fmt::format("{}", fmt::join(texts_of(focus.processes, text), ", "));
}

std::string state_text(const State& state, const Network& network, const Focus& focus) {
  const std::string values = values_text(state.valuation, network.variables, focus);
  const bool is_whole = !focus.cells && focus.processes.size() == state.locations.size();
  return fmt::format("({}{}{}{})", locations_text(state.locations, network, focus), values.empty() ? "" : ", ", values,
                     is_whole ? "" : ", ...");
}

std::vector<std::string> labels_text(const Network& network, const LocationVector& locations) {
  return texts_of(labels_at(network, locations),
                  [](const std::string& each) { return each.substr(each.starts_with(location_mark) ? 1 : 0); });
}

std::size_t count_of(const SymbolicStates& states) {
  std::size_t count = 0;
  for (const auto& [vector, cases] : states.at) {
    for (const auto& each : cases) count += each.second.size();
  }
  return count;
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
  for (const Cell each : different_cells(before.valuation, after.valuation, network.variables))
    changes.values.push_back(equation_text(each, after.valuation, network.variables));
  return changes;
}

Rational duration_of(const Label& label) {
  return std::holds_alternative<Rational>(label) ? std::get<Rational>(label) : Rational(0);
}

const ChannelEnd* channel_end(ActionId action, const Claim& claim) {
  if (claim.is_flat()) return nullptr;
  for (const Side side : both_sides) {
    const auto& ends = claim.network(side).channel_ends;
    if (const auto found = ends.find(claim.target->actions[action]); found != ends.end()) return &found->second;
  }
  return nullptr;
}

const Events::value_type* sender_in(const Events& action, const Claim& claim) {
  for (const auto& each : action) {
    if (const ChannelEnd* end = channel_end(each.second, claim); end != nullptr && end->sends) return &each;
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
  return claim.is_flat() ? action_text(action.at(0).second, claim) : events_text(action, claim);
}

std::string doing_text(const Label& label, const Claim& claim) {
  const std::string text = label_text(label, claim);
  return std::holds_alternative<Rational>(label) ? text : "do `" + text + "`";
}

std::string word_text(const Word& word, const Claim& claim) {
  const auto labels = texts_of(word, [&](const Label& label) { return label_text(label, claim); });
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
  return some_of(texts_of(step.edges, [&](ProcessEdge id) { return place_text(network.edge(id).origin, network); }), 2);
}

std::string condition_in(const Header& model, OriginId origin) {
  const std::vector<std::string> texts = labels_in(model, origin, &Origin::condition);
  return fmt::format(fmt::runtime(texts.size() > 1 ? "({})" : "{}"), fmt::join(texts, ") && ("));
}

std::string update_in(const Header& model, OriginId origin) {
  return fmt::to_string(fmt::join(labels_in(model, origin, &Origin::update), ", "));
}

std::string written_invariant(const Claim& claim, Side side, ProcessId process, LocationId location) {
  const Network& network = claim.network(side);
  return condition_in(network, origin_of(claim, side, network.location(process, location),
                                         claim.process(Side::source, process).locations, &Location::invariant));
}

Selection::Written written_edge(const Claim& claim, Side side, ProcessEdge id) {
  const Network& network = claim.network(side);
  const Edge& edge = network.edge(id);
  const auto& of_source = claim.process(Side::source, id.process).edges;
  return {action_text(edge.action, claim), condition_in(network, origin_of(claim, side, edge, of_source, &Edge::guard)),
          update_in(network, origin_of(claim, side, edge, of_source, &Edge::update))};
}

std::string claim_title(const Claim& claim) {
  const std::string against = claim.target->file == claim.source->file ? "" : " against " + claim.target->file;
  if (claim.conversion) return fmt::format("{} of {}{}", name_of(*claim.conversion), claim.source->file, against);
  return claim.source->file + (against.empty() ? " against itself" : against);
}

}  // namespace tacert
