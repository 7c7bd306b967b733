#pragma once

#include <optional>
#include <random>
#include <string>
#include <vector>

#include "model/expr.hpp"
#include "model/vocabulary.hpp"

// Small automata as plain data. They share no code with tacert's models, so that they can judge its verdicts.

namespace tacert::test {

struct Small {
  static constexpr int largest_constant = 2;
  static constexpr int largest_value = 2;
  /// It is called `h`, and comes after the visible `a0` to `a2`.
  static constexpr int hidden_action = 3;

  /// `clock - minus ~ bound`
  struct Atom {
    std::size_t clock;
    std::optional<std::size_t> minus;
    Relation relation;
    int bound;
  };
  struct Place {
    bool initial = false;
    bool urgent = false;
    bool labelled = false;
    std::vector<Atom> invariant{};
    /// It must be urgent too. It is written as committed, with a name that starts with `h`.
    bool hidden = false;
  };
  struct Arrow {
    std::size_t from;
    std::size_t to;
    int action;
    std::vector<Atom> guard{};
    /// The value that the one integer must have, and what is added to it.
    std::optional<int> needs{};
    int adds = 0;
    /// Clocks and their new values.
    std::vector<std::pair<std::size_t, int>> sets{};
  };

  std::size_t clocks = 0;
  std::vector<Place> places;
  std::vector<Arrow> arrows;
  Semantics semantics = Semantics::baseline;

  bool hides(const Arrow& arrow) const { return arrow.action == hidden_action || places[arrow.from].hidden; }
  /// In TChecker's format. The integer is `i`.
  std::string text() const;
};

struct SmallPair {
  Small source;
  Small target;
  bool observes_integer = false;
  bool observes_labels = false;
  /// By the way in which the target was made.
  bool has_same_words = true;
  bool is_simulation = false;
};

/// A random automaton and a random rewrite of it, which may or may not keep its behaviour.
SmallPair random_pair(std::mt19937& random);
/// The same with hidden steps. Those of a side that answers leave only urgent places.
SmallPair random_weak_pair(std::mt19937& random, bool is_simulation);

/// By `are_related`. Empty if the regions are too many.
std::optional<bool> related_on_regions(const SmallPair& pair);

}  // namespace tacert::test
