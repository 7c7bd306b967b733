#include "support/small_automata.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tacert::test {
namespace {

std::string attribute_text(const char* key, const std::vector<std::string>& parts, const char* separator) {
  return parts.empty() ? "" : fmt::format("{}:{}", key, fmt::join(parts, separator));
}

std::string attributes_text(std::vector<std::string> attributes) {
  std::erase(attributes, "");
  return fmt::format("{{{}}}\n", fmt::join(attributes, " : "));
}

std::vector<std::string> atom_texts(const std::vector<Small::Atom>& atoms) {
  constexpr std::array relations{"<", "<=", "==", "!=", ">=", ">"};
  std::vector<std::string> texts;
  texts.reserve(atoms.size());
  for (const auto& [clock, minus, relation, bound] : atoms) {
    texts.push_back(fmt::format("x{}{}{}{}", clock, minus ? fmt::format("-x{}", *minus) : "",
                                relations.at(static_cast<std::size_t>(relation)), bound));
  }
  return texts;
}

class PairMaker {
 public:
  explicit PairMaker(std::mt19937& random) : random_(random) {}

  SmallPair make() {
    SmallPair pair{automaton(), {}};
    made_ = pair.source;
    for (std::size_t count = 1 + below(3); count > 0; --count) keep_behaviour();
    if (one_in(4)) choose_early();
    if (!one_in(3)) {
      pair.has_same_words = false;
      for (std::size_t count = 1 + below(3); count > 0; --count) damage();
    }
    pair.target = made_;
    pair.observes_integer = one_in(6);
    pair.observes_labels = one_in(6);
    return pair;
  }

