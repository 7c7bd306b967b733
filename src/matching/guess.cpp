// The strongest likeness comes first. Each rule gives every name a key, so that the many names of a product cost
// linear time; only the search for similar spellings compares them pair by pair.

#include "matching/guess.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

#include "formats/source_text.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

/// Words and numbers: `P_pid_1`, `pPid1` and `p[1]` part at the underscores, the capital and the digit.
using Tokens = std::vector<std::string>;

bool is_capital(char c) { return c >= 'A' && c <= 'Z'; }
bool is_number(const std::string& token) { return is_digit(token[0]); }

Tokens tokens_of(std::string_view name) {
  Tokens tokens;
  char previous = '_';
  for (const char c : name) {
    const bool counts = is_digit(c) || (is_letter(c) && c != '_');
    const bool starts =
        previous == '_' || is_digit(c) != is_digit(previous) || (is_capital(c) && !is_capital(previous));
    if (counts && starts) tokens.emplace_back();
    if (counts) tokens.back() += c;
    previous = counts ? c : '_';
  }
  return tokens;
}

Tokens in_lower_case(Tokens tokens) {
  for (std::string& token : tokens) {
    for (char& c : token) c = is_capital(c) ? static_cast<char>(c | ' ') : c;
  }
  return tokens;
}

Tokens whole(Tokens tokens) { return tokens; }

/// Each word with the numbers after it, in any order: `P_a_1_b_2` is `P_b_2_a_1`.
Tokens in_any_order(Tokens tokens) {
  Tokens chunks;
  for (std::string& token : tokens) {
    if (chunks.empty() || !is_number(token)) {
      chunks.push_back(std::move(token));
    } else {
      chunks.back() += "_" + token;
    }
  }
  std::sort(chunks.begin(), chunks.end());
  return chunks;
}

Tokens without_suffix(Tokens tokens) {
  if (tokens.empty() || is_number(tokens.back())) return {};
  tokens.pop_back();
  return tokens;
}

Tokens without_prefix(Tokens tokens) {
  if (tokens.empty() || is_number(tokens[0])) return {};
  tokens.erase(tokens.begin());
  return tokens;
}

Tokens words_of(Tokens tokens) {
  std::erase_if(tokens, is_number);
  return tokens;
}

Tokens numbers_of(Tokens tokens) {
  std::erase_if(tokens, std::not_fn(is_number));
  for (std::string& token : tokens) token = fmt::format("{:0>20}", token);  // so that they sort by value
  return tokens;
}

