#include "matching/given_names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace tacert {
namespace {

std::string_view without_owner(std::string_view name, const std::string& owner) {
  const bool is_owned = !owner.empty() && (name.starts_with(owner + ".") || name.starts_with(owner + "@"));
  return is_owned ? name.substr(owner.size() + 1) : name;
}

/// A line for a location names its process as the source does.
bool is_for_another(const NameLine& line, const std::string& process) {
  const std::string_view name = line.names.source;
  return name.find('.') != std::string_view::npos && without_owner(name, process) == name;
}

/// `image` with what the `*` of `pattern` stands for in `name`.
std::optional<std::string> filled(std::string_view pattern, std::string_view image, std::string_view name) {
  const std::size_t star = pattern.find('*');
  const std::string_view tail = pattern.substr(star + 1);
  if (name.size() < star + tail.size() || !name.starts_with(pattern.substr(0, star)) || !name.ends_with(tail))
    return std::nullopt;
  return std::string(image).replace(image.find('*'), 1, name.substr(star, name.size() - star - tail.size()));
}

void pair_by_pattern(const NameLine& line, Pairing& pairing, const BySide<std::string>& processes) {
  const std::string_view pattern = without_owner(line.names.source, processes.source);
  const std::string_view image = without_owner(line.names.target, processes.target);
  for (const std::size_t source : pairing.left_over(Side::source)) {
    const auto name = filled(pattern, image, pairing.names(Side::source)[source]);
    if (!name || pairing.find(Side::source, *name)) continue;
    const auto target = pairing.find(Side::target, *name);
    if (target && pairing.is_free(Side::source, source) && pairing.is_free(Side::target, *target))
      pairing.pair(source, *target, Pairing::Cause::map);
  }
}

bool is_part_of_any(std::string_view part, const std::vector<std::string>& joined) {
  const std::string framed = fmt::format("_{}_", part);
  return std::ranges::any_of(
      joined, [&](const std::string& each) { return ("_" + each + "_").find(framed) != std::string::npos; });
}

/// Where `own` has become `names`, a receive that the product `joined` lacks follows its send.
void rename_receives(Side side, const std::vector<std::string>& own, std::vector<std::string>& names,
                     const std::vector<std::string>& joined, NameMatch& match) {
  for (std::size_t send = 0; send < own.size(); ++send) {
    if (names[send] == own[send]) continue;
    BySide<std::string> pair;
    pair[side] = receive_for(own[send]);
    pair[other(side)] = receive_for(names[send]);
    const auto receive = std::ranges::find(names, pair[side]);
    if (receive == names.end() || is_part_of_any(pair[side], joined) || !is_part_of_any(pair[other(side)], joined) ||
        std::ranges::count(names, pair[other(side)]) > 0) {
      continue;
    }
    *receive = pair[other(side)];
    match.pairs.push_back({NameKind::action, pair.source, pair.target});
  }
}

/// For a line with `PROCESS@EVENT` that has paired nothing.
std::string why_no_event(const NameLine& line, Side lacking, bool are_names_joined) {
  if (line.kind != NameKind::action) return "only an action is written PROCESS@EVENT";
  if (are_names_joined) return "here names are joined, so there is no PROCESS@EVENT; pair the actions of the products";
  if (line.names.source.find('@') == std::string_view::npos) return "name the source's process too, as PROCESS@EVENT";
  return lacking == Side::source ? "the source has no such process, or that process has no such event"
                                 : "this is no event of that process's partner in the target";
}

}  // namespace

GivenNames::GivenNames(const MapFile* file) : file_(file) {
  if (file == nullptr) return;
  for (const NameLine& each : file->name_lines()) lines_.push_back({each});
}

bool GivenNames::mention(NameKind kind) const {
  return std::ranges::any_of(lines_, [&](const Line& each) { return each.kind == kind; });
}

bool GivenNames::mention(NameKind kind, Side side, std::string_view name) const {
  return std::ranges::any_of(lines_, [&](const Line& each) { return each.kind == kind && each.names[side] == name; });
}

std::string_view GivenNames::location_across(Side side, const std::string& process, std::string_view name) const {
  for (const Line& line : lines_) {
    if (line.kind != NameKind::location || (side == Side::target && is_for_another(line, process))) continue;
    if (without_owner(line.names[side], process) == name) return without_owner(line.names[other(side)], process);
  }
  return name;
}

void GivenNames::pair_plainly(Line& line, Pairing& pairing, const BySide<std::string>& processes) {
  BySide<std::optional<std::size_t>> things;
  for (const Side side : both_sides) {
    things[side] = pairing.find(side, without_owner(line.names[side], processes[side]));
    if (!things[side]) things[side] = pairing.find(side, line.names[side]);
  }
  line.source_has_it |= things.source.has_value();
  if (!things.source || !things.target) return;
  line.used = true;
  if (pairing.partner(Side::source, *things.source) == things.target) return;
  for (const Side side : both_sides) {
    if (pairing.is_free(side, things[side].value_or(0))) continue;
    file_->text().fail(line.names[side], fmt::format("an earlier line has given '{}' a partner", line.names[side]));
  }
  pairing.pair(*things.source, *things.target, Pairing::Cause::map);
}

