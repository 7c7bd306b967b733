#include "matching/common_variables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "loading/tchecker.hpp"
#include "loading/uppaal_extras.hpp"

namespace tacert {
namespace {

std::vector<std::string> variable_names(const Header& model) {
  std::vector<std::string> names;
  for (const Declaration& each : model.variables.declarations()) names.push_back(each.variable->name);
  return names;
}

}  // namespace

CommonVariables::CommonVariables(BySide<Network*> models, bool all_cells, Scope scope)
    : models_(models),
      scope_(scope),
      pairing_(NameKind::variable, {variable_names(*models.source), variable_names(*models.target)}) {
  for (const Side side : both_sides) {
    const std::size_t count = pairing_.names(side).size();
    wholes_[side].resize(count);
    std::iota(wholes_[side].begin(), wholes_[side].end(), 0);
    for (std::size_t whole = 0; whole < count; ++whole) {
      const Variable array = variable(side, whole);
      if (array->size == 1 || (!all_cells && pairing_.find(other(side), array->name))) continue;
      for (Integer index = 0; index < array->size; ++index) {
        parts_[side][whole].push_back(pairing_.add_part(side, whole, Cell{array, index}.name()));
        wholes_[side].push_back(whole);
      }
    }
  }
}

const Declaration& CommonVariables::declaration(Side side, std::size_t thing) const {
  return models_[side]->variables.declarations()[wholes_[side][thing]];
}

Variable CommonVariables::variable(Side side, std::size_t thing) const { return declaration(side, thing).variable; }

std::vector<std::size_t> CommonVariables::cells_of(Side side, std::size_t whole) const {
  const auto found = parts_[side].find(whole);
  return found == parts_[side].end() ? std::vector{whole} : found->second;
}

std::string CommonVariables::shape(Side side, std::size_t thing) const {
  const Variable own = variable(side, thing);
  const bool is_array = wholes_[side][thing] == thing && own->size > 1;
  const std::string array = is_array ? fmt::format(" array of size {}", own->size) : "";
  return (own.is_clock() ? "a clock" : "an integer") + array;
}

std::string CommonVariables::type(Side side, std::size_t thing) const {
  const Variable own = variable(side, thing);
  return shape(side, thing) + (own.is_clock() ? "" : fmt::format(" from {} to {}", own->min, own->max));
}

bool CommonVariables::never_changes(Side side, Variable variable) {
  if (variable.is_clock()) return false;
  std::optional<VariableSet>& written = written_[side];
  if (!written) {
    written = VariableSet();
    std::unordered_set<Update, Hash> seen;
    for (const Process& process : models_[side]->processes) {
      for (const Edge& edge : process.edges) {
        if (seen.insert(edge.update).second) written->merge(variables_written(edge.update));
      }
    }
  }
  return variable->min == variable->max || !written->contains(variable);
}

bool CommonVariables::has_one_value(Side side, Variable variable) {
  return never_changes(side, variable) && (scope_ == Scope::reachable || variable->min == variable->max);
}

bool CommonVariables::is_constant(Side side, std::size_t thing) {
  return !pairing_.partner(side, thing) && has_one_value(side, variable(side, thing));
}

bool CommonVariables::is_lone_transient(Side side, std::size_t thing) const {
  return declaration(side, thing).transient && pairing_.is_free(side, wholes_[side][thing]);
}

void CommonVariables::part_unlike_transients() {
  for (std::size_t own = 0; own < models_.source->variables.declarations().size(); ++own) {
    const auto partner = pairing_.partner(Side::source, own);
    if (partner && declaration(Side::source, own).transient && declaration(Side::target, *partner).transient &&
        wholes_.target[*partner] == *partner && type(Side::source, own) != type(Side::target, *partner))
      pairing_.unpair(Side::source, own);
  }
}

/// The other side gets it too, and never uses it.
void CommonVariables::share_transient(Side side, std::size_t whole) {
  Declaration shared = declaration(side, whole);
  const Variable own = shared.variable;
  std::string name = own->name;
  while (common_.source.find(name) != nullptr) name += '_';
  shared.variable = Variable::integer(name, own->min, own->max, own->size);
  if (shared.variable != own) substitutions_[side].rename(own, shared.variable);
  for (const Side each : both_sides) common_[each].declare(shared);
}

void CommonVariables::pair_dotted(std::vector<std::string>& notes) {
  std::vector<BySide<std::size_t>> pairs;
  for (const Side side : both_sides) {
    if (pairing_.left_over(side).empty()) continue;
    const std::vector<std::string> written = tchecker_names(models_[side]->variables);
    for (std::size_t own = 0; own < written.size(); ++own) {
      const auto theirs = pairing_.find(other(side), written[own]);
      if (!theirs || !pairing_.is_free(side, own) || !pairing_.is_free(other(side), *theirs)) continue;
      pairs.push_back(side == Side::source ? BySide<std::size_t>{own, *theirs} : BySide<std::size_t>{*theirs, own});
      pairing_.pair(pairs.back().source, pairs.back().target, Pairing::Cause::namesake);
    }
  }
  if (pairs.empty()) return;
  notes.push_back(
      fmt::format("The target's '{}' is taken to be the source's '{}'{}: TChecker reads no dot in an expression.",
                  pairing_.names(Side::target)[pairs[0].target], pairing_.names(Side::source)[pairs[0].source],
                  pairs.size() == 1 ? "" : fmt::format(", and likewise for {} more", pairs.size() - 1)));
}

void CommonVariables::pair_as_written(const std::map<std::string, std::string>& partners) {
  std::map<std::pair<std::string, std::string>, std::size_t> theirs;
  for (std::size_t each = 0; each < models_.target->variables.declarations().size(); ++each)
    theirs.emplace(local_name(*models_.target, pairing_.names(Side::target)[each]), each);
  for (std::size_t own = 0; own < models_.source->variables.declarations().size(); ++own) {
    const auto [owner, name] = local_name(*models_.source, pairing_.names(Side::source)[own]);
    if (name.empty() || (!owner.empty() && !partners.contains(owner))) continue;
    const auto found = theirs.find({owner.empty() ? owner : partners.at(owner), name});
    if (found != theirs.end()) pairing_.pair_over_namesakes({own, found->second}, Pairing::Cause::namesake);
  }
}

std::string CommonVariables::complaint(Side side, std::size_t thing) const {
  const std::string& name = pairing_.names(side)[thing];
  std::string there = pairing_.find(other(side), name) ? "has no partner" : "is not declared";
  if (const auto partner = pairing_.partner(side, thing)) {
    const std::string& theirs = pairing_.names(other(side))[*partner];
    there = (theirs == name ? "" : "'" + theirs + "' is ") + type(other(side), *partner);
  }
  return located(
      models_[side]->file, declaration(side, thing).position,
      fmt::format("'{}' is {} here but {} in {}", name, type(side, thing), there, models_[other(side)]->file));
}

Cell CommonVariables::partner_of(Side side, std::size_t whole, Integer index, bool is_alone) const {
  const bool by_cells =
      !pairing_.partner(side, whole) && parts_[side].contains(whole) && !pairing_.is_free(side, whole);
  const std::size_t thing = by_cells ? cells_of(side, whole)[static_cast<std::size_t>(index)] : whole;
  const auto partner = pairing_.partner(side, thing);
  if (!partner) {
    const BySide<std::string> line = with_other<std::string>(side, pairing_.names(side)[thing], "NAME");
    throw InputError(fmt::format(
        "{}, so it cannot be observed; give its partner by the line 'variable {} -> {}' in a file with --map",
        complaint(side, thing), line.source, line.target));
  }
  const Variable theirs = variable(other(side), *partner);
  const std::size_t their_whole = wholes_[other(side)][*partner];
  const bool is_cell = their_whole != *partner;
  // With several dimensions or another first index, the same position may be another cell to the user.
  const auto is_renumbered = [&](Side of, Variable array) {
    return models_[of]->fuller_names.contains({NameKind::variable, Cell{array, 0}.name()});
  };
  if (is_alone && !by_cells && !is_cell && !theirs.is_clock() && index < theirs->size &&
      !is_renumbered(side, variable(side, whole)) && !is_renumbered(other(side), theirs))
    return {theirs, index};
  if (theirs.is_clock() || (by_cells ? 1 : variable(side, whole)->size) != (is_cell ? 1 : theirs->size))
    throw InputError(complaint(side, thing) + ", so it cannot be observed");
  if (is_cell) return {theirs, static_cast<Integer>(*partner - cells_of(other(side), their_whole)[0])};
  return {theirs, by_cells ? 0 : index};
}

std::vector<BySide<Cell>> CommonVariables::integers_named(const std::string& name) const {
  const std::string array = name.substr(0, name.find('['));
  for (const Side side : both_sides) {
    const auto whole = pairing_.find(side, array);
    if (!whole) continue;
    const Declaration& own = declaration(side, *whole);
    const auto refuse = [&](const std::string& cause) {
      return InputError(models_[side]->file, own.position, fmt::format("cannot observe '{}': {}", name, cause));
    };
    if (own.variable.is_clock()) throw refuse("it is a clock, and only integers, locations and labels can be observed");
    std::vector<BySide<Cell>> cells;
    for (Integer index = 0; index < own.variable->size; ++index) {
      if (name == array || name == fmt::format("{}[{}]", array, index))
        cells.push_back(with_other(side, Cell{own.variable, index}, partner_of(side, *whole, index, name != array)));
    }
    if (cells.empty()) throw refuse(fmt::format("its cells go from 0 to {}", own.variable->size - 1));
    return cells;
  }
  constexpr std::size_t most_listed = 12;
  std::vector<std::string_view> known{"labels"};
  for (const Declaration& each : models_.source->variables.declarations()) {
    if (!each.variable.is_clock()) known.emplace_back(each.variable->name);
  }
  throw InputError(
      models_.source->file, {1, 1},
      fmt::format("cannot observe '{}': neither model has an integer or a location of that name, as tacert reads it{}\n"
                  "--observe takes PROCESS.LOCATION, the word queries, and these: {}{}",
                  name, suggestion(name, known),
                  fmt::join(std::span(known).first(std::min(known.size(), most_listed)), ", "),
                  known.size() > most_listed ? ", ..." : ""));
}

/// A line for each pair of different types, and one for each side's first variable without a partner.
std::vector<std::string> CommonVariables::faults(NameMatch& match) {
  std::vector<std::string> lines;
  for (const Side side : {Side::target, Side::source}) {
    bool any_unmatched = false;
    for (std::size_t thing = 0; thing < wholes_[side].size(); ++thing) {
      if (const auto partner = pairing_.partner(side, thing)) {
        if (side == Side::target && type(side, thing) != type(other(side), *partner))
          lines.push_back(complaint(side, thing));
        continue;
      }
      const bool goes_with_its_array = wholes_[side][thing] != thing && pairing_.is_free(side, wholes_[side][thing]);
      if (!pairing_.is_free(side, thing) || goes_with_its_array || is_constant(side, thing) ||
          is_lone_transient(side, thing))
        continue;
      pairing_.list_unmatched(side, thing, match);
      if (std::exchange(any_unmatched, true)) continue;
      lines.push_back(complaint(side, thing));
      if (never_changes(side, variable(side, thing)))
        lines.back() +=
            ". No edge assigns it, but the claim is about all states, in which it has any value of its range";
    }
  }
  return lines;
}

void CommonVariables::declare(Variable variable, std::size_t source, std::size_t target) {
  const BySide<std::size_t> things{source, target};
  for (const Side side : both_sides) {
    const Declaration& own = declaration(side, things[side]);
    common_[side].declare({variable, own.initial, own.position, own.transient});
  }
}

void CommonVariables::unify_whole(std::size_t source, std::size_t target) {
  const Variable ours = variable(Side::source, source);
  declare(ours, source, target);
  if (const Variable theirs = variable(Side::target, target); theirs != ours)
    substitutions_.target.rename(theirs, ours);
}

/// The cells of an array start alike. So it stays one only if all its cells have partners that do.
void CommonVariables::unify_cells(std::size_t source) {
  const Variable ours = variable(Side::source, source);
  const std::vector<std::size_t> cells = cells_of(Side::source, source);
  const auto start = [&](std::size_t thing) {
    const auto partner = pairing_.partner(Side::source, thing);
    return partner ? std::optional(declaration(Side::target, *partner).initial) : std::nullopt;
  };
  const bool stays = std::ranges::all_of(cells, [&](std::size_t each) { return start(each) == start(cells[0]); });
  for (Integer index = 0; index < ours->size; ++index) {
    const std::size_t thing = cells[static_cast<std::size_t>(index)];
    const auto partner = pairing_.partner(Side::source, thing);
    if (!partner) continue;
    Cell common{ours, index};
    if (!stays) {
      std::string name = fmt::format("{}_{}", ours->name, index);
      while (pairing_.find(Side::source, name) || common_.source.find(name) != nullptr) name += '_';
      common = {Variable::integer(name, ours->min, ours->max), 0};
      images_.source.emplace(thing, cell(common));
    }
    if (common.index == 0) declare(common.variable, thing, *partner);
    images_.target.emplace(*partner, cell(common));
  }
}

void CommonVariables::spread_over(Side side, std::size_t whole, std::vector<std::string>& constants) {
  const Declaration& own = declaration(side, whole);
  const Expr value = number(own.initial);
  const std::vector<std::size_t> cells = cells_of(side, whole);
  const bool is_whole = pairing_.is_free(side, whole);
  if (is_whole) constants.push_back(fmt::format("{} = {}", own.variable->name, own.initial));
  std::vector<Expr> images;
  for (const std::size_t thing : cells) {
    if (const auto found = images_[side].find(thing); found != images_[side].end()) {
      images.push_back(found->second);
    } else if (pairing_.partner(side, thing)) {
      return;  // it stays as it is
    } else {
      images.push_back(value);
      if (!is_whole) constants.push_back(fmt::format("{} = {}", pairing_.names(side)[thing], own.initial));
    }
  }
  images.resize(static_cast<std::size_t>(own.variable->size), value);
  substitutions_[side].spread(own.variable, std::move(images));
}

std::optional<std::string> CommonVariables::unify(NameMatch& match, std::vector<std::string>& notes) {
  pairing_.list_pairs(match);
  if (const std::vector<std::string> lines = faults(match); !lines.empty())
    return fmt::format("{}", fmt::join(lines, "\n"));

  const auto is_paired_whole = [&](Side side, std::size_t whole) {
    const auto partner = pairing_.partner(side, whole);
    return partner && wholes_[other(side)][*partner] == *partner;
  };
  for (std::size_t whole = 0; whole < models_.source->variables.declarations().size(); ++whole) {
    if (is_paired_whole(Side::source, whole)) {
      unify_whole(whole, pairing_.partner(Side::source, whole).value_or(0));
    } else if (!pairing_.is_free(Side::source, whole)) {
      unify_cells(whole);
    }
  }
  for (const Side side : both_sides) {
    std::vector<std::string> constants;
    for (std::size_t whole = 0; whole < models_[side]->variables.declarations().size(); ++whole) {
      if (is_lone_transient(side, whole)) {
        share_transient(side, whole);
      } else if (!is_paired_whole(side, whole)) {
        spread_over(side, whole, constants);
      }
    }
    if (constants.empty()) continue;
    notes.push_back(fmt::format("Integers that only the {} has, and that never change, are taken as constants: {}.",
                                name_of(side), fmt::join(constants, ", ")));
  }
  for (const Side side : both_sides) {
    try {
      for (Process& process : models_[side]->processes) substitutions_[side].apply_to(process);
    } catch (const ClockError&) {
      return located(models_[side]->file, {1, 1},
                     "an array of clocks is used with a computed index, so its cells cannot be paired one by one");
    }
  }
  for (const Side side : both_sides) models_[side]->variables = std::move(common_[side]);
  return std::nullopt;
}

}  // namespace tacert