  SmallPair make_weak(bool is_simulation) {
    automaton();
    while (one_in(2)) add_hidden_step();
    SmallPair pair{made_, {}};
    if (one_in(2)) keep_behaviour();
    for (std::size_t count = 1 + below(2); count > 0; --count) split_arrow();
    if (one_in(5)) choose_early();
    if (one_in(3)) add_hidden_step();
    for (std::size_t count = below(is_simulation ? 5 : 3); count > 0; --count) damage();
    pair.target = made_;
    if (one_in(2)) std::swap(pair.source, pair.target);
    pair.is_simulation = is_simulation;
    hide_at_instants(pair.target);
    if (!is_simulation) hide_at_instants(pair.source);
    pair.observes_integer = one_in(4);
    pair.observes_labels = one_in(4);
    return pair;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  bool one_in(std::size_t count) { return below(count) == 0; }
  static void flip(bool& flag) { flag = !flag; }
  static void flip_urgency(Small::Place& place) { place.urgent = place.hidden || !place.urgent; }
  int constant() { return static_cast<int>(below(Small::largest_constant + 1)); }
  Small::Arrow& some_arrow() { return made_.arrows[below(made_.arrows.size())]; }
  Small::Place& some_place() { return made_.places[below(made_.places.size())]; }

  Small::Atom atom(bool from_above) {
    constexpr std::array relations{Relation::less_equal, Relation::less, Relation::greater_equal, Relation::greater,
                                   Relation::equal};
    Small::Atom made{below(made_.clocks), std::nullopt, relations.at(below(from_above ? 2 : 5)), constant()};
    if (from_above && made.bound == 0) made.bound = Small::largest_constant;
    if (made_.clocks > 1 && one_in(8)) made.minus = (made.clock + 1) % made_.clocks;
    return made;
  }

  Small automaton() {
    made_ = {1 + below(2), std::vector<Small::Place>(2 + below(3)), {}, static_cast<Semantics>(below(3))};
    for (Small::Place& place : made_.places) {
      place = {one_in(10), one_in(7), one_in(3)};
      if (one_in(3)) place.invariant.push_back(atom(!one_in(6)));
    }
    made_.places[0].initial = true;
    for (std::size_t count = 3 + below(5); count > 0; --count) {
      const std::size_t from = made_.arrows.empty() ? 0 : some_arrow().to;
      Small::Arrow arrow{from, below(made_.places.size()), static_cast<int>(below(3))};
      while (one_in(2) && arrow.guard.size() < 2) arrow.guard.push_back(atom(false));
      if (one_in(8)) arrow.needs = static_cast<int>(below(2));
      if (one_in(6)) arrow.adds = one_in(3) ? -1 : 1;
      for (std::size_t clock = 0; clock < made_.clocks; ++clock) {
        if (one_in(3)) arrow.sets.emplace_back(clock, one_in(8) ? 1 : 0);
      }
      made_.arrows.push_back(arrow);
    }
    return made_;
  }

  void keep_behaviour() {
    const std::size_t choice = below(made_.clocks < 3 ? 6 : 3);
    if (choice == 0) return split_place();
    if (choice == 1) return split_guard();
    if (choice == 2) return rename_clocks();
    const std::size_t added = made_.clocks++;
    if (choice == 3) return copy_clock(below(added), added);
    if (choice == 4) return time_urgency(added);
    some_arrow().sets.emplace_back(added, 0);
  }

  void split_place() {
    const std::size_t old = below(made_.places.size());
    const std::size_t copy = made_.places.size();
    made_.places.push_back(made_.places[old]);
    for (Small::Arrow arrow : std::vector(made_.arrows)) {
      if (std::exchange(arrow.from, copy) == old) made_.arrows.push_back(arrow);
    }
    for (Small::Arrow& arrow : made_.arrows) {
      if (arrow.to == old && one_in(2)) arrow.to = copy;
    }
  }

  void split_guard() {
    Small::Arrow& first = some_arrow();
    Small::Arrow second = first;
    const Small::Atom cut = atom(true);
    first.guard.push_back(cut);
    second.guard.push_back(
        {cut.clock, cut.minus, one_in(2) ? opposite(cut.relation) : Relation::greater_equal, cut.bound});
    made_.arrows.push_back(second);
  }

  template <class Change>
  void change_clocks_read(const Change& change) {
    const auto in = [&](std::vector<Small::Atom>& atoms) {
      for (Small::Atom& each : atoms) {
        change(each.clock);
        if (each.minus) change(*each.minus);
      }
    };
    for (Small::Place& place : made_.places) in(place.invariant);
    for (Small::Arrow& arrow : made_.arrows) in(arrow.guard);
  }

  void rename_clocks() {
    const auto rename = [&](std::size_t& clock) { clock = (clock + 1) % made_.clocks; };
    change_clocks_read(rename);
    for (Small::Arrow& arrow : made_.arrows) {
      for (auto& each : arrow.sets) rename(each.first);
    }
  }

  void copy_clock(std::size_t old, std::size_t copy) {
    change_clocks_read([&](std::size_t& clock) { clock = clock == old && one_in(2) ? copy : clock; });
    for (Small::Arrow& arrow : made_.arrows) {
      for (const auto& [clock, value] : std::vector(arrow.sets)) {
        if (clock == old) arrow.sets.emplace_back(copy, value);
      }
    }
  }

  void time_urgency(std::size_t clock) {
    for (Small::Arrow& arrow : made_.arrows) {
      if (made_.places[arrow.to].urgent) arrow.sets.emplace_back(clock, 0);
    }
    for (Small::Place& place : made_.places) {
      if (!place.hidden && std::exchange(place.urgent, false))
        place.invariant.push_back({clock, std::nullopt, Relation::less_equal, 0});
    }
  }

  /// The edges into a place decide which of those from it will be open. That keeps the words.
  void choose_early() {
    const std::size_t old = some_arrow().from;
    const std::size_t copy = made_.places.size();
    made_.places.push_back(made_.places[old]);
    bool moves = false;
    for (Small::Arrow& arrow : made_.arrows) {
      if (arrow.from == old && (moves = !moves)) arrow.from = copy;
    }
    for (Small::Arrow arrow : std::vector(made_.arrows)) {
      if (std::exchange(arrow.to, copy) == old) made_.arrows.push_back(arrow);
    }
  }

  void add_hidden_step() {
    Small::Arrow arrow = some_arrow();
    arrow.action = Small::hidden_action;
    if (one_in(2)) arrow.to = below(made_.places.size());
    made_.places[arrow.from].urgent |= one_in(2);
    made_.arrows.push_back(arrow);
  }

  /// Through a new urgent place. Mostly the second half is the hidden one, and the first keeps the guard.
  void split_arrow() {
    Small::Arrow& first = some_arrow();
    Small::Place middle = made_.places[first.to];
    middle.initial = false;
    middle.urgent = true;
    middle.hidden = one_in(2);
    Small::Arrow second{made_.places.size(), std::exchange(first.to, made_.places.size()), Small::hidden_action};
    if (one_in(4)) middle.invariant.clear();
    if (one_in(3)) std::swap(first.sets, second.sets);
    if (one_in(4)) std::swap(first.adds, second.adds);
    if (one_in(6)) second.guard = one_in(2) ? first.guard : std::exchange(first.guard, {});
    if (one_in(8)) std::swap(first.action, second.action);
    made_.places.push_back(middle);
    made_.arrows.push_back(second);
  }

  static void hide_at_instants(Small& automaton) {
    for (Small::Arrow& arrow : automaton.arrows) {
      if (arrow.action == Small::hidden_action && !automaton.places[arrow.from].urgent) arrow.action = 0;
    }
  }

  void damage() {
    Small::Arrow& arrow = some_arrow();
    switch (below(10)) {
      case 0: arrow.guard.push_back(atom(false)); break;
      case 1: arrow.guard.clear(); break;
      case 2: arrow.sets.clear(); break;
      case 3: arrow.sets.emplace_back(below(made_.clocks), 0); break;
      case 4: arrow.to = below(made_.places.size()); break;
      case 5: arrow.adds = 1 - arrow.adds * arrow.adds; break;
      case 6: some_place().invariant = {atom(true)}; break;
      case 7: flip_urgency(some_place()); break;
      case 8: flip(some_place().labelled); break;
      default: made_.semantics = static_cast<Semantics>(below(3));
    }
  }

  std::mt19937& random_;
  Small made_;
};

}  // namespace

std::string Small::text() const {
  std::string text = fmt::format("system:s\nevent:a0\nevent:a1\nevent:a2\nevent:h\nint:1:0:{}:0:i\n", largest_value);
  for (std::size_t clock = 0; clock < clocks; ++clock) text += fmt::format("clock:1:x{}\n", clock);
  text += "process:P\n";
  const auto name = [&](std::size_t place) { return fmt::format("{}{}", places[place].hidden ? 'h' : 'l', place); };
  for (std::size_t index = 0; index < places.size(); ++index) {
    const Place& place = places[index];
    const char* urgent = place.hidden ? "committed:" : "urgent:";
    text += "location:P:" + name(index) +
            attributes_text({place.initial ? "initial:" : "", place.urgent ? urgent : "",
                             place.labelled ? "labels:goal" : "",
                             attribute_text("invariant", atom_texts(place.invariant), "&&")});
  }
  for (const Arrow& arrow : arrows) {
    std::vector<std::string> guard = atom_texts(arrow.guard);
    if (arrow.needs) guard.push_back(fmt::format("i=={}", *arrow.needs));
    std::vector<std::string> update;
    if (arrow.adds != 0) update.push_back(fmt::format("i=i{:+}", arrow.adds));
    for (const auto& [clock, value] : arrow.sets) update.push_back(fmt::format("x{}={}", clock, value));
    const std::string event = arrow.action == hidden_action ? "h" : fmt::format("a{}", arrow.action);
    text += fmt::format("edge:P:{}:{}:{}", name(arrow.from), name(arrow.to), event) +
            attributes_text({attribute_text("provided", guard, "&&"), attribute_text("do", update, ";")});
  }
  return text;
}

SmallPair random_pair(std::mt19937& random) { return PairMaker(random).make(); }

SmallPair random_weak_pair(std::mt19937& random, bool is_simulation) {
  return PairMaker(random).make_weak(is_simulation);
}

}  // namespace tacert::test
