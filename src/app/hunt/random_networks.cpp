#include "hunt/random_networks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace tacert {
namespace {

using Declared = RandomLabels::Declared;
using Type = Declared::Type;

std::string plus(const std::string& term, Integer amount) {
  return amount == 0 ? term : fmt::format("{} {} {}", term, amount > 0 ? '+' : '-', std::abs(amount));
}

/// `term`, whose values start at `least`, moved up by `step` and wrapped into the range of `variable`.
std::string wrapped(const std::string& term, Integer least, Integer step, const Declared& variable) {
  const std::string shifted = step == least ? term : "(" + plus(term, step - least) + ")";
  return plus(fmt::format("{} % {}", shifted, variable.max - variable.min + 1), variable.min);
}

RandomProcess::Haste random_haste(Sketch& sketch, const std::string& key) {
  using Haste = RandomProcess::Haste;
  const auto haste = static_cast<Haste>(sketch.pick(key + ".haste", 3, 20));
  if (haste == Haste::none) return haste;
  return sketch.use(haste == Haste::urgent ? Feature::urgent_locations : Feature::committed) ? haste : Haste::none;
}

RandomProcess random_process(Sketch& sketch, const std::string& key, std::string name) {
  constexpr std::array percents{95U, 70U, 40U};
  RandomProcess process{key, std::move(name), {}, {{0, {}}}};
  for (std::size_t slot = 0; slot < percents.size(); ++slot) {
    const std::string edge = fmt::format("{}.e{}", key, slot);
    if (!sketch.flag(edge, percents.at(slot))) continue;
    // It starts where an earlier edge leads, so that few edges are dead.
    const std::size_t known = process.locations.size();
    const std::size_t source = sketch.pick(edge + ".source", known, 50);
    const std::size_t target = sketch.pick(edge + ".target", std::min<std::size_t>(known + 1, 3), 60);
    process.edges.push_back({edge, source, target});
    process.locations.try_emplace(target);
  }
  for (auto& [number, place] : process.locations) {
    place.key = fmt::format("{}.l{}", key, number);
    place.haste = random_haste(sketch, place.key);
  }
  return process;
}

}  // namespace

std::vector<RandomProcess> random_processes(Sketch& sketch, std::size_t least, std::size_t most) {
  constexpr std::array percents{90U, 90U, 50U, 20U};
  std::vector<RandomProcess> processes;
  for (std::size_t slot = 0; slot < most; ++slot) {
    const std::string key = fmt::format("p{}", slot);
    if (sketch.flag(key, percents.at(slot)) || processes.size() + (most - slot) <= least)
      processes.push_back(random_process(sketch, key, {static_cast<char>('P' + processes.size())}));
  }
  return processes;
}

void shuffle(Sketch& sketch, const std::string& key, Feature feature, std::vector<std::string>& items) {
  std::size_t orders = 1;
  for (std::size_t count = 2; count <= items.size(); ++count) orders *= count;
  std::size_t steps = sketch.pick(key, orders, 50);
  if (steps == 0 || !sketch.use(feature)) return;
  for (; steps > 0; --steps) std::next_permutation(items.begin(), items.end());
}

std::string joined(std::vector<std::string> parts, const char* separator) {
  std::erase(parts, "");
  return fmt::format("{}", fmt::join(parts, separator));
}

const Declared& RandomLabels::integer(const std::string& name, const std::string& owner) {
  const std::string key = "data." + owner + name;
  const auto [entry, is_new] = variables_.try_emplace(key, Declared{name, owner});
  Declared& own = entry->second;
  if (!is_new || name == "i") return own;  // `i` serves as an index

  constexpr std::array<std::pair<Integer, Integer>, 8> ranges{
      {{0, 1}, {0, 3}, {1, 3}, {-2, 1}, {-3, 0}, {-3, -1}, {0, 1}, {0, 3}}};
  std::size_t kind = sketch_.pick(key + ".range", is_uppaal_ ? 8 : 6, 90);
  if (ranges.at(kind).first < 0 && !sketch_.use(Feature::negative_ranges)) kind = 1;
  std::tie(own.min, own.max) = ranges.at(kind);
  if (kind >= 6) own.type = kind == 6 ? Type::boolean : Type::plain;

  own.dimensions = sketch_.pick(key + ".shape", is_uppaal_ ? 3 : 2, 35);
  if (own.dimensions > 0 && !sketch_.use(Feature::arrays)) own.dimensions = 0;
  if (own.dimensions > 1 && !sketch_.use(Feature::nested_arrays)) own.dimensions = 1;

  own.start = static_cast<Declared::Start>(sketch_.pick(key + ".start", is_uppaal_ ? 4 : 2, 75));
  // UPPAAL rejects a default value that is out of range.
  const bool has_zero = own.min <= 0 && own.max >= 0;
  if (own.start == Declared::Start::cell_by_cell && own.dimensions == 0) own.start = Declared::Start::by_default;
  if (own.start == Declared::Start::by_default && !(has_zero && sketch_.use(Feature::default_values)))
    own.start = Declared::Start::least;
  return own;
}

std::string RandomLabels::first_cell() {
  std::string text = first().name;
  for (std::size_t dimension = 0; dimension < first().dimensions; ++dimension) text += "[0]";
  return text;
}

/// Most labels use the same integer, so that their order matters.
RandomLabels::Place RandomLabels::integer_place(const std::string& key, const Scope& scope) {
  constexpr std::array names{"u", "v", "i", "w"};
  std::size_t slot = sketch_.pick(key + ".variable", is_uppaal_ ? 4 : 3, 40);
  if (slot == 3 && !sketch_.use(Feature::locals)) slot = 1;
  const Declared& variable = integer(names.at(slot), slot == 3 ? scope.owner : "");
  if (slot == 0 && !scope.reference.empty()) return {scope.reference, &variable};
  Place place{variable.name, &variable};
  for (std::size_t dimension = 0; dimension < variable.dimensions; ++dimension)
    place.text += index(fmt::format("{}.index{}", key, dimension), scope);
  return place;
}

