#pragma once

#include "loading/naming.hpp"
#include "matching/clues.hpp"
#include "matching/common_variables.hpp"
#include "matching/given_names.hpp"
#include "matching/party.hpp"
#include "model/claim.hpp"

namespace tacert {

struct Matched {
  /// With their own names for locations, and aligned.
  BySide<Network> models;
  NameMatch names;
  std::vector<std::string> notes;
  Observed observed;
};

/// Whether the two models get the same clocks and integers, as a map needs, or each keeps its own.
enum class Sharing : std::uint8_t { common_variables, own_variables };

/// Makes the names of two models meet: by the lines of a map file, by equal names, and if asked by a guess. These are
/// the steps that do not depend on whether the models are flattened. Faults throw `InputError`.
class NameMatcher {
 public:
  /// A formula over the variables that the source declares, in the common ones.
  Expr in_common(Expr formula) { return variables_->in_source(formula); }

 protected:
  static constexpr const char* note_on_order =
      "The two declare their processes in different orders. They are matched by their names.";

  NameMatcher(BySide<Party> parties, const Naming& naming, Sharing sharing = Sharing::common_variables)
      : parties_(std::move(parties)),
        given_(naming.map),
        match_{{}, {}, naming.guess},
        sharing_(sharing),
        scope_(naming.scope),
        observe_(naming.observe) {}

  void settle(Pairing& pairing, const CluesOf& clues_of, const BySide<std::string>& owners = {});
  Pairing pair_processes(GivenNames& given) const;
  /// For each location of the target, the name of its partner among those that it is `expected` to have.
  std::vector<std::string> match_locations(const Table<LocationId, Location>& expected,
                                           const Table<LocationId, Location>& target, const BySide<std::string>& owners,
                                           bool of_process);
  void match_variables(BySide<Rewritable> models);
  void match_events();
  void list_unmatched_actions(const Pairing& actions, const BySide<Table<ActionId, bool>>& live);
  /// Throws for a line of the map that has paired nothing, and `VariablesDiffer`.
  void conclude();

  BySide<Party> parties_;
  GivenNames given_;
  NameMatch match_;
  std::vector<std::string> notes_;
  Observed observed_;
  Sharing sharing_;
  Scope scope_;

 private:
  void find_observed(CommonVariables& variables);

  std::vector<std::string> observe_;
  std::optional<CommonVariables> variables_;
  std::optional<std::string> variable_faults_;
};

}  // namespace tacert
