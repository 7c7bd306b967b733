#include "writers/uppaal/written_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "model/limits.hpp"
#include "terms/uses.hpp"
#include "uppaal/channels.hpp"
#include "uppaal/extras.hpp"
#include "uppaal/reader.hpp"

namespace tacert::uppaal {
namespace {

/// The keywords, functions and constants that UPPAAL's parser knows.
constexpr const char* reserved =
    "const select guard sync assign probability process state branchpoint init trans urgent commit broadcast system "
    "true false and or xor not imply for while do if else default return typedef struct import meta before_update "
    "after_update progress gantt assert IO forall exists sum deadlock priority bool int double string chan clock void "
    "scalar control control_t simulation minE loadStrategy saveStrategy maxE minPr maxPr under imitate strategy "
    "simulate sat inf sup bounds Pmax Pr X abs fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p "
    "pow sqrt cbrt hypot sin cos tan asin acos atan atan2 sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma "
    "ceil floor trunc round fint ldexp ilogb logb nextafter copysign fpclassify isfinite isinf isnan isnormal signbit "
    "isunordered random random_arcsine random_beta random_gamma random_normal random_poisson random_tri "
    "random_weibull hybrid dynamic spawn exit numOf foreach query location invariant rate switch case continue break "
    "enum INT8_MIN INT8_MAX UINT8_MAX INT16_MIN INT16_MAX UINT16_MAX INT32_MIN INT32_MAX int8_t uint8_t int16_t "
    "uint16_t int32_t FLT_MIN FLT_MAX DBL_MIN DBL_MAX M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 M_LN10 M_1_PI "
    "M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2 __RESET__";

using ChannelArray = WrittenNames::ChannelArray;
using Slot = std::pair<std::size_t, std::string>;

/// Those of `name[1][2]`. None for anything else, such as a negative one or a channel of a process or a struct.
std::vector<Integer> indices_in(const std::string& hint) {
  const std::size_t bracket = hint.find('[');
  if (bracket == std::string::npos || hint.find_first_of(".-$#") != std::string::npos) return {};
  std::vector<Integer> indices;
  std::istringstream rest(hint.substr(bracket));
  char mark = 0;
  for (Integer index = 0; rest >> mark >> index >> mark;) indices.push_back(index);
  return indices;
}

/// Makes room for the wire, unless it is of another kind or the array would be over the limit.
bool grow(ChannelArray& array, const Wire& wire, const std::vector<Integer>& indices) {
  if (array.broadcast != wire.broadcast || array.urgent != wire.urgent || array.sizes.size() != indices.size())
    return false;
  std::vector<Integer> sizes = array.sizes;
  Integer cells = 1;
  for (std::size_t dimension = 0; dimension < sizes.size(); ++dimension) {
    sizes[dimension] = std::max(sizes[dimension], indices[dimension] + 1);
    cells *= sizes[dimension];
    if (cells > limits::array_cells) return false;
  }
  array.sizes = std::move(sizes);
  return true;
}

/// Fills `arrays`, with the names that they wish for. For each wire, gives its array and its indices, as in `[1][2]`.
std::vector<Slot> slots_of(const Header& header, const std::vector<Wire>& wires, std::vector<ChannelArray>& arrays) {
  std::vector<Slot> slots;
  std::unordered_map<std::string, std::size_t> by_name;
  std::unordered_set<std::string> hints;
  for (const Wire& wire : wires) {
    const std::vector<Integer> indices = indices_in(wire.hint);
    if (!indices.empty() && hints.insert(wire.hint).second) {
      const std::string name = wire.hint.substr(0, wire.hint.find('['));
      const auto [entry, is_new] = by_name.try_emplace(name, arrays.size());
      if (is_new) arrays.push_back({name, std::vector<Integer>(indices.size(), 1), wire.broadcast, wire.urgent});
      if (grow(arrays[entry->second], wire, indices)) {
        slots.emplace_back(entry->second, fmt::format("[{}]", fmt::join(indices, "][")));
        continue;
      }
    }
    const bool is_plain = wire.alone || is_identifier(wire.hint, "");
    slots.emplace_back(arrays.size(), "");
    arrays.push_back(
        {is_plain ? wire.hint : header.actions[wire.senders.begin()->second], {}, wire.broadcast, wire.urgent});
  }
  return slots;
}

/// The one process that uses each variable; nothing if several do.
std::unordered_map<Variable, std::optional<ProcessId>, Hash> users_of_variables(const NetworkView& network) {
  std::unordered_map<Variable, std::optional<ProcessId>, Hash> users;
  for (const ProcessId id : network.ids()) {
    VariableSet used;
    for (const Location& location : network[id].locations) {
      used.merge(variables_read(location.invariant));
      for (const auto& [clock, value] : location.rates)
        used.merge(variables_read(comparison(clock, Relation::equal, value)));
    }
    for (const Edge& edge : network[id].edges) {
      used.merge(variables_read(edge.guard));
      used.merge(variables_used(edge.update));
    }
    for (const Variable variable : used) {
      if (const auto [entry, is_new] = users.try_emplace(variable, id); !is_new) entry->second.reset();
    }
  }
  return users;
}

/// Moves `P_x` back into P's template as `x`, where the reader will name it `P_x` again and it hides nothing.
void move_into_templates(const NetworkView& network, const UppaalExtras& extras, WrittenNames& names) {
  std::unordered_map<std::string, ProcessId> processes;
  for (const ProcessId id : network.ids()) processes.emplace(network.name_of(id), id);
  const auto users = users_of_variables(network);
  for (std::size_t index = 0; index < names.variables.size(); ++index) {
    const Variable variable = network.header.variables.declarations()[index].variable;
    const auto owner = extras.owners.find(variable->name);
    if (owner == extras.owners.end() || !processes.contains(owner->second)) continue;
    const ProcessId process = processes.at(owner->second);
    if (users.contains(variable) && users.at(variable) != process) continue;
    const std::string prefix = network.processes.size() == 1 ? "" : owner->second + "_";
    if (names.variables[index].name != variable->name || !variable->name.starts_with(prefix)) continue;
    const std::string own = variable->name.substr(prefix.size());
    if (prefix.empty() || (is_identifier(own, "") && !names.taken.is_taken(own)))
      names.variables[index] = {own, process};
  }
  for (const WrittenNames::Declared& each : names.variables) names.taken.reserve(each.name);
}

/// By the end, such as `c[1]?`, the action that the reader makes of it. Empty where two ends want one name.
std::unordered_map<std::string, std::string> default_actions(const WrittenNames& names) {
  const Spelling spelling(names.comments);
  std::unordered_map<std::string, std::string> actions;
  std::unordered_map<std::string, std::size_t> wanted;
  for (const WrittenNames::ChannelArray& array : names.channels) {
    std::vector<std::string> cells{array.name};
    for (const Integer size : array.sizes) {
      for (const std::string& row : std::exchange(cells, {})) {
        for (Integer index = 0; index < size; ++index) cells.push_back(fmt::format("{}[{}]", row, index));
      }
    }
    for (std::size_t index = 0; index < cells.size(); ++index) {
      const std::string name = spelling(cells.size() > 1 ? fmt::format("{}_{}", array.name, index) : array.name);
      ++wanted[actions[cells[index] + "!"] = name];
      ++wanted[actions[cells[index] + "?"] = name + Channels::receiving];
    }
  }
  for (auto& [end, action] : actions) {
    if (wanted.at(action) > 1 || action == Channels::internal_name) action.clear();
  }
  return actions;
}

/// The comments that `FormerActions` reads.
std::string action_comments(const NetworkView& network, const std::vector<Wire>& wires, const WrittenNames& names) {
  const auto& actions = network.header.actions;
  const auto defaults = default_actions(names);
  // The edges that the reader will keep have these.
  std::set<std::pair<ProcessId, ActionId>> taken;
  Table<ActionId, bool> used(actions.size());
  for (const ProcessId id : network.ids()) {
    for (const Edge& edge : network[id].edges) {
      if (edge.guard.is_false()) continue;
      taken.emplace(id, edge.action);
      used[edge.action] = true;
    }
  }
  std::string text;
  const auto describe = [&](const std::string& end, const Wire::Ends& ends) {
    if (ends.empty()) return;
    const ActionId usual = ends.begin()->second;
    if (actions[usual] != defaults.at(end)) text += fmt::format("{}{} is {}\n", action_comment, end, actions[usual]);
    for (const auto& [process, action] : ends) {
      used[action] = true;
      if (action != usual || !taken.contains({process, action}))
        text += fmt::format("{}{} is {} in {}\n", action_comment, end, actions[action], network.name_of(process));
    }
  };
  for (std::size_t index = 0; index < wires.size(); ++index) {
    const std::string& channel = names.wire_names[index];
    describe(channel + "!", wires[index].senders);
    describe(channel + "?", wires[index].receivers);
    if (wires[index].alone) text += fmt::format("{}{}\n", alone_comment, channel);
  }
  for (const ActionId action : actions.ids()) {
    if (!used[action]) text += fmt::format("{}{}\n", unused_comment, actions[action]);
  }
  return text;
}

}  // namespace

NameWish writable_name(const std::string& name) {
  constexpr std::size_t longest = 3'980;  // a clash adds a number
  constexpr std::size_t kept = 60;
  NameWish wish = dotless(name);
  if (wish.name.size() > longest) wish.name.resize(kept);
  return wish;
}

WrittenNames::WrittenNames(const NetworkView& network, const std::vector<Wire>& wires) {
  const Header& header = network.header;
  const std::vector<Slot> slots = slots_of(header, wires, channels);
  for (const Declaration& each : header.variables.declarations()) variables.push_back({each.variable->name});
  for (const ProcessId id : network.ids()) processes.push_back(network.name_of(id));

  // Each name starts as the model has it, and is replaced by a distinct one, with or without a comment.
  std::vector<NameWish> wishes;
  std::vector<std::pair<std::string*, bool>> places;
  const auto request = [&](std::string& name, bool with_comment = true) {
    wishes.push_back(writable_name(name));
    places.emplace_back(&name, with_comment);
  };
  for (Declared& each : variables) request(each.name);
  for (ChannelArray& each : channels) {
    if (each.name == Channels::internal_name) each.name += "_sync";
    request(each.name, network.is_flat());  // in a network, `action_comments` name the actions
  }
  for (const Process& process : network.processes) {
    for (const Location& each : process.locations) {
      if (const auto [entry, is_new] = locations.try_emplace(each.name, each.name); is_new) request(entry->second);
    }
  }
  // No label names a process, so a location may hide one.
  const auto shares_name = [&](ProcessId id) { return !network.is_flat() && locations.contains(network.name_of(id)); };
  for (const ProcessId id : network.ids()) {
    if (!shares_name(id)) request(processes[id]);
  }

  std::istringstream words(reserved);
  for (std::string word; words >> word;) taken.reserve(word);
  const std::vector<std::string> granted = distinct_names(wishes, taken);
  for (std::size_t index = 0; index < granted.size(); ++index) {
    const auto [name, with_comment] = places[index];
    if (with_comment && granted[index] != *name)
      comments += fmt::format("{}{} was {}\n", renaming_comment, granted[index], *name);
    *name = granted[index];
    taken.reserve(*name);
  }
  for (const ProcessId id : network.ids()) {
    if (shares_name(id)) processes[id] = locations.at(processes[id]);
  }

  for (const auto& [array, indices] : slots) wire_names.push_back(channels[array].name + indices);
  if (network.is_flat()) return;
  comments += action_comments(network, wires, *this);
  if (header.uppaal_extras) move_into_templates(network, *header.uppaal_extras, *this);
}

}  // namespace tacert::uppaal
