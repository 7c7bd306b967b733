#include "search/words.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "search/sample_delays.hpp"

namespace tacert {
namespace {

/// States stepped from, for each starting point. A count and not a time, so that results do not vary.
constexpr std::size_t word_effort = 20'000;

/// The same for the edges tried, in which a state with many edges or many variables counts for more.
constexpr std::size_t most_work = 50 * word_effort;

/// A word, as its last label and the position of the word before it. Frontiers share their long prefixes this way.
struct Letter {
  Label label;
  std::optional<std::size_t> previous;
};

/// All the states in which a word can leave each side.
struct Frontier {
  BySide<std::vector<State>> states;
  std::optional<std::size_t> word;

  std::size_t width() const { return states.source.size() + states.target.size(); }

  std::string key() const {
    std::string text;
    for (const Side side : both_sides) {
      for (const State& state : states[side]) {
        for (const LocationId location : state.locations) text += std::to_string(location.index) + ",";
        for (const Rational& clock : state.valuation.clocks) text += " " + clock.get_str();
        for (const Integer value : state.valuation.integers) text += " " + std::to_string(value);
        text += ";";
      }
      text += "|";
    }
    return text;
  }
};

template <class Visit>
void for_each_state(const Frontier& from, const Visit& visit) {
  for (const Side side : both_sides) {
    for (const State& state : from.states[side]) visit(side, state);
  }
}

class WordSearch {
 public:
  WordSearch(const Replayer& sides, const Budget& budget) : sides_(sides), budget_(budget) {}

  Frontier start() const {
    return {{sides_.system(Side::source).initial_states(), sides_.system(Side::target).initial_states()}, {}};
  }

  Frontier after(const Frontier& from, const Label& label) {
    Frontier next{{}, letters_.size()};
    letters_.push_back({label, from.word});
    spent_ += from.width();
    for_each_state(from, [&](Side side, const State& state) {
      const auto& [clocks, integers] = state.valuation;
      work_ += edges_from(side, state) / 4 + (clocks.size() + integers.size()) / 4 + 4 * (state.locations.size() - 1);
    });
    for (const Side side : both_sides) next.states[side] = sides_.system(side).after(from.states[side], label);
    return next;
  }

  std::optional<DistinguishingWord> distinction(const Frontier& frontier) const {
    if (frontier.states.source.empty() == frontier.states.target.empty()) return std::nullopt;
    DistinguishingWord found{{}, frontier.states.source.empty() ? Side::target : Side::source};
    for (auto letter = frontier.word; letter; letter = letters_[*letter].previous)
      found.word.push_back(letters_[*letter].label);
    std::ranges::reverse(found.word);
    return found;
  }

  /// Where one action has many edges, a word leads to exponentially many states. Such a frontier is not followed.
  bool is_too_wide(const Frontier& frontier) const {
    constexpr std::size_t few_states = 16;
    std::size_t edges = 0;
    for_each_state(frontier, [&](Side side, const State& state) { edges += edges_from(side, state); });
    return edges > word_effort / 4 && frontier.width() > few_states;
  }

  /// The last few frontiers along `word`, the last first. It stops at a distinction.
  std::deque<Frontier> follow(const Word& word, std::size_t kept) {
    std::deque<Frontier> trail{start()};
    for (std::size_t index = 0; index < word.size() && !distinction(trail.front()); ++index) {
      // Nor is one followed that grows a little with each of many steps.
      if (is_too_wide(trail.front()) || spent_ > 4 * (word_effort + word.size())) break;
      trail.push_front(after(trail.front(), word[index]));
      if (trail.size() > kept) trail.pop_back();
    }
    return trail;
  }

