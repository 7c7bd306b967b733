#include "edits/edits.hpp"

#include <fmt/format.h>

#include "model/budget.hpp"
#include "uppaal/reader.hpp"

namespace tacert {
namespace {

using Kind = Element::Kind;

bool are_same(const uppaal::Node& a, const uppaal::Node& b) {
  return a.kind == b.kind && (a.text == b.text || a.is(uppaal::Node::Kind::list)) &&
         std::ranges::equal(a.children, b.children, are_same);
}

/// Where two functions first differ.
BySide<std::size_t> first_difference(const uppaal::Node& a, const uppaal::Node& b) {
  const auto [ours, theirs] = std::ranges::mismatch(a.children, b.children, are_same);
  const auto offset = [](const uppaal::Node& parent, auto child) {
    if (parent.children.empty()) return parent.offset;
    return std::max(parent.offset, (child == parent.children.end() ? parent.children.back() : *child).offset);
  };
  const BySide<std::size_t> here{offset(a, ours), offset(b, theirs)};
  if (ours == a.children.end() || theirs == b.children.end() || ours->kind != theirs->kind) return here;
  const BySide<std::size_t> below = first_difference(*ours, *theirs);
  return below.source == 0 || below.target == 0 ? here : below;
}

bool declares_scalar(const Element& element) {
  const std::vector<uppaal::Node>& nodes = element[Part::declaration].nodes;
  if (nodes.empty() || !nodes[0].is(uppaal::Node::Kind::variable)) return false;
  const uppaal::Node& type = nodes[0][0];
  return type.is(uppaal::Node::Kind::type) && type.marks.empty() && (type.text == "int" || type.text == "bool");
}

/// All of an element that only one file has.
std::string whole_text(const Element& element) {
  if (element.kind == Kind::declaration) return element.parts.begin()->second.text;
  if (element.kind == Kind::automaton) {
    return counted(element.locations.size(), "location", "locations") + ", " +
           counted(element.edges.size(), "edge", "edges");
  }
  std::vector<std::string> labels;
  for (const auto& [part, fragment] : element.parts) {
    const char* keyword = part == Part::synchronisation ? "sync" : name_of(part);
    if (part != Part::name)
      labels.push_back(part == Part::attributes ? fragment.text : keyword + (" " + fragment.text));
  }
  return fmt::to_string(fmt::join(labels, "; "));
}

class Lister {
 public:
  Lister(BySide<const SourceText*> texts, Edits& edits, std::vector<Tie>& ties)
      : texts_(texts), edits_(edits), ties_(ties) {}

  void add(Aligned& aligned, BySide<const Element*> owners) {
    Budget::poll();
    if (!aligned.is_paired()) return add_whole(aligned, owners);
    for (std::size_t index = 0; index < Spellings<Part>::all.size(); ++index) {
      const auto part = static_cast<Part>(index);
      const bool holds_name = aligned.latest().parts.contains(part) && part <= Part::name;
      if ((*aligned.own.source)[part].words != (*aligned.own.target)[part].words ||
          (aligned.is_renamed() && holds_name))
        add_part(aligned, part, owners);
    }
    if (aligned.latest().kind == Kind::automaton) owners = aligned.own;
    for (auto* list : {&aligned.declarations, &aligned.locations, &aligned.edges}) {
      for (Aligned& each : *list) add(each, owners);
    }
    tie_locations(aligned);
    tie_rerouted_edges(aligned);
    // A variable has become a function.
    if (aligned.latest().kind == Kind::declaration && aligned.parts.size() > 1)
      ties_.push_back({aligned.parts.begin()->second, aligned.parts.rbegin()->second});
  }

 private:
  static Edit head(const Aligned& aligned, BySide<const Element*> owners) {
    const Side side = aligned.own.target != nullptr ? Side::target : Side::source;
    const Element& own = *aligned.own[side];
    Edit edit{.element = own.kind, .owner = owners.target != nullptr ? (*owners.target)[Part::name].text : ""};
    if (own.kind == Kind::edge) {
      edit.subject = location_name(*owners[side], own.source) + " -> " + location_name(*owners[side], own.target);
    } else {
      edit.subject = own.parts.contains(Part::name) ? own[Part::name].text : own.name;
      if (aligned.is_renamed()) edit.subject = aligned.new_name;
      if (own.kind == Kind::location && own.name.empty()) edit.subject = "_" + own.id;
      if (edit.subject.empty())
        edit.subject = own.id.substr(0, own.id.starts_with("chan ") ? own.id.size() : own.id.find(' '));
    }
    return edit;
  }

  void add_whole(Aligned& aligned, BySide<const Element*> owners) {
    if (const auto found = moves_.find(aligned.moved); found != moves_.end()) {
      aligned.whole = found->second;
      return;
    }
    Edit edit = head(aligned, owners);
    for (const Side side : both_sides) {
      const Element* own = aligned.own[side] != nullptr ? aligned.own[side] : aligned.moved;
      if (own == nullptr) continue;
      edit.versions[side] = {texts_[side]->position(own->offset).line, whole_text(*own)};
      edit.uses[side] = words_of(*own);
      if (!own->name.empty()) edit.declares.insert(own->name);
    }
    aligned.whole = edits_.add(std::move(edit));
    if (aligned.moved != nullptr) moves_.emplace(&aligned.latest(), *aligned.whole);
  }

