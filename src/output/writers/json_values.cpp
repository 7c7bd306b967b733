#include "writers/json_values.hpp"

#include <algorithm>
#include <charconv>

namespace tacert {
namespace {

Json json_of(const Label& label, const Claim& claim) {
  if (const auto* delay = std::get_if<Rational>(&label)) return {{"delay", delay->get_str()}};
  const auto& action = std::get<Events>(label);
  if (claim.is_flat()) return {{"action", claim.target->actions[action.at(0).second]}};
  std::string joined;
  Json::object_t participants;
  for (const auto& [process, own] : action) {
    const std::string& name = claim.source->process_names[process];
    joined += (joined.empty() ? "" : "_") + name + "_" + claim.target->actions[own];
    participants.emplace_back(name, claim.target->actions[own]);
  }
  return {{"action", joined}, {"participants", participants}};
}

Json json_of(const Step& step, Side side, const Claim& claim) {
  const Network& network = claim.network(side);
  Json entry = json_of(step.label, claim);
  entry["state"] = json_of(step.reached, network);
  if (!step.edges.empty()) entry["edge"] = number_of(step.edges[0], network);
  for (const ProcessEdge& each : step.edges) {
    if (!claim.is_flat()) entry["edges"].push_back(number_of(each, network));
  }
  return entry;
}

Json json_of(const Run& run, const Claim& claim) {
  Json entries = Json::array({{{"state", json_of(run.start, *claim.source)}}});
  for (const Step& step : run.steps) entries.push_back(json_of(step, Side::source, claim));
  return entries;
}

Rational rational_from(const Json& json) {
  Rational value;
  if (value.set_str(json.get<std::string>(), 10) != 0 || value.get_den() == 0) {
    throw std::invalid_argument(dumped(json) + " is not a rational");
  }
  value.canonicalize();
  return value;
}

template <class Key, class Value, class Matches>
Key id_from(const Table<Key, Value>& table, const Json& name, const Matches& matches) {
  const std::string wanted = name.get<std::string>();
  const auto found =
      std::find_if(table.begin(), table.end(), [&](const Value& each) { return matches(each) == wanted; });
  if (found == table.end()) throw std::invalid_argument("there is no " + dumped(name));
  return Key(static_cast<std::size_t>(found - table.begin()));
}

/// From a copy with sorted keys, as a lookup in an ordered object takes linear time.
State state_from(const nlohmann::json& json, const Network& network) {
  const auto name = [](const Location& location) -> const std::string& { return location.name; };
  State state;
  for (const ProcessId id : network.processes.ids()) {
    const Json place = network.is_lone() ? json.at("location") : json.at("processes").at(network.process_names[id]);
    state.locations.push_back(id_from(network.processes[id].locations, place, name));
  }
  for (const Cell clock : network.variables.clocks()) {
    state.valuation.clocks.push_back(rational_from(json.at("clocks").at(clock.name())));
  }
  for (const Cell cell : network.variables.integers()) {
    state.valuation.integers.push_back(json.at("ints").at(cell.name()).get<Integer>());
  }
  return state;
}

Label label_from(const Json& json, const Claim& claim) {
  if (json.contains("delay")) return rational_from(json.at("delay"));
  const auto action_from = [&](const Json& name) { return id_from(claim.target->actions, name, std::identity()); };
  if (claim.is_flat()) return Events{{lone, action_from(json.at("action"))}};
  Events action;
  for (const auto& [process, own] : json.at("participants").items())
    action.emplace_back(id_from(claim.source->process_names, process, std::identity()), action_from(own));
  std::sort(action.begin(), action.end());
  return action;
}

std::vector<ProcessEdge> edges_from(const Json& json, const Network& network) {
  if (!json.contains("edge")) return {};
  if (!json.contains("edges")) return {edge_numbered(json.at("edge"), network)};
  std::vector<ProcessEdge> edges;
  for (const Json& each : json.at("edges")) edges.push_back(edge_numbered(each, network));
  return edges;
}

Step step_from(const Json& json, Side side, const Claim& claim) {
  const Network& network = claim.network(side);
  return {label_from(json, claim), edges_from(json, network), state_from(json.at("state"), network)};
}

}  // namespace

std::string dumped(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::size_t number_of(ProcessEdge edge, const Network& network) {
  std::size_t number = edge.edge.index;
  for (ProcessId id; id < edge.process; ++id.index) number += network.processes[id].edges.size();
  return number;
}

ProcessEdge edge_numbered(const Json& number, const Network& network) {
  auto rest = number.get<std::size_t>();
  for (const ProcessId id : network.processes.ids()) {
    if (rest < network.processes[id].edges.size()) return {id, EdgeId(rest)};
    rest -= network.processes[id].edges.size();
  }
  throw std::invalid_argument("there is no edge " + dumped(number));
}

Json json_of(const State& state, const Network& network) {
  const Variables& variables = network.variables;
  // The names differ, so they are appended: a lookup in an ordered object takes linear time.
  Json::object_t clocks;
  Json::object_t ints;
  for (const Cell clock : variables.clocks())
    clocks.emplace_back(clock.name(), state.valuation.clocks[variables.slot(clock)].get_str());
  for (const Cell cell : variables.integers())
    ints.emplace_back(cell.name(), state.valuation.integers[variables.slot(cell)]);
  std::string joined;
  Json::object_t processes;
  for (const ProcessId id : state.locations.ids()) {
    const std::string& name = network.location(id, state.locations[id]).name;
    joined += (joined.empty() ? "" : "_") + name;
    if (!network.is_lone()) processes.emplace_back(network.process_names[id], name);
  }
  Json json{{"location", joined}, {"clocks", clocks}, {"ints", ints}};
  if (!network.is_lone()) json["processes"] = std::move(processes);
  return json;
}

Json json_of(const Witness& witness, const Claim& claim) {
  Json json{{"obligation", name_of(witness.obligation)},
            {"run", witness.run ? json_of(*witness.run, claim) : Json()},
            {"side", name_of(witness.side)},
            {"state", json_of(witness.state, claim.network(witness.side))}};
  if (witness.label) json["step"] = json_of(*witness.label, claim);
  if (witness.edge) json["edge"] = number_of(*witness.edge, claim.network(witness.side));
  return json;
}

Json json_of(const DistinguishingWord& word, const Claim& claim) {
  Json labels = Json::array();
  for (const Label& label : word.word) labels.push_back(json_of(label, claim));
  return {{"word", labels}, {"accepted_by", name_of(word.accepted_by)}};
}

Witness witness_from(const Json& json, const Claim& claim) {
  const auto side = word_from<Side>(json.at("side"));
  Witness witness{word_from<Obligation>(json.at("obligation")), side,
                  state_from(json.at("state"), claim.network(side))};
  if (json.contains("step")) witness.label = label_from(json.at("step"), claim);
  if (json.contains("edge")) witness.edge = edge_numbered(json.at("edge"), claim.network(side));
  if (const Json& entries = json.at("run"); !entries.is_null()) {
    Run run{state_from(entries.at(0).at("state"), *claim.source), {}};
    for (std::size_t index = 1; index < entries.size(); ++index)
      run.steps.push_back(step_from(entries.at(index), Side::source, claim));
    witness.run = std::move(run);
  }
  return witness;
}

DistinguishingWord word_from(const Json& json, const Claim& claim) {
  DistinguishingWord word{{}, word_from<Side>(json.at("accepted_by"))};
  for (const Json& label : json.at("word")) word.word.push_back(label_from(label, claim));
  return word;
}

Json json_of(const Strategy& strategy, const Claim& claim) {
  Json rounds = Json::array();
  for (const auto& [states, challenge, answers] : strategy.rounds) {
    Json step = challenge ? json_of(challenge->step, challenge->side, claim) : Json();
    if (challenge) step["side"] = name_of(challenge->side);
    rounds.push_back({{"source", json_of(states.source, *claim.source)},
                      {"target", json_of(states.target, *claim.target)},
                      {"challenge", std::move(step)},
                      {"answers", answers}});
  }
  return {{"side", name_of(strategy.side)},
          {"start", json_of(strategy.start, claim.network(strategy.side))},
          {"answers", strategy.answers},
          {"rounds", std::move(rounds)}};
}

Strategy strategy_from(const Json& json, const Claim& claim) {
  const auto answers_of = [](const Json& owner) { return owner.at("answers").get<std::vector<std::size_t>>(); };
  const auto side = word_from<Side>(json.at("side"));
  Strategy strategy{side, state_from(json.at("start"), claim.network(side)), answers_of(json)};
  for (const Json& entry : json.at("rounds")) {
    Round round{{state_from(entry.at("source"), *claim.source), state_from(entry.at("target"), *claim.target)},
                std::nullopt,
                answers_of(entry)};
    if (const Json& step = entry.at("challenge"); !step.is_null()) {
      const auto mover = word_from<Side>(step.at("side"));
      round.challenge = {mover, step_from(step, mover, claim)};
    }
    strategy.rounds.push_back(std::move(round));
  }
  return strategy;
}

Json json_of(const Observed& observed) {
  Json integers = Json::array();
  for (const BySide<Cell>& each : observed.integers)
    integers.push_back({{"source", each.source.name()}, {"target", each.target.name()}});
  return {{"integers", std::move(integers)}, {"labels", observed.labels}};
}

Cell integer_named(const Json& name, const Variables& variables) {
  const std::string text = name.get<std::string>();
  const std::size_t bracket = std::min(text.find('['), text.size());
  if (const Declaration* found = variables.find(text.substr(0, bracket));
      found != nullptr && !found->variable.is_clock()) {
    Cell cell{found->variable, 0};
    if (bracket < text.size()) std::from_chars(&text[bracket + 1], text.data() + text.size(), cell.index);
    if (0 <= cell.index && cell.index < cell.variable->size && cell.name() == text) return cell;
  }
  throw std::invalid_argument("there is no integer " + dumped(name));
}

Observed observed_from(const Json& json, const Claim& claim) {
  Observed observed{{}, json.at("labels").get<bool>()};
  for (const Json& each : json.at("integers")) {
    observed.integers.push_back({integer_named(each.at("source"), claim.source->variables),
                                 integer_named(each.at("target"), claim.target->variables)});
  }
  return observed;
}

Json json_of(const std::vector<NamePair>& pairs) {
  Json list = Json::array();
  for (const NamePair& each : pairs)
    list.push_back(
        {{"kind", name_of(each.kind)}, {"source", each.source}, {"target", each.target}, {"guessed", each.guessed}});
  return list;
}

}  // namespace tacert
