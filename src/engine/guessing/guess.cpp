// The strongest likeness comes first. Each rule gives every name a key, so that the many names of a product cost
// linear time; only the search for similar spellings compares them pair by pair.

#include "guessing/guess.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "guessing/spelling.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

struct Candidate : Clues {
  std::size_t thing;
  Tokens tokens;
  Tokens lower;
  std::string letters;
  Tokens numbers;
};

/// In thousandths; 0 for too little to go by.
std::size_t likeness(const Candidate& a, const Candidate& b) {
  if (a.type != b.type || a.numbers != b.numbers || a.is_optional || b.is_optional) return 0;
  const std::size_t common = longest_common_subsequence(a.letters, b.letters);
  const std::size_t share = 2'000 * common / std::max<std::size_t>(a.letters.size() + b.letters.size(), 1);
  const bool is_part = a.letters.starts_with(b.letters) || b.letters.starts_with(a.letters);
  return share >= 600 || is_part ? share : 0;
}

class Guesser {
 public:
  Guesser(Pairing& pairing, const CluesOf& clues_of) : pairing_(pairing) {
    for (const Side side : both_sides) {
      for (const std::size_t thing : pairing.left_over(side)) {
        Clues clues = clues_of(side, thing);
        if (clues.is_unused) continue;
        const Tokens tokens = tokens_of(clues.spelling);
        const Tokens lower = in_lower_case(tokens);
        open_[side].push_back({std::move(clues), thing, tokens, lower,
                               fmt::format("{}", fmt::join(words_of(lower), "")), numbers_of(tokens)});
      }
    }
  }

  void run() {
    for (const Trim trim : {whole, in_any_order}) {
      for (const Key& key : keys_of({trim, trim})) by_spelling(key);
    }
    by_affixes();
    by_shared_words();
    by_likeness();
    for (const bool by_place : {true, false}) {
      for (const bool by_numbers : {true, false}) by_order(by_place, by_numbers);
    }
    follow_shifts();
  }

 private:
  /// The pairs that have the same words, by their numbers.
  struct Family {
    BySide<std::vector<std::pair<Tokens, std::size_t>>> members;
    bool is_renumbered = false;
  };
  using Group = BySide<std::vector<const Candidate*>>;
  using Trim = Tokens (*)(Tokens);
  /// None for a name that the rule does not apply to.
  using Key = std::function<std::optional<Tokens>(Side, const Candidate&)>;

  /// Numbers alone tell too little.
  static std::optional<Tokens> if_worded(Tokens tokens) {
    return std::ranges::all_of(tokens, is_number) ? std::nullopt : std::optional(std::move(tokens));
  }

  /// As written, and whatever the case.
  static std::array<Key, 2> keys_of(BySide<Trim> trim) {
    return {[=](Side side, const Candidate& each) { return if_worded(trim[side](each.tokens)); },
            [=](Side side, const Candidate& each) { return if_worded(trim[side](each.lower)); }};
  }

  static bool is_one_pair(const Group& group) { return group.source.size() == 1 && group.target.size() == 1; }

  void drop_paired() {
    for (const Side side : both_sides)
      std::erase_if(open_[side], [&](const Candidate& each) { return !pairing_.is_free(side, each.thing); });
  }

  /// Pairs a group in its order, if it has as many on each side.
  void pair_up(Group& group) {
    for (const Side side : both_sides)
      std::erase_if(group[side], [&](const Candidate* each) { return !pairing_.is_free(side, each->thing); });
    if (group.source.size() != group.target.size()) return;
    for (std::size_t index = 0; index < group.source.size(); ++index) pair(*group.source[index], *group.target[index]);
  }

  void pair(const Candidate& source, const Candidate& target) {
    pairing_.pair(source.thing, target.thing, Pairing::Cause::guess);
    if (source.numbers.empty() || target.numbers.empty()) return;
    Family& family = families_[{source.letters, target.letters, source.type}];
    family.members.source.emplace_back(source.numbers, source.thing);
    family.members.target.emplace_back(target.numbers, target.thing);
    family.is_renumbered |= !std::ranges::is_permutation(source.numbers, target.numbers);
  }

