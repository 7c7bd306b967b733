#pragma once

#include "driver/checker.hpp"

namespace tacert {

struct HuntPlan {
  Conversion conversion{};
  /// A shell command that converts standard input to standard output; empty for tacert's own conversion.
  std::string command{};
  /// For one run of the command, and again for checking its result.
  std::chrono::milliseconds time_limit = std::chrono::seconds(10);
  std::uint64_t seed = 1;
  std::size_t count = 1'000;
  /// What reports call the model.
  std::string file_name = "<model>";
};

/// One model, and what became of it.
struct Trial {
  std::string model;
  /// Why the command gave no automaton to check; if so, the rest is empty.
  std::string complaint{};
  Claim claim{};
  Outcome outcome{};
};

struct HuntResult {
  /// Up to and including the first that failed.
  std::size_t tried = 0;
  std::size_t unknown = 0;
  /// Refuted, or with a complaint; shrunk.
  std::optional<Trial> failure;
};

/// Certifies the conversion of random automata until one fails.
HuntResult hunt(Checker& checker, const HuntPlan& plan, const Budget::Progress& progress = {});

}  // namespace tacert
