// Declarations and templates go by their names, and those that are left by their text.

#include "edits/alignment.hpp"

#include "model/budget.hpp"

namespace tacert {
namespace {

using Partners = std::vector<std::optional<std::size_t>>;

bool is_word(const std::string& text) { return !text.empty() && (is_letter(text[0]) || is_digit(text[0])); }

/// Whether over half of the names and numbers of each occur in the other.
bool are_similar(const Element& a, const Element& b) {
  BySide<Words> words{words_of(a), words_of(b)};
  for (const Side side : both_sides) std::erase_if(words[side], std::not_fn(is_word));
  words.source.erase(a.name);
  words.target.erase(b.name);
  const auto shared =
      std::ranges::count_if(words.source, [&](const auto& each) { return words.target.contains(each); });
  return 2 * shared > std::max(std::ssize(words.source), std::ssize(words.target));
}

bool differ_in_name_only(const Element& a, const Element& b) {
  const auto is_same = [&](const std::string& ours, const std::string& theirs) {
    return ours == a.name ? theirs == b.name : ours == theirs;
  };
  return std::ranges::equal(a.parts.begin()->second.words, b.parts.begin()->second.words, is_same);
}

/// For each old position, whether it belongs to a longest run of partners that have kept their order.
std::vector<bool> in_order(const Partners& partners) {
  std::vector<std::size_t> ends;
  Partners previous(partners.size());
  for (std::size_t index = 0; index < partners.size(); ++index) {
    if (!partners[index]) continue;
    const auto place =
        std::ranges::lower_bound(ends, partners[index], {}, [&](std::size_t each) { return partners[each]; });
    if (place != ends.begin()) previous[index] = *std::prev(place);
    (place == ends.end() ? ends.emplace_back() : *place) = index;
  }
  std::vector<bool> kept(partners.size());
  for (auto at = ends.empty() ? std::nullopt : std::optional(ends.back()); at; at = previous[*at]) kept[*at] = true;
  return kept;
}

/// The declarations of a file or of a template.
class ScopeAligner {
 public:
  ScopeAligner(const Element& old_scope, Element& new_scope, ModelFormat format)
      : old_(old_scope.declarations),
        new_(new_scope.declarations),
        old_scope_(old_scope),
        new_scope_(new_scope),
        format_(format) {}

  Aligned run() {
    pair_by_ids();
    pair_renamed();
    pair_by_ids();  // a sync is known by the names in it
    pair_similar_syncs();
    Aligned aligned{.own = {&old_scope_, &new_scope_}, .declarations = with_moves()};
    for (Aligned& each : aligned.declarations) {
      if (each.is_paired() && each.latest().kind == Element::Kind::automaton) {
        each = ScopeAligner(*each.own.source, new_.at(static_cast<std::size_t>(each.own.target - new_.data())), format_)
                   .run();
        align_graphs(each);
      }
      if (renamed_.contains(each.own.target)) each.new_name = renamed_.at(each.own.target);
    }
    return aligned;
  }

 private:
  void pair(std::size_t ours, std::size_t theirs) {
    partners_[ours] = theirs;
    taken_[theirs] = true;
  }

  void pair_by_ids() {
    std::multimap<std::string, std::size_t> free;
    for (std::size_t theirs = 0; theirs < new_.size(); ++theirs) {
      if (!taken_[theirs]) free.emplace(new_[theirs].id, theirs);
    }
    for (std::size_t ours = 0; ours < old_.size(); ++ours) {
      const auto found = free.lower_bound(old_[ours].id);
      if (!partners_[ours] && found != free.end() && found->first == old_[ours].id)
        pair(ours, free.extract(found).mapped());
    }
  }

  /// Gives each old declaration without a partner the first new one that fits.
  void pair_where(const std::function<bool(const Element&, Element&)>& fits) {
    for (std::size_t ours = 0; ours < old_.size(); ++ours) {
      for (std::size_t theirs = 0; theirs < new_.size() && !partners_[ours]; ++theirs) {
        Budget::poll();
        if (!taken_[theirs] && old_[ours].kind == new_[theirs].kind && fits(old_[ours], new_[theirs]))
          pair(ours, theirs);
      }
    }
  }

  void pair_renamed() {
    if (std::ranges::count(taken_, false) == 0) return;
    const BySide<Words> words{words_of(old_scope_), words_of(new_scope_)};
    pair_where([&](const Element& ours, Element& theirs) {
      if (ours.name.empty() || theirs.name.empty() || words.target.contains(ours.name) ||
          words.source.contains(theirs.name) ||
          !(ours.kind == Element::Kind::automaton ? are_similar : differ_in_name_only)(ours, theirs))
        return false;
      renamed_.emplace(&theirs, theirs.name);
      rename(new_scope_, std::string(theirs.name), ours.name, format_);
      return true;
    });
  }

  void pair_similar_syncs() {
    pair_where([](const Element& ours, const Element& theirs) {
      return ours.id.starts_with("sync ") && theirs.id.starts_with("sync ") && are_similar(ours, theirs);
    });
  }

  /// A declaration sees only those before it, so a new place is an edit. For the rest it makes no difference.
  std::vector<Aligned> with_moves() const {
    Partners staying = partners_;
    const std::vector<bool> is_in_order = in_order(partners_);
    std::map<const Element*, const Element*> moves;
    for (std::size_t ours = 0; ours < old_.size(); ++ours) {
      const std::optional<std::size_t> theirs = partners_[ours];
      if (!theirs || is_in_order[ours] || format_ == ModelFormat::tchecker ||
          old_[ours].kind == Element::Kind::automaton || renamed_.contains(&new_[*theirs]))
        continue;
      moves.insert({{&old_[ours], &new_[*theirs]}, {&new_[*theirs], &old_[ours]}});
      staying[ours].reset();
    }
    std::vector<Aligned> all = merged({&old_, &new_}, staying);
    for (Aligned& each : all) {
      if (moves.contains(&each.latest())) each.moved = moves.at(&each.latest());
    }
    return all;
  }

  const std::vector<Element>& old_;
  std::vector<Element>& new_;
  const Element& old_scope_;
  Element& new_scope_;
  ModelFormat format_;
  Partners partners_ = Partners(old_.size());
  std::vector<bool> taken_ = std::vector<bool>(new_.size());
  std::map<const Element*, std::string> renamed_;
};

}  // namespace

Aligned align_files(const Element& old_file, Element& new_file, ModelFormat format) {
  return ScopeAligner(old_file, new_file, format).run();
}

}  // namespace tacert
