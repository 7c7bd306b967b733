#include "writers/uppaal/written_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "model/analysis.hpp"
#include "model/limits.hpp"
#include "uppaal/channels.hpp"
#include "uppaal/extras.hpp"
#include "uppaal/reader.hpp"

namespace tacert::uppaal {
namespace {

/// The keywords, functions and constants that UPPAAL's parser knows.
constexpr const char* reserved =
    "const select guard sync assign probability process state branchpoint init trans urgent commit broadcast system "
    "true false "
    "and or xor not imply for while do if else default return typedef struct import meta before_update after_update "
    "progress "
    "gantt assert IO forall exists sum deadlock priority bool int double string chan clock void scalar control "
    "control_t "
    "simulation minE loadStrategy saveStrategy maxE minPr maxPr under imitate strategy simulate sat inf sup bounds "
    "Pmax Pr X "
    "abs fabs fmod fma fmax fmin fdim exp exp2 expm1 ln log log10 log2 log1p pow sqrt cbrt hypot sin cos tan asin acos "
    "atan "
    "atan2 sinh cosh tanh asinh acosh atanh erf erfc tgamma lgamma ceil floor trunc round fint ldexp ilogb logb "
    "nextafter "
    "copysign fpclassify isfinite isinf isnan isnormal signbit isunordered random random_arcsine random_beta "
    "random_gamma "
    "random_normal random_poisson random_tri random_weibull hybrid dynamic spawn exit numOf foreach query location "
    "invariant "
    "rate switch case continue break enum INT8_MIN INT8_MAX UINT8_MAX INT16_MIN INT16_MAX UINT16_MAX INT32_MIN "
    "INT32_MAX int8_t "
    "uint8_t int16_t uint16_t int32_t FLT_MIN FLT_MAX DBL_MIN DBL_MAX M_PI M_PI_2 M_PI_4 M_E M_LOG2E M_LOG10E M_LN2 "
    "M_LN10 "
    "M_1_PI M_2_PI M_2_SQRTPI M_SQRT2 M_SQRT1_2 __RESET__";

using ChannelArray = WrittenNames::ChannelArray;

/// Where a wire is declared.
struct Slot {
  std::size_t array;
  std::vector<Integer> indices;
};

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

/// Fills `arrays`, with the names that they wish for.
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
        slots.push_back({entry->second, indices});
        continue;
      }
    }
    const bool is_plain = wire.alone || is_identifier(wire.hint, "");
    slots.push_back({arrays.size(), {}});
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
    for (const Location& location : network[id].locations) used.merge(variables_read(location.invariant));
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

/// Collects wishes, and then hands out the names in the same order.
class Registry {
 public:
  explicit Registry(WrittenNames& names) : names_(names) {}

  void wish(const std::string& name) { wishes_.push_back(writable_name(name)); }
  void settle() {
    std::istringstream words(reserved);
    for (std::string word; words >> word;) names_.taken.reserve(word);
    granted_ = distinct_names(wishes_, names_.taken);
  }

  std::string take(bool with_comment = true) {
    const std::string& name = granted_[next_];
    const std::string& former = wishes_[next_++].origin;
    if (name != former && with_comment) names_.comments += fmt::format("{}{} was {}\n", renaming_comment, name, former);
    names_.taken.reserve(name);
    return name;
  }

 private:
  WrittenNames& names_;
  std::vector<NameWish> wishes_;
  std::vector<std::string> granted_;
  std::size_t next_ = 0;
};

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
  std::vector<std::string> location_names;
  for (const Process& process : network.processes) {
    for (const Location& each : process.locations) {
      if (locations.try_emplace(each.name).second) location_names.push_back(each.name);
    }
  }
  // No label names a process, so a location may hide one.
  const auto shares_name = [&](ProcessId id) { return !network.is_flat() && locations.contains(network.name_of(id)); };

  Registry registry(*this);
  for (const Declaration& each : header.variables.declarations()) registry.wish(each.variable->name);
  for (const ChannelArray& each : channels)
    registry.wish(each.name == Channels::internal_name ? each.name + "_sync" : each.name);
  for (const std::string& name : location_names) registry.wish(name);
  for (const ProcessId id : network.ids()) {
    if (!shares_name(id)) registry.wish(network.name_of(id));
  }
  registry.settle();

  variables.resize(header.variables.declarations().size());
  for (Declared& each : variables) each.name = registry.take();
  // In a network, `action_comments` name the actions.
  for (ChannelArray& each : channels) each.name = registry.take(network.is_flat());
  for (const std::string& name : location_names) locations[name] = registry.take();
  for (const ProcessId id : network.ids())
    processes.push_back(shares_name(id) ? locations.at(network.name_of(id)) : registry.take());

  for (const Slot& slot : slots) {
    std::string& name = wire_names.emplace_back(channels[slot.array].name);
    for (const Integer index : slot.indices) name += fmt::format("[{}]", index);
  }
  if (header.uppaal_extras && !network.is_flat()) move_into_templates(network, *header.uppaal_extras, *this);
}

}  // namespace tacert::uppaal