void GivenNames::pair(Pairing& pairing, const BySide<std::string>& processes) {
  const NameKind kind = pairing.kind();
  for (Line& line : lines_) {
    if (line.kind == kind && !line.is_pattern() && !line.is_for_part) pair_plainly(line, pairing, processes);
  }
  pairing.pair_namesakes();
  if (!mention(kind)) return;
  for (const Line& line : lines_) {
    if (line.kind == kind && line.is_pattern()) pair_by_pattern(line, pairing, processes);
  }
  if (kind == NameKind::action) pair_receives(pairing, Pairing::Cause::map);
  for (const Side side : both_sides) {
    for (const std::string& name : pairing.names(side)) {
      known_[side].emplace(kind, name);
      if (!pairing.owner(side).empty()) known_[side].emplace(kind, pairing.owner(side) + "." + name);
    }
  }
}

void GivenNames::pair_own_events(Pairing& events) {
  const BySide<std::string> processes{events.owner(Side::source), events.owner(Side::target)};
  for (Line& line : lines_) {
    const std::string_view name = line.names.source;
    if (line.kind != NameKind::action || line.is_for_part || without_owner(name, processes.source) == name) continue;
    line.is_pattern() ? pair_by_pattern(line, events, processes) : pair_plainly(line, events, processes);
  }
}

void GivenNames::keep_for_parts() {
  are_names_joined_ = true;
  for (Line& line : lines_) line.is_for_part = line.used;
}

void GivenNames::rename(NameKind kind, Side side, std::vector<std::string>& names,
                        const BySide<std::vector<std::string>>& joined, NameMatch& match,
                        const BySide<std::string>& processes) {
  const std::vector<std::string> own = names;
  std::vector<bool> renamed(own.size());
  for (Line& line : lines_) {
    if (line.kind != kind || line.is_pattern()) continue;
    if (side == Side::target && kind == NameKind::location && is_for_another(line, processes.source)) continue;
    const auto found = std::ranges::find(own, without_owner(line.names[side], processes[side]));
    if (found == own.end()) continue;
    const std::string_view partner = without_owner(line.names[other(side)], processes[other(side)]);
    // What no step or location of our product has may be missing from theirs.
    const bool has_partner = is_part_of_any(partner, joined[other(side)]) || !is_part_of_any(*found, joined[side]);
    line.source_has_it |= side == Side::source || has_partner;
    if (!has_partner) continue;
    const auto position = static_cast<std::size_t>(found - own.begin());
    if (renamed[position])
      file_->text().fail(line.names[side], fmt::format("an earlier line has given '{}' a partner", line.names[side]));
    renamed[position] = true;
    names[position] = partner;
    if (!line.used) match.pairs.push_back({kind, std::string(line.names.source), std::string(line.names.target)});
    line.used = line.is_for_part = true;
  }
  if (kind == NameKind::action) rename_receives(side, own, names, joined[other(side)], match);
  for (std::size_t position = 0; position < own.size(); ++position) {
    if (!renamed[position] || std::ranges::count(names, names[position]) == 1) continue;
    throw InputError(file_->text().name(), {1, 1},
                     fmt::format("with these lines, more than one {} of the {} would be called '{}'", name_of(kind),
                                 name_of(side), names[position]));
  }
}

void GivenNames::require_all_used(const BySide<std::string>& files, bool with_locations) const {
  for (const Line& line : lines_) {
    if (line.used || line.is_pattern() || (line.kind == NameKind::location && !with_locations)) continue;
    const auto has = [&](Side side, std::string_view name) {
      return known_[side].contains({line.kind, std::string(name)});
    };
    if (!line.source_has_it && has(Side::target, line.names.source) && has(Side::source, line.names.target))
      file_->text().fail(line.names.source, "the two names are the wrong way round; the source's comes first");
    const Side lacking = line.source_has_it ? Side::target : Side::source;
    if (line.names[lacking].find('@') != std::string_view::npos ||
        line.names.source.find('@') != std::string_view::npos)
      file_->text().fail(line.names[lacking], why_no_event(line, lacking, are_names_joined_));
    std::vector<std::string_view> known;
    for (const auto& [kind, name] : known_[lacking]) {
      if (kind == line.kind && name != line.names[lacking]) known.emplace_back(name);
    }
    refuse_unknown_name(file_->text(), line.names[lacking], line.kind, lacking, files[lacking], known);
  }
}

}  // namespace tacert