std::string RandomLabels::index(const std::string& key, const Scope& scope) {
  if (sketch_.has(key + ".computed", 8, Feature::computed_indices)) return "[" + integer("i", "").name + "]";
  return "[" + bit(key, scope) + "]";
}

/// 0 or 1, and known before the model runs.
std::string RandomLabels::bit(const std::string& key, const Scope& scope) {
  if (const std::size_t binder = sketch_.pick(key + ".binder", scope.binders.size() + 1, 70); binder > 0)
    return scope.binders[binder - 1];
  const std::size_t kind = sketch_.pick(key + ".bit", is_uppaal_ ? 4 : 2, 50);
  if (kind < 2 || !sketch_.use(Feature::constants)) return kind == 0 ? "0" : "1";
  const bool is_table = kind == 3 && sketch_.use(Feature::arrays);
  constants_.insert(is_table ? "const int T[2] = {1, 0};" : "const int K = 1;");
  return is_table ? fmt::format("T[{}]", sketch_.pick(key + ".entry", 2, 50)) : "K";
}

std::string RandomLabels::value_for(const Declared& variable, const std::string& key, const Scope& scope) {
  const std::size_t kind = sketch_.pick(key + ".value", 5, 80);
  if (kind < 2 && variable.type == Type::boolean) return kind == 0 ? "true" : "false";
  if (kind < 2) return std::to_string(kind == 0 ? variable.max : variable.min);
  if (kind == 4) return plus(bit(key + ".value", scope), variable.min);
  const Place other = integer_place(key + ".value", scope);
  if (kind == 2 && other.variable->min >= variable.min && other.variable->max <= variable.max) return other.text;
  return wrapped(other.text, other.variable->min, kind == 2 ? 0 : 1, variable);
}

std::string RandomLabels::integer_test(const std::string& key, const Scope& scope) {
  constexpr std::array relations{"==", "!=", "<", "<=", ">", ">="};
  if (!has_integer_test(key)) return "";
  const Place place = integer_place(key, scope);
  return fmt::format("{} {} {}", place.text, relations.at(sketch_.pick(key + ".relation", relations.size(), 70)),
                     value_for(*place.variable, key, scope));
}

std::string RandomLabels::clock(const std::string& key, const Scope& scope) {
  const bool is_second = sketch_.flag(key + ".second", 50);
  std::string name = is_second ? "y" : "x";
  const std::string owner = is_second && is_uppaal_ && sketch_.use(Feature::locals) ? scope.owner : "";
  const std::string own = "data." + owner + name;
  Declared& declared = variables_.try_emplace(own, Declared{name, owner, Type::clock}).first->second;
  if (!sketch_.has(own + ".shape", 10, Feature::arrays)) return name;
  declared.dimensions = 1;
  return name + "[" + bit(key + ".index", scope) + "]";
}

/// From 1 to 3.
std::string RandomLabels::bound(const std::string& key, const Scope& scope) {
  const std::size_t kind = sketch_.pick(key + ".bound", 4, 70);
  return kind < 3 ? std::to_string(kind + 1) : plus(bit(key + ".bound", scope), 1);
}

std::string RandomLabels::clock_test(const std::string& key, const Scope& scope) {
  constexpr std::array relations{">=", ">", "<=", "<", "=="};
  if (!sketch_.flag(key, 30)) return "";
  return fmt::format("{} {} {}", clock(key, scope), relations.at(sketch_.pick(key + ".relation", relations.size(), 70)),
                     bound(key, scope));
}

std::string RandomLabels::invariant(const std::string& key, const Scope& scope) {
  if (!sketch_.has(key, 25, Feature::invariants)) return "";
  return fmt::format("{} {} {}", clock(key, scope), sketch_.flag(key + ".strict", 30) ? "<" : "<=", bound(key, scope));
}

/// All give a global clock the same term, so that no two rates conflict.
std::string RandomLabels::rate(const std::string& key, const Scope& scope) {
  if (!sketch_.has(key, 40, Feature::stopwatches)) return "";
  const std::string own = clock(key, scope);
  const std::string name = own.substr(0, own.find('['));
  const bool is_local = variables_.contains("data." + scope.owner + name);
  const std::size_t kind =
      is_local ? sketch_.pick(key + ".value", 3, 60) : sketch_.pick("data." + name + ".rate", 2, 40);
  const std::string value = kind == 0 ? "0" : kind == 1 ? integer("i", "").name : bit(key + ".value", scope);
  if (name != own && sketch_.flag(key + ".all", 50))
    return fmt::format("forall (j : int[0,1]) {}[j]' == {}", name, value);
  return fmt::format("{}' == {}", own, value);
}

std::vector<std::string> RandomLabels::updates(const std::string& key, const Scope& scope, bool in_sync) {
  std::vector<std::string> statements;
  for (const auto& [own, percent] : {std::pair(key + ".first", 60U), std::pair(key + ".second", 20U)}) {
    if (!sketch_.flag(own, percent) || (in_sync && !sketch_.use(Feature::sync_updates))) continue;
    const Place place = integer_place(own, scope);
    statements.push_back(place.text + " = " + value_for(*place.variable, own, scope));
  }
  if (const std::string own = key + ".reset"; sketch_.flag(own, 30) && (!in_sync || sketch_.use(Feature::sync_updates)))
    statements.push_back(fmt::format("{} = {}", clock(own, scope), sketch_.pick(own + ".value", 2, 15)));
  return statements;
}

}  // namespace tacert