  /// `P_1` to `P_3` against `Q_0` to `Q_2` is a shift, though two of the numbers agree.
  void follow_shifts() {
    for (auto& [words, family] : families_) {
      if (!family.is_renumbered) continue;
      auto& [sources, targets] = family.members;
      std::ranges::sort(sources);
      std::ranges::sort(targets);
      for (const auto& [numbers, source] : sources) pairing_.unpair(Side::source, source);
      for (std::size_t index = 0; index < sources.size(); ++index)
        pairing_.pair(sources[index].second, targets[index].second, Pairing::Cause::guess);
    }
  }

  /// Those of equal type and key, and if asked of equal place. Arrays come before their cells.
  std::vector<Group> groups_of(const Key& key_of, bool by_place) const {
    if (open_.source.empty() || open_.target.empty()) return {};
    std::map<Tokens, std::size_t> positions;
    std::vector<Group> groups;
    for (const Side side : both_sides) {
      for (const Candidate& each : open_[side]) {
        Budget::poll(16);
        std::optional<Tokens> key = key_of(side, each);
        if (!key) continue;
        key->insert(key->end(), {each.type, by_place ? each.place : ""});
        const auto [entry, is_new] = positions.try_emplace(std::move(*key), groups.size());
        if (is_new) groups.emplace_back();
        groups[entry->second][side].push_back(&each);
      }
    }
    return groups;
  }

  /// Pairs the names that are alone with their key.
  void by_spelling(const Key& key) {
    for (const bool by_place : {true, false}) {
      for (Group& group : groups_of(key, by_place)) {
        if (group.source.size() == 1) pair_up(group);
      }
      drop_paired();
    }
  }

  /// A prefix or a suffix is a tool's habit, so the one that explains most names goes first.
  void by_affixes() {
    constexpr std::array<BySide<Trim>, 6> trims{{{whole, without_suffix},
                                                 {without_suffix, whole},
                                                 {whole, without_prefix},
                                                 {without_prefix, whole},
                                                 {without_suffix, without_suffix},
                                                 {without_prefix, without_prefix}}};
    std::multimap<std::ptrdiff_t, Key, std::greater<>> habits;
    for (const BySide<Trim>& trim : trims) {
      for (const Key& key : keys_of(trim)) {
        const std::vector<Group> groups = groups_of(key, true);
        habits.emplace(std::ranges::count_if(groups, is_one_pair), key);
      }
    }
    for (const auto& [explained, key] : habits) by_spelling(key);
  }

  /// A word that the other side never uses is one tool's habit, and tells nothing.
  void by_shared_words() {
    BySide<std::set<std::string>> used;
    for (const Side side : both_sides) {
      for (const Candidate& each : open_[side]) used[side].insert(each.lower.begin(), each.lower.end());
    }
    by_spelling([&](Side side, const Candidate& each) {
      Tokens tokens = each.lower;
      std::erase_if(tokens,
                    [&](const std::string& token) { return !is_number(token) && !used[other(side)].contains(token); });
      return if_worded(std::move(tokens));
    });
  }

  /// Pairs two names if each is more like the other than like any third.
  void by_likeness() {
    constexpr std::size_t most_comparisons = 1'000'000;
    if (open_.source.size() * open_.target.size() > most_comparisons) return;
    struct Best {
      std::size_t likeness = 0;
      const Candidate* match = nullptr;

      void offer(std::size_t offered, const Candidate& candidate) {
        if (offered >= likeness) *this = {offered, offered > likeness ? &candidate : nullptr};
      }
    };
    std::map<const Candidate*, Best> best;
    for (const Candidate& source : open_.source) {
      for (const Candidate& target : open_.target) {
        const std::size_t score = likeness(source, target);
        if (score == 0) continue;
        best[&source].offer(score, target);
        best[&target].offer(score, source);
      }
    }
    for (const Candidate& source : open_.source) {
      const Candidate* target = best[&source].match;
      if (Group group{{&source}, {target}}; target != nullptr && best[target].match == &source) pair_up(group);
    }
    drop_paired();
  }