std::size_t longest_common_subsequence(const std::string& a, const std::string& b) {
  Budget::poll(a.size() * b.size() / 64);
  std::vector<std::size_t> row(b.size() + 1);
  for (const char c : a) {
    std::size_t diagonal = 0;
    for (std::size_t column = 1; column <= b.size(); ++column)
      diagonal = std::exchange(row[column], c == b[column - 1] ? diagonal + 1 : std::max(row[column], row[column - 1]));
  }
  return row.back();
}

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
  Guesser(Pairing& pairing, const std::function<Clues(Side, std::size_t)>& clues_of) : pairing_(pairing) {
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
    using Trim = Tokens (*)(Tokens);
    constexpr std::array<BySide<Trim>, 7> trims{{{whole, whole},
                                                 {in_any_order, in_any_order},
                                                 {whole, without_suffix},
                                                 {without_suffix, whole},
                                                 {whole, without_prefix},
                                                 {without_prefix, whole},
                                                 {without_suffix, without_suffix}}};
    for (const BySide<Trim>& trim : trims) {
      by_spelling([&](Side side, const Candidate& each) { return trim[side](each.tokens); });
      by_spelling([&](Side side, const Candidate& each) { return trim[side](each.lower); });
    }
    by_shared_words();
    by_likeness();
    // `g_0` to `g_3` against `g_0_0` to `g_1_1`.
    by_order([](const Candidate& each) { return words_of(each.lower); },
             [](const Candidate& a, const Candidate& b) { return a.numbers < b.numbers; });
    by_order([](const Candidate&) { return Tokens(); }, [](const Candidate&, const Candidate&) { return false; });
  }

 private:
  using Group = BySide<std::vector<const Candidate*>>;
  /// None for a name that the rule does not apply to.
  using Key = std::function<std::optional<Tokens>(Side, const Candidate&)>;

  void drop_paired() {
    for (const Side side : both_sides)
      std::erase_if(open_[side], [&](const Candidate& each) { return !pairing_.is_free(side, each.thing); });
  }

  /// Pairs a group in its order, if it has as many on each side.
  void pair_up(Group& group) {
    for (const Side side : both_sides)
      std::erase_if(group[side], [&](const Candidate* each) { return !pairing_.is_free(side, each->thing); });
    if (group.source.size() != group.target.size()) return;
    for (std::size_t index = 0; index < group.source.size(); ++index)
      pairing_.pair(group.source[index]->thing, group.target[index]->thing, Pairing::Cause::guess);
  }

  /// The groups of equal type and key: first those of equal place too. Arrays come before their cells.
  void for_each_group(const Key& key_of, const std::function<void(Group&)>& visit) {
    for (const bool by_place : {true, false}) {
      if (open_.source.empty() || open_.target.empty()) return;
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
      for (Group& group : groups) visit(group);
      drop_paired();
    }
  }

  /// Pairs the names that are alone with their key, if that has a word.
  void by_spelling(const std::function<Tokens(Side, const Candidate&)>& spelled) {
    const Key key = [&](Side side, const Candidate& each) {
      Tokens tokens = spelled(side, each);
      return std::all_of(tokens.begin(), tokens.end(), is_number) ? std::nullopt : std::optional(std::move(tokens));
    };
    for_each_group(key, [&](Group& group) {
      if (group.source.size() == 1) pair_up(group);
    });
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
      return tokens;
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
        const std::size_t alike = likeness(source, target);
        if (alike == 0) continue;
        best[&source].offer(alike, target);
        best[&target].offer(alike, source);
      }
    }
    for (const Candidate& source : open_.source) {
      const Candidate* target = best[&source].match;
      if (Group group{{&source}, {target}}; target != nullptr && best[target].match == &source) pair_up(group);
    }
    drop_paired();
  }

  /// Where `precedes` does not decide, the order is that of the declarations.
  void by_order(Tokens (*family)(const Candidate&), bool (*precedes)(const Candidate&, const Candidate&)) {
    const Key key = [&](Side /*side*/, const Candidate& each) {
      return each.is_optional ? std::nullopt : std::optional(family(each));
    };
    for_each_group(key, [&](Group& group) {
      for (const Side side : both_sides) {
        std::stable_sort(group[side].begin(), group[side].end(),
                         [&](const Candidate* a, const Candidate* b) { return precedes(*a, *b); });
      }
      pair_up(group);
    });
  }

  Pairing& pairing_;
  /// In the order of declaration.
  BySide<std::vector<Candidate>> open_;
};

/// The UPPAAL reader numbers cells from 0, so for `chan a[int[1,2]]` it makes up the name `a_1` for what the file calls
/// `a[2]`. Another tool's `a_1` and `a_2` then share a name with ours, but the files do not. This pairs such a row as
/// the files spell it, if it leads from a name that only the source has to one that only the target has.
void follow_declared_indices(Pairing& pairing, const std::function<Clues(Side, std::size_t)>& clues_of) {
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

}  // namespace

void guess_pairs(Pairing& pairing, const std::function<Clues(Side, std::size_t)>& clues_of) {
  if (pairing.left_over(Side::source).empty() || pairing.left_over(Side::target).empty()) return;
  if (pairing.kind() == NameKind::action || pairing.kind() == NameKind::variable)
    follow_declared_indices(pairing, clues_of);
  Guesser(pairing, clues_of).run();
}

}  // namespace tacert
