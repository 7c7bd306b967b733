#include "theorems/prover.hpp"

namespace tacert {
namespace {

constexpr unsigned most_effort = 2'000'000;

std::string assertions_of(const std::vector<TheoryQuery>& questions) {
  std::string text;
  for (const TheoryQuery& question : questions) text += "(assert " + question.term() + ")\n";
  return text;
}

}  // namespace

Prover::Prover(const Theory& theory)
    : questions_(questions_of(theory)),
      solver_(context_),
      terms_(context_.parse_string((preamble_of(theory) + assertions_of(questions_)).c_str())) {}

Verdict Prover::ask(std::size_t question) {
  solver_ = z3::solver(context_, z3::solver::simple());
  solver_.set("ctrl_c", false);
  solver_.set("rlimit", most_effort);
  const std::size_t given = terms_.size() - questions_.size();
  for (std::size_t index = 0; index < given; ++index) solver_.add(terms_[static_cast<int>(index)]);
  solver_.add(terms_[static_cast<int>(given + question)]);
  const z3::check_result answer = solver_.check();
  if (answer == z3::unknown) return Verdict::unknown;
  return (answer == z3::sat) == questions_.at(question).expects_sat() ? Verdict::proved : Verdict::refuted;
}

}  // namespace tacert