  void add_part(Aligned& aligned, Part part, BySide<const Element*> owners) {
    Edit edit = head(aligned, owners);
    edit.part = part;
    const BySide<const Fragment*> own{&(*aligned.own.source)[part], &(*aligned.own.target)[part]};
    BySide<std::size_t> offsets{own.source->offset, own.target->offset};
    if (part == Part::function && !own.source->nodes.empty() && !own.target->nodes.empty() && !aligned.is_renamed())
      offsets = first_difference(own.source->nodes[0], own.target->nodes[0]);
    for (const Side side : both_sides) {
      const Element& element = *aligned.own[side];
      edit.versions[side] = {texts_[side]->position(own[side]->words.empty() ? element.offset : offsets[side]).line,
                             own[side]->text};
      edit.uses[side] = {own[side]->words.begin(), own[side]->words.end()};
      if (part <= Part::parameters && !element.name.empty()) edit.declares.insert(element.name);
      for (const uppaal::Node& each : own[side]->nodes) {
        if (part == Part::parameters || part == Part::select) edit.declares.insert(each.text);
      }
    }
    edit.keeps_scalar =
        !aligned.is_renamed() && declares_scalar(*aligned.own.source) && declares_scalar(*aligned.own.target);
    aligned.parts.emplace(part, edits_.add(std::move(edit)));
  }

  /// A location comes and goes with its edges, and a template has one initial location.
  void tie_locations(const Aligned& automaton) {
    BySide<std::map<std::string, EditId>> unpaired;
    std::vector<EditId> starts;
    for (const Aligned& each : automaton.locations) {
      if (each.whole) {
        unpaired[each.own.target != nullptr ? Side::target : Side::source].emplace(each.latest().id, *each.whole);
        if (each.latest().is("initial")) starts.push_back(*each.whole);
      } else if (each.own.source->is("initial") != each.own.target->is("initial")) {
        starts.push_back(each.parts.at(Part::attributes));
      }
    }
    for (const EditId each : starts) ties_.push_back({starts[0], each});
    for (const Aligned& edge : automaton.edges) {
      const auto& own = unpaired[edge.own.target != nullptr ? Side::target : Side::source];
      for (const std::string& end : {edge.latest().source, edge.latest().target}) {
        if (edge.whole && own.contains(end)) ties_.push_back({*edge.whole, own.at(end)});
      }
    }
  }

  /// An edge that has got another end is removed and added.
  void tie_rerouted_edges(const Aligned& automaton) {
    std::map<std::string, std::string> new_ids;
    for (const Aligned& each : automaton.locations) {
      if (each.is_paired()) new_ids.emplace(each.own.source->id, each.own.target->id);
    }
    const auto stays = [&](const std::string& ours, const std::string& theirs) {
      return new_ids.contains(ours) && new_ids.at(ours) == theirs ? 1U : 0U;
    };
    BySide<std::vector<const Aligned*>> unpaired;
    for (const Aligned& each : automaton.edges) {
      if (each.whole) unpaired[each.own.target != nullptr ? Side::target : Side::source].push_back(&each);
    }
    for (const Aligned* removed : unpaired.source) {
      const Element& ours = removed->latest();
      const auto nearness = [&](const Aligned* added) -> std::size_t {
        Budget::poll();
        const Element& theirs = added->latest();
        const std::size_t ends = stays(ours.source, theirs.source) + stays(ours.target, theirs.target);
        const bool is_same_step = ours[Part::synchronisation].words == theirs[Part::synchronisation].words;
        return ends > 0 && is_same_step ? ends + likeness(ours, theirs) : 0;
      };
      const auto added = std::ranges::max_element(unpaired.target, {}, nearness);
      if (added == unpaired.target.end() || nearness(*added) == 0) continue;
      ties_.push_back({removed->whole.value(), (*added)->whole.value(), true});
      unpaired.target.erase(added);
    }
  }

  BySide<const SourceText*> texts_;
  Edits& edits_;
  std::vector<Tie>& ties_;
  std::map<const Element*, EditId> moves_;
};

Outline outline_of(const SourceText& text) {
  return is_uppaal(text.text()) ? outline_of_uppaal(text) : outline_of_tchecker(text);
}

}  // namespace

EditList::EditList(BySide<const SourceText*> texts)
    : texts_(texts), outlines_{outline_of(*texts.source), outline_of(*texts.target)}, renamed_(outlines_.target.file) {
  if (outlines_.source.format != outlines_.target.format) {
    count_as_one_edit();
    return;
  }
  aligned_ = align_files(outlines_.source.file, renamed_, outlines_.source.format);
  Lister(texts_, edits_, ties_).add(aligned_, {});
}

void EditList::count_as_one_edit() {
  aligned_ = {};
  ties_.clear();
  edits_ = {Edit{.versions = {Edit::Version{1, ""}, Edit::Version{1, ""}}}};
}

std::string location_name(const Element& automaton, const std::string& id) {
  const auto found = std::ranges::find(automaton.locations, id, &Element::id);
  return found == automaton.locations.end() || found->name.empty() ? "_" + id : (*found)[Part::name].text;
}

}  // namespace tacert
