#include "matching/pairing.hpp"

#include <stdexcept>

#include "model/budget.hpp"
#include "terms/names.hpp"

namespace tacert {
namespace {

constexpr std::string_view receives = "_recv";
constexpr std::string_view sends = "_emit";

std::string without(std::string name, std::string_view suffix) {
  if (name.ends_with(suffix)) name.resize(name.size() - suffix.size());
  return name;
}

}  // namespace

Pairing::Pairing(NameKind kind, BySide<std::vector<std::string>> names, BySide<std::string> owners)
    : kind_(kind), names_(std::move(names)), owners_(std::move(owners)) {
  for (const Side side : both_sides) {
    things_[side].resize(names_[side].size());
    for (const std::string& name : names_[side]) positions_[side].emplace(name, positions_[side].size());
  }
}

std::size_t Pairing::add_part(Side side, std::size_t whole, std::string name) {
  positions_[side].emplace(name, names_[side].size());
  names_[side].push_back(std::move(name));
  things_[side].push_back({.whole = whole});
  return names_[side].size() - 1;
}

std::optional<std::size_t> Pairing::find(Side side, std::string_view name) const {
  Budget::poll();
  const auto found = positions_[side].find(std::string(name));
  return found == positions_[side].end() ? std::nullopt : std::optional(found->second);
}

bool Pairing::is_free(Side side, std::size_t thing) const {
  const Thing& own = things_[side][thing];
  return !own.partner && !own.has_paired_part && !(own.whole && partner(side, *own.whole));
}

std::vector<std::size_t> Pairing::left_over(Side side) const {
  std::vector<std::size_t> things;
  for (std::size_t thing = 0; thing < names_[side].size(); ++thing) {
    if (!is_free(side, thing)) continue;
    const auto theirs = find(other(side), names_[side][thing]);
    if (!theirs || namesake(other(side), *theirs)) things.push_back(thing);
  }
  return things;
}

void Pairing::pair(std::size_t source, std::size_t target, Cause cause) {
  if (!is_free(Side::source, source) || !is_free(Side::target, target))
    throw std::logic_error("a name would have two partners");
  const BySide<std::size_t> both{source, target};
  for (const Side side : both_sides) {
    Thing& own = things_[side][both[side]];
    own.partner = both[other(side)];
    own.cause = cause;
    if (own.whole) things_[side][*own.whole].has_paired_part = true;
  }
}

void Pairing::pair_namesakes() {
  for (std::size_t source = 0; source < names_.source.size(); ++source) {
    const auto target = find(Side::target, names_.source[source]);
    if (target && is_free(Side::source, source) && is_free(Side::target, *target))
      pair(source, *target, Cause::namesake);
  }
}

void Pairing::pair_over_namesakes(BySide<std::size_t> things, Cause cause) {
  const auto can_part = [&](Side side) { return is_free(side, things[side]) || namesake(side, things[side]); };
  if (!std::ranges::all_of(both_sides, can_part)) return;
  for (const Side side : both_sides) unpair(side, things[side]);
  if (is_free(Side::source, things.source) && is_free(Side::target, things.target))
    pair(things.source, things.target, cause);
}

void Pairing::pair_guessed(const std::vector<BySide<std::size_t>>& pairs) {
  for (const BySide<std::size_t>& each : pairs) {
    if (each.source < things_.source.size() && each.target < things_.target.size() &&
        partner(Side::source, each.source) != each.target)
      pair_over_namesakes(each, Cause::guess);
  }
}

std::optional<std::size_t> Pairing::namesake(Side side, std::size_t thing) const {
  return things_[side][thing].cause == Cause::namesake ? partner(side, thing) : std::nullopt;
}

void Pairing::unpair(Side side, std::size_t thing) {
  if (const auto theirs = std::exchange(things_[side][thing].partner, std::nullopt))
    things_[other(side)][*theirs].partner.reset();
}

std::vector<std::string> Pairing::source_names_for_target() const {
  FreshNames fresh;
  for (const Side side : both_sides) {
    for (const std::string& name : names_[side]) fresh.reserve(name);
  }
  std::vector<std::string> names;
  for (const std::string& own : names_.target) {
    const auto source = partner(Side::target, names.size());
    if (source) {
      names.push_back(names_.source[*source]);
    } else {
      names.push_back(find(Side::source, own) ? fresh.take(own) : own);
    }
  }
  return names;
}

std::string Pairing::full_name(Side side, std::size_t thing) const {
  return owners_[side].empty() ? names_[side][thing]
                               : owners_[side] + (kind_ == NameKind::action ? "@" : ".") + names_[side][thing];
}

void Pairing::list_pairs(NameMatch& match) const {
  for (std::size_t source = 0; source < names_.source.size(); ++source) {
    const Thing& own = things_.source[source];
    if (!own.partner || own.cause == Cause::namesake) continue;
    match.pairs.push_back({kind_, full_name(Side::source, source), names_.target[*own.partner], own.cause});
  }
}

void Pairing::list_unmatched(Side side, std::size_t thing, NameMatch& match) const {
  match.unmatched.push_back({kind_, side, full_name(side, thing)});
}

bool is_receive(std::string_view action) { return action.ends_with(receives); }

std::string receive_for(const std::string& send) { return without(send, sends).append(receives); }

void pair_receives(Pairing& actions, Pairing::Cause cause) {
  for (const std::size_t source : actions.left_over(Side::source)) {
    const std::string& name = actions.names(Side::source)[source];
    if (!is_receive(name)) continue;
    const std::string channel = without(name, receives);
    auto send = actions.find(Side::source, channel);
    if (!send) send = actions.find(Side::source, channel + std::string(sends));
    const auto partner = send ? actions.partner(Side::source, *send) : std::nullopt;
    if (!partner) continue;
    const std::string theirs = receive_for(actions.names(Side::target)[*partner]);
    const auto target = actions.find(Side::target, theirs);
    if (target && actions.is_free(Side::target, *target) && !actions.find(Side::source, theirs))
      actions.pair(source, *target, cause);
  }
}

}  // namespace tacert
