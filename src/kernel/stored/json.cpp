#include "stored/json.hpp"

#include <algorithm>
#include <charconv>

#include "parsing/program.hpp"
#include "parsing/read_file.hpp"

namespace tacert {
namespace {

/// Deep nesting is refused, since JSON values are copied and printed by recursion.
Json as_ordered(nlohmann::json value, int depth, const std::string& path) {
  if (depth > 32) throw InputError(path, {}, "it is nested too deeply");
  if (value.is_number_unsigned() && value.get<std::uint64_t>() > INT64_MAX)  // it would be read as a negative one
    throw InputError(path, {}, value.dump() + " is too large");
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
  const auto found = std::ranges::find_if(table, [&](const Value& each) { return matches(each) == wanted; });
  if (found == table.end()) throw std::invalid_argument("there is no " + dumped(name));
  return Key(static_cast<std::size_t>(found - table.begin()));
}

/// `read_json` has sorted the keys. The lookup of an ordered object would take linear time.
const Json& member(const Json& object, const std::string& key) {
  const auto& entries = object.get_ref<const Json::object_t&>();
  const auto found = std::ranges::lower_bound(entries, key, {}, &Json::object_t::value_type::first);
  if (found == entries.end() || found->first != key) throw std::invalid_argument("a state lacks " + dumped(key));
  return found->second;
}

State state_from(const Json& json, const Network& network) {
  const auto name = [](const Location& location) -> const std::string& { return location.name; };
  State state;
  for (const ProcessId id : network.processes.ids()) {
    const Json place =
        network.is_lone() ? json.at("location") : member(json.at("processes"), network.process_names[id]);
    state.locations.push_back(id_from(network.processes[id].locations, place, name));
  }
  for (const Cell clock : network.variables.clocks()) {
    state.valuation.clocks.push_back(rational_from(member(json.at("clocks"), clock.name())));
  }
  for (const Cell cell : network.variables.integers()) {
    state.valuation.integers.push_back(member(json.at("ints"), cell.name()).get<Integer>());
  }
  return state;
}

Label label_from(const Json& json, const Question& question) {
  if (json.contains("delay")) return rational_from(json.at("delay"));
  const auto action_from = [&](const Json& name) { return id_from(question.target->actions, name, std::identity()); };
  if (question.is_flat()) return Events{{lone, action_from(json.at("action"))}};
  Events action;
  for (const auto& [process, own] : json.at("participants").items())
    action.emplace_back(id_from(question.source->process_names, process, std::identity()), action_from(own));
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

Step step_from(const Json& json, Side side, const Question& question) {
  const Network& network = question.network(side);
  return {label_from(json, question), edges_from(json, network), state_from(json.at("state"), network)};
}

}  // namespace

// The parser takes quadratic time if it keeps the order of the keys, and also if it has a callback.
Json read_json(const std::string& path) { return as_ordered(nlohmann::json::parse(read_file(path)), 0, path); }

std::string dumped(const Json& json, int indent) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

std::vector<Expr> formulas_from(const Json& texts, const char* file, const Variables& variables) {
  std::vector<Expr> formulas;
  for (const std::string& each : texts.get<std::vector<std::string>>()) {
    const Text text(file, each);
    formulas.push_back(parse_formula(text, text.text(), variables, Constants::wide));
  }
  return formulas;
}

ProcessEdge edge_numbered(const Json& number, const Network& network) {
  auto rest = number.get<std::size_t>();
  for (const ProcessId id : network.processes.ids()) {
    if (rest < network.processes[id].edges.size()) return {id, EdgeId(rest)};
    rest -= network.processes[id].edges.size();
  }
  throw std::invalid_argument("there is no edge " + dumped(number));
}

Run run_from(const Json& entries, Side side, const Question& question) {
  Run run{state_from(entries.at(0).at("state"), question.network(side)), {}};
  for (std::size_t index = 1; index < entries.size(); ++index)
    run.steps.push_back(step_from(entries.at(index), side, question));
  return run;
}

Witness witness_from(const Json& json, const Question& question) {
  const auto side = word_from<Side>(json.at("side"));
  Witness witness{word_from<Obligation>(json.at("obligation")), side,
                  state_from(json.at("state"), question.network(side))};
  if (json.contains("step")) witness.label = label_from(json.at("step"), question);
  if (!json.at("run").is_null()) witness.run = run_from(json.at("run"), Side::source, question);
  return witness;
}

DistinguishingWord word_from(const Json& json, const Question& question) {
  DistinguishingWord word{{}, word_from<Side>(json.at("accepted_by"))};
  for (const Json& label : json.at("word")) word.word.push_back(label_from(label, question));
  return word;
}

Strategy strategy_from(const Json& json, const Question& question) {
  const auto answers_of = [](const Json& owner) { return owner.at("answers").get<std::vector<std::size_t>>(); };
  const auto side = word_from<Side>(json.at("side"));
  Strategy strategy{side, state_from(json.at("start"), question.network(side)), answers_of(json)};
  for (const Json& entry : json.at("rounds")) {
    Round round{{state_from(entry.at("source"), *question.source), state_from(entry.at("target"), *question.target)},
                std::nullopt,
                answers_of(entry)};
    if (const Json& step = entry.at("challenge"); !step.is_null()) {
      const auto mover = word_from<Side>(step.at("side"));
      round.challenge = {mover, step_from(step, mover, question)};
    }
    strategy.rounds.push_back(std::move(round));
  }
  return strategy;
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

Observed observed_from(const Json& json, const Question& question) {
  Observed observed{{}, json.at("labels").get<bool>()};
  for (const Json& each : json.at("integers")) {
    observed.integers.push_back({integer_named(each.at("source"), question.source->variables),
                                 integer_named(each.at("target"), question.target->variables)});
  }
  return observed;
}

}  // namespace tacert
