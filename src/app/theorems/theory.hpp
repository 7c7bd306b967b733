#pragma once

#include "model/vocabulary.hpp"
#include "theorems/definitions.hpp"

// What is proved for all automata. Each theory is one SMT-LIB file: definitions from smt/, and queries about them.

namespace tacert {

enum class TheoryId : std::uint8_t {
  inv,
  urg,
  pur,
  reset_pred,
  convex_invariants,
  inv_original,
  urg_original,
  pur_map_as_printed,
  networks,
  network_updates,
  relations,
  relation_updates,
};

template <>
struct Spellings<TheoryId> {
  static constexpr std::array all{"theorem-5.5",       "theorem-5.6",     "theorem-pur",  "reset-pred",
                                  "convex-invariants", "inv-original",    "urg-original", "pur-map-as-printed",
                                  "networks",          "network-updates", "relations",    "relation-updates"};
};

/// `recheck` holds stored files to their text. So a change to it must raise this, and keep the old text confirmable.
/// So must a new theory, since a folder has to hold all of its revision.
constexpr int theories_revision = 2;

/// The name of a closed formula among the definitions.
using Formula = std::string_view;

/// "`conclusion` follows from `hypotheses`."
struct Goal {
  Formula conclusion;
  std::vector<Formula> hypotheses{};
};

struct Theory {
  TheoryId id{};
  std::string_view title;
  std::string_view statement;
  Definitions definitions{};
  /// To be proved, each with just the hypotheses that it needs.
  std::vector<Goal> goals{};
  /// The elements of each sort that suffice for the models sought. Without quantifiers no bound is needed.
  std::optional<unsigned> model_size = 2;
  /// To be refuted by a countermodel.
  std::optional<Goal> fallacy{};
  /// Each must be possible together with all the hypotheses.
  std::vector<Formula> situations{"something-happens"};
  /// The first that has it.
  int revision = 1;
};

Theory theory(TheoryId id);
std::vector<Theory> all_theories(int revision = theories_revision);

/// Those of all its goals, each once.
std::vector<Formula> hypotheses_of(const Theory& theory);

}  // namespace tacert
