#pragma once

#include "matching/common_variables.hpp"
#include "matching/map_file.hpp"
#include "matching/party.hpp"
#include "matching/visibility.hpp"

namespace tacert {

/// What a guess may look at.
struct Surroundings {
  const BySide<Party>& parties;
  /// For variables, and whether some are to be observed.
  CommonVariables* variables = nullptr;
  bool observes_integers = false;
  /// For locations, and for the events of one process.
  std::optional<BySide<ProcessId>> processes{};
  /// For locations: those that the target's process is expected to have.
  const Process* expected = nullptr;
};

/// Offers further pairs. It gets a copy, so whatever comes of it is listed as guessed.
using Guess = std::function<std::vector<BySide<std::size_t>>(Pairing, const Surroundings&)>;

/// What pairs the names that are not the same on both sides.
struct Naming {
  const MapFile* map = nullptr;
  Guess guess{};
  /// For bisimilarity and simulation.
  Visibility visibility{};
  /// What reports call the sides, if not source and target.
  std::optional<BySide<std::string>> nouns{};
};

}  // namespace tacert
