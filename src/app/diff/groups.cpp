#include "diff/groups.hpp"

#include "model/budget.hpp"

namespace tacert {
namespace {

bool intersect(const Words& a, const Words& b) {
  Budget::poll();
  return std::ranges::any_of(a, [&](const std::string& each) { return b.contains(each); });
}

bool is_in_scope(const Edit& edit, const Edit& declaration) {
  return declaration.owner.empty() || declaration.owner == edit.owner;
}

/// On that side, in what `declaration` can be seen from.
bool uses_names_of(const Edit& edit, Side side, const Edit& declaration) {
  return is_in_scope(edit, declaration) && intersect(declaration.declares, edit.uses[side]);
}

/// A template or an instance does nothing until the system line names it.
bool declares_process(const Edit& edit, const Outline& outline) {
  return edit.element == Element::Kind::automaton ||
         (edit.owner.empty() && std::ranges::any_of(outline.file.declarations, [&](const Element& each) {
            const std::vector<uppaal::Node>& nodes = each[Part::declaration].nodes;
            return each.name == edit.subject && !nodes.empty() && nodes[0].is(uppaal::Node::Kind::instance);
          }));
}

void add_declared_names(const Element& scope, Words& names) {
  for (const Element& each : scope.declarations) {
    names.insert(each.name);
    add_declared_names(each, names);
  }
}

}  // namespace

EditGroups::EditGroups(const EditList& list, const std::function<bool(const EditSet&)>& is_model)
    : edits_(list.edits()), needs_(edits_.size()) {
  for (const EditId id : edits_.ids()) parents_.push_back(id);
  for (const Tie& each : list.ties()) {
    if (!each.is_guess) tie(each.first, each.second);
  }
  for (const EditId id : edits_.ids()) {
    const Edit& edit = edits_[id];
    if (!edit.is_one_sided() || edit.element == Element::Kind::location || edit.declares.empty()) continue;
    const Side side = edit.versions.target ? Side::target : Side::source;
    const bool is_process = declares_process(edit, list.outline(side));
    for (const EditId user : edits_.ids()) {
      // A template does not use another of that name.
      if (user == id || !uses_names_of(edits_[user], side, edit) || (is_process && !edits_[user].owner.empty()))
        continue;
      if (is_process) tie(id, user);
      (side == Side::target ? needs_[user] : needs_[id]).insert(side == Side::target ? id : user);
    }
  }
  // A function with another parameter, say, is no model without its calls.
  for (const EditSet& group : groups()) {
    if (!is_model(with_needs(group))) tie_related(group);
  }
  std::optional<EditId> first;
  for (const EditSet& group : groups()) {
    if (is_model(with_needs(group))) continue;
    if (!first) first = *group.begin();
    tie(*first, *group.begin());
  }
}

void EditGroups::tie_related(const EditSet& group) {
  for (const EditId own : group) {
    for (const EditId id : edits_.ids()) {
      const auto depends = [&](const Edit& user, const Edit& declaration) {
        return intersect(user.declares, declaration.declares) ||
               (!declaration.is_one_sided() &&
                (uses_names_of(user, Side::source, declaration) || uses_names_of(user, Side::target, declaration)));
      };
      if (depends(edits_[own], edits_[id]) || depends(edits_[id], edits_[own])) tie(own, id);
    }
  }
}

EditId EditGroups::root_of(EditId edit) const {
  while (parents_[edit] != edit) edit = parents_[edit];
  return edit;
}

void EditGroups::tie(EditId a, EditId b) {
  const auto [first, second] = std::minmax({root_of(a), root_of(b)});
  parents_[second] = first;
}

std::vector<EditSet> EditGroups::groups() const {
  std::map<EditId, EditSet> by_root;
  for (const EditId id : edits_.ids()) by_root[root_of(id)].insert(id);
  std::vector<EditSet> all;
  all.reserve(by_root.size());
  for (auto& each : by_root) all.push_back(std::move(each.second));
  return all;
}

EditSet EditGroups::with_needs(EditSet edits) const {
  for (std::size_t before = 0; std::exchange(before, edits.size()) < edits.size();) {
    EditSet roots;
    for (const EditId id : edits) {
      roots.insert(root_of(id));
      for (const EditId each : needs_[id]) roots.insert(root_of(each));
    }
    for (const EditId id : edits_.ids()) {
      if (roots.contains(root_of(id))) edits.insert(id);
    }
  }
  return edits;
}

std::vector<std::vector<EditSet>> by_shared_names(const EditList& list, const std::vector<EditSet>& groups) {
  Words declared;
  for (const Side side : both_sides) add_declared_names(list.outline(side).file, declared);
  std::map<std::string, std::vector<EditSet>> users;
  for (const EditSet& group : groups) {
    Words names;
    for (const EditId id : group) {
      for (const Side side : both_sides)
        names.insert(list.edits()[id].uses[side].begin(), list.edits()[id].uses[side].end());
    }
    for (const std::string& name : names) {
      if (declared.contains(name)) users[name].push_back(group);
    }
  }
  std::vector<std::vector<EditSet>> all;
  for (auto& [name, own] : users) {
    if (own.size() > 1 && std::ranges::count(all, own) == 0) all.push_back(std::move(own));
  }
  std::ranges::stable_sort(all, std::greater(), &std::vector<EditSet>::size);
  return all;
}

}  // namespace tacert
