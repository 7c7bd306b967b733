// Locations go by their names, and those that are left by their edges. Edges go by their ends, and then by their
// labels.

#include "edits/alignment.hpp"
#include "model/budget.hpp"
#include "model/hash.hpp"

namespace tacert {
namespace {

std::size_t hash_of_words(const Fragment& fragment) {
  std::size_t hash = 0;
  for (const std::string& each : fragment.words) hash = hash_of(hash, std::hash<std::string>()(each));
  return hash;
}

std::size_t hash_of_labels(const Element& edge) {
  std::size_t hash = 0;
  for (const auto& [part, fragment] : edge.parts)
    hash = hash_of(hash, static_cast<std::size_t>(part), hash_of_words(fragment));
  return hash;
}

class GraphAligner {
 public:
  explicit GraphAligner(BySide<const Element*> templates) : templates_(templates) {
    for (const Side side : both_sides) {
      partners_[side].resize(locations(side).size());
      for (std::size_t index = 0; index < locations(side).size(); ++index)
        positions_[side].emplace(locations(side)[index].id, index);
    }
  }

  std::vector<Aligned> aligned_locations() {
    std::map<std::string, std::size_t> named;
    for (std::size_t index = 0; index < locations(Side::target).size(); ++index)
      named.emplace(locations(Side::target)[index].name, index);
    named.erase("");
    for (std::size_t index = 0; index < locations(Side::source).size(); ++index) {
      if (const auto found = named.extract(locations(Side::source)[index].name)) pair({index, found.mapped()});
    }
    // Each pair tells more of its neighbours.
    while (pair_best()) {
    }
    return merged({&locations(Side::source), &locations(Side::target)}, partners_.source);
  }

  std::vector<Aligned> aligned_edges() const {
    const BySide<const std::vector<Element>*> edges{&templates_.source->edges, &templates_.target->edges};
    std::map<std::pair<std::size_t, std::size_t>, BySide<std::vector<std::size_t>>> parallel;
    for (const Side side : both_sides) {
      for (std::size_t index = 0; index < edges[side]->size(); ++index) {
        const auto source = in_old(side, (*edges[side])[index].source);
        const auto target = in_old(side, (*edges[side])[index].target);
        if (source && target) parallel[{*source, *target}][side].push_back(index);
      }
    }
    std::vector<std::optional<std::size_t>> partners(edges.source->size());
    for (auto& [ends, group] : parallel) pair_parallel(edges, group, partners);
    return merged(edges, partners);
  }

 private:
  using Features = std::multiset<std::size_t>;
  /// Shared features first, then the same place in the drawing, then the same id.
  using Score = std::tuple<std::size_t, bool, bool>;

  const std::vector<Element>& locations(Side side) const { return templates_[side]->locations; }

  void pair(BySide<std::size_t> two) {
    for (const Side side : both_sides) partners_[side][two[side]] = two[other(side)];
  }

  /// The position in the old template of a location that has a partner.
  std::optional<std::size_t> in_old(Side side, const std::string& id) const {
    const auto found = positions_[side].find(id);
    if (found == positions_[side].end() || !partners_[side][found->second]) return std::nullopt;
    return side == Side::source ? found->second : partners_[side][found->second];
  }

  /// For the locations without a partner: their own labels, and the labels and other ends of their edges.
  std::map<std::size_t, Features> features(Side side) const {
    std::map<std::size_t, Features> all;
    for (std::size_t index = 0; index < locations(side).size(); ++index) {
      if (partners_[side][index]) continue;
      all[index];
      for (const auto& [part, fragment] : locations(side)[index].parts) {
        if (part != Part::name) all[index].insert(hash_of_words(fragment));
      }
    }
    for (const Element& edge : templates_[side]->edges) {
      for (const std::size_t end : {0U, 1U}) {
        const auto own = positions_[side].find(end == 0 ? edge.source : edge.target);
        if (own == positions_[side].end() || !all.contains(own->second)) continue;
        all[own->second].insert(hash_of(end, hash_of_labels(edge)));
        if (const auto far = in_old(side, end == 0 ? edge.target : edge.source))
          all[own->second].insert(hash_of(end, *far, end));
      }
    }
    return all;
  }

  /// None if the two are too unlike.
  std::optional<Score> score(BySide<std::size_t> two, const Features& ours, const Features& theirs) const {
    const Element& a = locations(Side::source)[two.source];
    const Element& b = locations(Side::target)[two.target];
    std::vector<std::size_t> shared;
    std::ranges::set_intersection(ours, theirs, std::back_inserter(shared));
    Budget::poll(ours.size() + theirs.size());
    const bool is_there =
        !a.spots.empty() && !b.spots.empty() && a.spots[0].x == b.spots[0].x && a.spots[0].y == b.spots[0].y;
    const std::size_t most = std::max(ours.size(), theirs.size());
    const bool is_like = a.name.empty() && b.name.empty() ? !shared.empty() : 2 * shared.size() >= most;
    if (a.is("branchpoint") != b.is("branchpoint") || !(is_like || is_there || most == 0)) return std::nullopt;
    return Score(most == 0 ? 100 : 100 * shared.size() / most, is_there, a.id == b.id);
  }

