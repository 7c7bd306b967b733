#include "writers/json_values.hpp"

namespace tacert {
namespace {

/// Edges are numbered through all the processes, as they stand in a certificate's file.
std::size_t number_of(ProcessEdge edge, const Network& network) {
  std::size_t number = edge.edge.index;
  for (ProcessId id; id < edge.process; ++id.index) number += network.processes[id].edges.size();
  return number;
}

Json json_of(const Label& label, const Question& question) {
  if (const auto* delay = std::get_if<Rational>(&label)) return {{"delay", delay->get_str()}};
  const auto& action = std::get<Events>(label);
  if (question.is_flat()) return {{"action", question.target->actions[action.at(0).second]}};
  std::string joined;
  Json::object_t participants;
  for (const auto& [process, own] : action) {
    const std::string& name = question.source->process_names[process];
    joined += (joined.empty() ? "" : "_") + name + "_" + question.target->actions[own];
    participants.emplace_back(name, question.target->actions[own]);
  }
  return {{"action", joined}, {"participants", participants}};
}

Json json_of(const Step& step, Side side, const Question& question) {
  const Network& network = question.network(side);
  Json entry = json_of(step.label, question);
  entry["state"] = json_of(step.reached, network);
  if (!step.edges.empty()) entry["edge"] = number_of(step.edges[0], network);
  for (const ProcessEdge& each : step.edges) {
    if (!question.is_flat()) entry["edges"].push_back(number_of(each, network));
  }
  return entry;
}

}  // namespace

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
  Json json{{"location", joined}, {"clocks", std::move(clocks)}, {"ints", std::move(ints)}};
  if (!network.is_lone()) json["processes"] = std::move(processes);
  return json;
}

Json json_of(const Run& run, Side side, const Question& question) {
  Json entries;
  entries[0]["state"] = json_of(run.start, question.network(side));
  for (const Step& step : run.steps) entries.push_back(json_of(step, side, question));
  return entries;
}

Json json_of(const UnmatchedRun& unmatched, const Question& question) {
  return {{"side", name_of(unmatched.side)},
          {"aborts", unmatched.aborts},
          {"run", json_of(unmatched.run, unmatched.side, question)}};
}

Json json_of(const AnswerPath& path, const Network& network) {
  Json steps = Json::array();
  for (const std::vector<ProcessEdge>& edges : path) {
    steps.push_back(Json::array());
    for (const ProcessEdge each : edges) steps.back().push_back(number_of(each, network));
  }
  return steps;
}

Json json_of(const Witness& witness, const Question& question) {
  Json json{{"obligation", name_of(witness.obligation)},
            {"run", Json()},
            {"side", name_of(witness.side)},
            {"state", json_of(witness.state, question.network(witness.side))}};
  if (witness.run) json["run"] = json_of(*witness.run, Side::source, question);
  if (witness.label) json["step"] = json_of(*witness.label, question);
  return json;
}

Json json_of(const DistinguishingWord& word, const Question& question) {
  Json labels = Json::array();
  for (const Label& label : word.word) labels.push_back(json_of(label, question));
  return {{"word", labels}, {"accepted_by", name_of(word.accepted_by)}};
}

Json json_of(const Strategy& strategy, const Question& question) {
  Json rounds = Json::array();
  for (const auto& [states, challenge, answers] : strategy.rounds) {
    Json step = challenge ? json_of(challenge->step, challenge->side, question) : Json();
    if (challenge) step["side"] = name_of(challenge->side);
    rounds.push_back({{"source", json_of(states.source, *question.source)},
                      {"target", json_of(states.target, *question.target)},
                      {"challenge", std::move(step)},
                      {"answers", answers}});
  }
  return {{"side", name_of(strategy.side)},
          {"start", json_of(strategy.start, question.network(strategy.side))},
          {"answers", strategy.answers},
          {"rounds", std::move(rounds)}};
}

Json json_of(const Observed& observed) {
  Json integers = Json::array();
  for (const BySide<Cell>& each : observed.integers)
    integers.push_back({{"source", each.source.name()}, {"target", each.target.name()}});
  return {{"integers", std::move(integers)}, {"labels", observed.labels}};
}

Json hiding_json(const Question& question) {
  if (!question.hiding) return {};
  const auto& [actions, processes, channels] = *question.hiding;
  const Table<ActionId, std::string>& names = question.target->actions;
  Json json{{"actions", Json::array()},
            {"channels", channels ? Json::array() : Json()},
            {"locations", Json::array()},
            {"processes", Json::array()}};
  for (const ActionId id : actions) json["actions"].push_back(names[id]);
  for (const auto& [action, channel] : channels.value_or(std::map<ActionId, ActionId>()))
    json["channels"].push_back(Json::array({names[action], names[channel]}));
  for (const ProcessId id : processes) json["processes"].push_back(id.index);
  for (const Side side : both_sides) {
    for (const ProcessId id : question.processes()) {
      for (const LocationId l : question.process(side, id).locations.ids()) {
        if (question.network(side).location(id, l).hides_steps)
          json["locations"].push_back({{"location", l.index}, {"process", id.index}, {"side", name_of(side)}});
      }
    }
  }
  return json;
}

Json json_of(const std::vector<NamePair>& pairs) {
  Json list = Json::array();
  for (const NamePair& each : pairs) {
    list.push_back({{"kind", name_of(each.kind)},
                    {"source", each.source},
                    {"target", each.target},
                    {"guessed", each.is_guessed()}});
    if (each.cause == NamePair::Cause::joined) list.back()["joined"] = true;
  }
  return list;
}

}  // namespace tacert