  /// Breadth first, by an optional delay and an action at a time.
  std::optional<DistinguishingWord> continue_from(const Frontier& first) {
    spent_ = work_ = 0;
    std::deque<Frontier> pending{first};
    for (; !pending.empty() && spent_ < word_effort && work_ < most_work; pending.pop_front()) {
      budget_.check();
      const Frontier& from = pending.front();
      if (is_too_wide(from)) continue;
      if (auto found = try_actions(from, pending)) return found;
      for_each_state(from, [&](Side side, const State& state) { delays_.note(sides_.system(side), state); });
      for (const Rational& delay : delays_.take()) {
        const Frontier waited = after(from, delay);
        if (auto found = distinction(waited)) return found;
        if (waited.width() == 0 || work_ >= most_work) break;
        if (auto found = try_actions(waited, pending)) return found;
      }
      if (sides_.question().criterion.bisimilarity) continue;
      if (auto found = distinction(after(from, Rational(0)))) return found;
    }
    return std::nullopt;
  }

 private:
  std::optional<DistinguishingWord> try_actions(const Frontier& from, std::deque<Frontier>& pending) {
    std::set<Events> actions;
    for_each_state(from, [&](Side side, const State& state) {
      for (const ProcessId process : state.locations.ids()) {
        for (Events& action : sides_.system(side).actions(state, process)) actions.insert(std::move(action));
      }
    });
    for (const Events& action : actions) {
      if (work_ >= 2 * most_work) break;
      Frontier next = after(from, action);
      if (auto found = distinction(next)) return found;
      if (next.width() > 0 && seen_.insert(next.key()).second) pending.push_back(std::move(next));
    }
    return std::nullopt;
  }

  std::size_t edges_from(Side side, const State& state) const {
    std::size_t count = 0;
    for (const ProcessId id : state.locations.ids())
      count += sides_.system(side).edges_from(id, state.locations[id]).size();
    return count;
  }

  const Replayer& sides_;
  const Budget& budget_;
  std::size_t spent_ = 0;
  std::size_t work_ = 0;
  std::deque<Letter> letters_;
  std::set<std::string> seen_;
  SampleDelays delays_;
};

/// The labels on the way to each round without an answer, the shortest first.
std::vector<Word> branches_of(const Strategy& strategy) {
  constexpr std::size_t most = 8;
  std::vector<std::optional<std::size_t>> parents(strategy.rounds.size());
  std::vector<Word> words;
  for (std::size_t index = 0; index < strategy.rounds.size() && words.size() < most; ++index) {
    const Round& round = strategy.rounds[index];
    for (const std::size_t answer : round.answers) parents[answer] = parents[answer].value_or(index);
    if (!round.answers.empty()) continue;
    Word& word = words.emplace_back();
    for (std::optional<std::size_t> each = index; each; each = parents[*each]) {
      if (const auto& challenge = strategy.rounds[*each].challenge) word.push_back(challenge->step.label);
    }
    std::ranges::reverse(word);
  }
  return words;
}

}  // namespace

std::optional<DistinguishingWord> find_distinguishing_word(const Replayer& sides, const Word& hint,
                                                           const Budget& budget) {
  WordSearch search(sides, budget);
  // The end of the hint, and the points before it: the delay that shows a lost reset may have to be longer.
  constexpr std::size_t starting_points = 3;
  std::deque<Frontier> trail = search.follow(hint, starting_points);
  if (auto found = search.distinction(trail.front())) return found;
  if (hint.size() >= starting_points) trail.push_back(search.start());
  for (const Frontier& frontier : trail) {
    if (auto found = search.continue_from(frontier)) return found;
  }
  return std::nullopt;
}

std::optional<DistinguishingWord> word_beside(const Strategy& strategy, const Replayer& sides, const Budget& budget) {
  const std::vector<Word> branches = branches_of(strategy);
  for (const Word& branch : branches) {
    WordSearch search(sides, budget);
    if (auto word = search.distinction(search.follow(branch, 1).front())) return word;
  }
  // A difference in what is observed is as plain as a word.
  if (std::ranges::any_of(strategy.rounds, [](const Round& each) { return !each.challenge; })) return std::nullopt;
  return find_distinguishing_word(sides, branches.empty() ? Word() : branches[0], budget);
}

}  // namespace tacert
