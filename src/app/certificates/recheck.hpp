#pragma once

#include <filesystem>
#include <vector>

#include "stored/solver_program.hpp"
#include "theorems/theory.hpp"

namespace tacert {

/// `undecided`: the solver is missing, crashed, gave up or ran out of time; or the certificate cannot be tied to the
/// files given.
enum class Confirmation : std::uint8_t { confirmed, rejected, undecided };

template <>
struct Spellings<Confirmation> {
  static constexpr std::array all{"confirmed", "rejected", "undecided"};
};

/// The verdict on the certificate itself.
constexpr Verdict verdict_of(Confirmation confirmation) {
  if (confirmation == Confirmation::confirmed) return Verdict::proved;
  return confirmation == Confirmation::rejected ? Verdict::refuted : Verdict::unknown;
}

struct Recheck {
  /// Or the file of a theory.
  std::filesystem::path folder;
  Confirmation confirmation = Confirmation::rejected;
  /// What was confirmed, or else what stands in the way.
  std::string summary{};
  /// For each obligation or goal dealt with, its name and how.
  std::vector<std::pair<std::string_view, std::string>> steps{};
  /// What the readers remarked on the files from which the stored models came.
  std::vector<std::string> warnings{};
  /// What was not used or not checked, a sentence each. Those on a collection go with its last certificate.
  std::vector<std::string> notes{};
};

/// The models that a claim must be about. Either may be null.
using GivenModels = BySide<const Network*>;

/// Checks a certificate, or each of a collection, without any conversion or search: it derives the queries again
/// from the stored models, has a solver process answer them, and replays counterexamples. Throws `InputError` if
/// the folder is neither.
std::vector<Recheck> recheck(const std::filesystem::path& folder, SolverProgram solver, const Budget& budget = {},
                             const GivenModels& given = {});

/// Has the kernel confirm the certificate in the folder of `result`, checks all else that it shows, and says there what
/// it claims. Throws unless it is confirmed.
void recheck_claim(const Json& manifest, SolverProgram solver, const Budget& budget, const GivenModels& given,
                   Recheck& result);

/// Checks that `file` is that of the theory, and that a solver process gives each of its queries the answer expected.
Recheck recheck_theory(const std::filesystem::path& file, const Theory& theory, SolverProgram solver,
                       const Budget& budget = {});

}  // namespace tacert