  /// Pairs those that are each other's one best match. If there are none, it takes the first of the best pairs.
  bool pair_best() {
    struct Best {
      Score score;
      std::size_t partner;
      bool is_tied = false;
    };
    const BySide<std::map<std::size_t, Features>> free{features(Side::source), features(Side::target)};
    BySide<std::map<std::size_t, Best>> best;
    for (const auto& [ours, own] : free.source) {
      for (const auto& [theirs, others] : free.target) {
        const BySide<std::size_t> two{ours, theirs};
        const std::optional<Score> found = score(two, own, others);
        for (const Side side : both_sides) {
          if (!found) break;
          const auto [entry, is_first] = best[side].try_emplace(two[side], Best{*found, two[other(side)]});
          entry->second.is_tied |= !is_first && *found == entry->second.score;
          if (*found > entry->second.score) entry->second = {*found, two[other(side)]};
        }
      }
    }
    if (best.source.empty()) return false;
    bool is_any = false;
    for (const auto& [ours, own] : best.source) {
      const Best& back = best.target.at(own.partner);
      if (own.is_tied || back.is_tied || back.partner != ours) continue;
      pair({ours, own.partner});
      is_any = true;
    }
    const auto first = std::ranges::max_element(best.source, {}, [](const auto& each) { return each.second.score; });
    if (!is_any) pair({first->first, first->second.partner});
    return true;
  }

  /// Equal edges first, then the most alike. The last of each side are one edge, whatever their labels.
  static void pair_parallel(BySide<const std::vector<Element>*> edges, BySide<std::vector<std::size_t>>& group,
                            std::vector<std::optional<std::size_t>>& partners) {
    constexpr std::size_t most_likeness = 6;
    std::multimap<std::size_t, std::size_t> free;
    for (const std::size_t each : group.target) free.emplace(hash_of_labels((*edges.target)[each]), each);
    std::erase_if(group.source, [&](std::size_t ours) {
      const std::size_t labels = hash_of_labels((*edges.source)[ours]);
      const auto found = free.lower_bound(labels);
      if (found != free.end() && found->first == labels) partners[ours] = free.extract(found).mapped();
      return partners[ours].has_value();
    });
    std::set<std::size_t> left;
    for (const auto& each : free) left.insert(each.second);
    for (std::size_t least = most_likeness; least > 0; --least) {
      std::erase_if(group.source, [&](std::size_t ours) {
        Budget::poll(left.size());
        const auto found = std::ranges::find_if(
            left, [&](std::size_t each) { return likeness((*edges.source)[ours], (*edges.target)[each]) >= least; });
        if (found != left.end()) partners[ours] = left.extract(found).value();
        return partners[ours].has_value();
      });
    }
    if (group.source.size() == 1 && left.size() == 1) partners[group.source[0]] = *left.begin();
  }

  BySide<const Element*> templates_;
  BySide<std::vector<std::optional<std::size_t>>> partners_;
  BySide<std::map<std::string, std::size_t>> positions_;
};

}  // namespace

std::size_t likeness(const Element& a, const Element& b) {
  std::size_t count = 0;
  for (const auto& [part, fragment] : a.parts) {
    if (fragment.words == b[part].words) count += part == Part::synchronisation ? 2 : 1;
  }
  return count;
}

std::vector<Aligned> merged(BySide<const std::vector<Element>*> lists,
                            const std::vector<std::optional<std::size_t>>& partners) {
  // One list for the start, and one for each new element.
  std::vector<std::vector<Aligned>> places(lists.target->size() + 1);
  for (std::size_t index = 0; index < lists.target->size(); ++index)
    places[index + 1].push_back({{nullptr, &(*lists.target)[index]}});
  std::size_t latest = 0;
  for (std::size_t index = 0; index < partners.size(); ++index) {
    if (const auto& partner = partners[index]) {
      places[*partner + 1][0].own.source = &(*lists.source)[index];
      latest = std::max(latest, *partner + 1);
    } else {
      places[latest].push_back({{&(*lists.source)[index], nullptr}});
    }
  }
  std::vector<Aligned> all;
  for (std::vector<Aligned>& each : places) std::ranges::move(each, std::back_inserter(all));
  return all;
}

void align_graphs(Aligned& templates) {
  GraphAligner aligner(templates.own);
  templates.locations = aligner.aligned_locations();
  templates.edges = aligner.aligned_edges();
}

}  // namespace tacert