  /// In the order of declaration, or `by_numbers` among names with the same words: `g_0` to `g_3` against `g_0_0` to
  /// `g_1_1`.
  void by_order(bool by_place, bool by_numbers) {
    const Key key = [&](Side /*side*/, const Candidate& each) {
      return each.is_optional ? std::nullopt : std::optional(by_numbers ? words_of(each.lower) : Tokens());
    };
    for (Group& group : groups_of(key, by_place)) {
      for (const Side side : both_sides) {
        if (by_numbers) std::ranges::stable_sort(group[side], {}, &Candidate::numbers);
      }
      pair_up(group);
    }
    drop_paired();
  }

  Pairing& pairing_;
  /// In the order of declaration.
  BySide<std::vector<Candidate>> open_;
  std::map<Tokens, Family> families_;
};

/// The UPPAAL reader numbers cells from 0, so for `chan a[int[1,2]]` it makes up the name `a_1` for what the file calls
/// `a[2]`. Another tool's `a_1` and `a_2` then share a name with ours, but the files do not. This pairs such a row as
/// the files spell it, if it leads from a name that only the source has to one that only the target has.
void follow_declared_indices(Pairing& pairing, const CluesOf& clues_of) {
  const auto key = [&](Side side, std::size_t thing) {
    Clues clues = clues_of(side, thing);
    return std::pair(std::move(clues.spelling), std::move(clues.type));
  };
  std::map<std::pair<std::string, std::string>, std::size_t> spelled;
  for (std::size_t target = 0; target < pairing.names(Side::target).size(); ++target)
    spelled.emplace(key(Side::target, target), target);
  for (const std::size_t first : pairing.left_over(Side::source)) {
    std::vector<BySide<std::size_t>> row;
    for (std::optional source = first; source && row.size() < spelled.size();) {
      Budget::poll(16);
      const auto target = spelled.find(key(Side::source, *source));
      if (target == spelled.end()) break;
      row.push_back({*source, target->second});
      source = pairing.namesake(Side::target, target->second);
    }
    if (row.size() < 2 || !pairing.is_free(Side::source, first) || !pairing.is_free(Side::target, row.back().target))
      continue;
    for (const BySide<std::size_t>& each : row) pairing.unpair(Side::target, each.target);
    for (const BySide<std::size_t>& each : row) pairing.pair(each.source, each.target, Pairing::Cause::guess);
  }
}

/// Where both sides mark their receives in the same way, those follow their sends.
void guess_channels(Pairing& actions, const CluesOf& clues_of) {
  const auto receives = [&](Side side, std::size_t thing) { return is_receive(actions.names(side)[thing]); };
  for (const Side side : both_sides) {
    if (std::ranges::none_of(actions.left_over(side), [&](std::size_t thing) { return receives(side, thing); })) return;
  }
  Guesser(actions, [&](Side side, std::size_t thing) {
    Clues clues = clues_of(side, thing);
    clues.is_unused |= receives(side, thing);
    return clues;
  }).run();
  pair_receives(actions, Pairing::Cause::guess);
}

}  // namespace

void guess_pairs(Pairing& pairing, const CluesOf& clues_of) {
  if (pairing.left_over(Side::source).empty() || pairing.left_over(Side::target).empty()) return;
  if (pairing.kind() == NameKind::action || pairing.kind() == NameKind::variable)
    follow_declared_indices(pairing, clues_of);
  if (pairing.kind() == NameKind::action) guess_channels(pairing, clues_of);
  Guesser(pairing, clues_of).run();
}

}  // namespace tacert
