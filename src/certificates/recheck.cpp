#include "certificates/recheck.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "certificates/stored_claim.hpp"
#include "interpreter/strategy.hpp"
#include "io/files.hpp"
#include "io/process.hpp"
#include "model/limits.hpp"
#include "obligations/theorems.hpp"
#include "solver/smtlib.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;
using namespace certificate;

/// The certificate does not show what it says.
class Rejection : public std::runtime_error {
 public:
  Rejection(const std::string& file, const std::string& cause) : std::runtime_error(file + ": " + cause) {}
};

void require(bool condition, const std::string& file, const std::string& cause) {
  if (!condition) throw Rejection(file, cause);
}

void require_plain_name(const std::string& name) {
  require(!name.empty() && name.find('/') == std::string::npos && name != "." && name != "..", manifest_file,
          "it names something outside its folder");
}

void require_files_unchanged(const fs::path& folder, const Json& manifest) {
  for (const auto& [name, digest] : manifest.at("files").items()) {
    require_plain_name(name);
    require(fs::is_regular_file(folder / name), name, "the file is missing");
    require(digest == digest_of(read_file(folder / name)), name,
            "the file has changed: its SHA-256 is not the manifest's");
  }
}

/// One for each folder that would otherwise pass for a checked one.
std::vector<std::string> unlisted_folders(const fs::path& folder, const std::vector<std::string>& listed) {
  const std::set<std::string> known(listed.begin(), listed.end());
  std::vector<std::string> notes;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (!entry.is_directory() || known.contains(name)) continue;
    notes.push_back(fmt::format("{} holds the folder '{}', which its manifest does not list. It was not checked.",
                                folder.string(), name));
  }
  std::sort(notes.begin(), notes.end());
  return notes;
}

/// Throws `LimitError` for anything but a clean answer to each query.
void require_unsat(SolverProgram solver, const std::string& script, std::size_t queries, const std::string& file,
                   const Budget& budget) {
  const auto deadline = budget.deadline();
  const auto left = deadline
                        ? std::optional(std::chrono::ceil<std::chrono::milliseconds>(*deadline - Budget::Clock::now()))
                        : std::nullopt;
  const std::vector<std::string> command = solver == SolverProgram::z3
                                               ? std::vector<std::string>{"z3", "-smt2", "-in"}
                                               : std::vector<std::string>{"cvc5", "--incremental", "--lang=smt2"};
  const ProcessResult result = run_process(command, script, left);
  const auto undecided = [&](const std::string& cause) {
    return LimitError(fmt::format("{}: {} {}", file, name_of(solver), cause));
  };
  if (!result.succeeded()) throw undecided(result.ending());
  std::istringstream lines(result.out);
  std::size_t answers = 0;
  for (std::string line; std::getline(lines, line);) {
    ++answers;
    require(line != "sat", file,
            fmt::format("{} finds query {} satisfiable, so the obligation does not hold", name_of(solver), answers));
    if (line != "unsat") throw undecided(fmt::format("answers '{}' to query {}", line, answers));
  }
  if (answers != queries)
    throw undecided(
        fmt::format("gives {} to {}", counted(answers, "answer", "answers"), counted(queries, "query", "queries")));
}

class Rechecker {
 public:
  Rechecker(const Json& manifest, SolverProgram solver, const Budget& budget, Recheck& result)
      : manifest_(manifest),
        solver_(solver),
        budget_(budget),
        result_(result),
        stored_(read_claim(result.folder, manifest)),
        claim_(stored_.claim),
        replayer_(claim_),
        has_our_queries_(manifest.at("format") == format && manifest.value("encoding", 1) == encoding_revision) {
    for (const Json& entry : manifest.at("obligations")) {
      results_.push_back({.obligation = word_from<Obligation>(entry.at("name")),
                          .verdict = word_from<Verdict>(entry.at("verdict")),
                          .queries = entry.at("queries").get<std::size_t>(),
                          .assumes_invariant = entry.at("assumes_invariant").get<bool>()});
    }
  }

  void run() {
    const auto verdict = word_from<Verdict>(manifest_.at("verdict"));
    if (const auto& strategy = stored_.plan.strategy) {
      confirm_strategy(*strategy, verdict);
    } else {
      confirm_obligations(verdict);
    }
    if (const Json& word = manifest_.at("distinguishing"); !word.is_null()) {
      require(replayer_.confirms(word_from(word, claim_)), manifest_file,
              "the distinguishing word does not tell the two sides apart");
    }
    note_other_process_names();
    if (!has_our_queries_ && !results_.empty()) {
      result_.notes.push_back(fmt::format(
          "The stored queries (format {}) come from other encodings than this version's, and were not used. Today's "
          "queries were derived from the stored models, map and invariant.",
          dumped(manifest_.at("format"))));
    }
    result_.summary = fmt::format("the verdict {} stands ({}){}", name_of(verdict), theorem_text(claim_),
                                  stored_.plan.strategy ? ": the strategy replays with every answer" : "");
  }

 private:
  /// Or the verdict could pass for one about the files with their namesakes paired.
  void note_other_process_names() const {
    if (claim_.is_flat()) return;
    const auto [ours, theirs] = std::ranges::mismatch(claim_.source->process_names, claim_.target->process_names);
    if (ours == claim_.source->process_names.end()) return;
    result_.notes.push_back(fmt::format(
        "The stored processes correspond by their order, not their names: the source's {} is the target's {}.", *ours,
        *theirs));
  }

  void confirm_strategy(const Strategy& strategy, Verdict verdict) const {
    require(verdict == Verdict::refuted && results_.empty() && !claim_.conversion, manifest_file,
            "a strategy can only refute bisimilarity");
    require(wins(replayer_, strategy), strategy_file, "the strategy does not replay");
  }

  void confirm_obligations(Verdict verdict) {
    // A map or a relation that fails says nothing against bisimilarity.
    require(!claim_.theorem.bisimilarity || verdict == Verdict::proved, manifest_file,
            "only a strategy refutes bisimilarity");
    require_complete(verdict);
    const auto unrolling = manifest_.at("unrolling").get<std::size_t>();
    require(unrolling <= limits::unrolling, manifest_file, "the unrolling is over its limit");
    stored_.plan.unrolling = static_cast<unsigned>(unrolling);
    Scripts scripts(claim_, stored_.plan, budget_);
    std::vector<std::string> texts;
    for (ObligationResult& result : results_) texts.push_back(derived_script(scripts, result));
    for (std::size_t index = 0; index < results_.size(); ++index) {
      result_.steps.emplace_back(results_[index].obligation,
                                 confirm(results_[index], manifest_.at("obligations").at(index), texts[index]));
    }
  }

  /// The obligations are those of the theorem, and their verdicts add up to the one stated.
  void require_complete(Verdict verdict) const {
    require(!claim_.conversion || is_theorem_of(*claim_.conversion, claim_), manifest_file,
            "the theorem is not the conversion's");
    std::vector<Obligation> wanted = obligations_of(claim_);
    if (stored_.plan.invariant) wanted.push_back(Obligation::reachable_invariant);
    require(std::equal(wanted.begin(), wanted.end(), results_.begin(), results_.end(),
                       [](Obligation each, const ObligationResult& result) { return each == result.obligation; }),
            manifest_file, "the obligations are not those of the theorem");
    Verdict total = Verdict::proved;
    for (const ObligationResult& result : results_) {
      if (total != Verdict::refuted && result.verdict != Verdict::proved) total = result.verdict;
      const bool may_assume =
          stored_.plan.invariant && claim_.theorem.scope == Scope::reachable && ranges_over_scope(result.obligation);
      require(may_assume || !result.assumes_invariant, manifest_file,
              fmt::format("{} may not assume an invariant", name_of(result.obligation)));
      const bool premise =
          result.obligation == Obligation::loop_bound || result.obligation == Obligation::reachable_invariant;
      require(!premise || result.verdict == Verdict::proved, manifest_file,
              fmt::format("the other verdicts rest on {}, which is not proved", name_of(result.obligation)));
    }
    require(verdict == total, manifest_file,
            fmt::format("the verdict is {}, but its obligations give {}", name_of(verdict), name_of(total)));
    require(verdict != Verdict::unknown, manifest_file, "the verdict is unknown, which nothing can confirm");
  }

  /// What the solver answers is derived here in any case, so no stored query is relied on.
  std::string derived_script(Scripts& scripts, ObligationResult& result) const {
    const std::string file = query_file(result.obligation);
    require(manifest_.at("files").contains(file), file, "the manifest does not list the file");
    const std::string heading = query_heading(result.obligation, manifest_);
    std::ostringstream out;
    out << heading;
    const std::size_t queries = scripts.write(out, result);
    const std::string stored = read_file(result_.folder / file);
    require(has_our_queries_ ? stored == out.view() : stored.starts_with(heading), file,
            "these are not the queries that the stored models, map and theorem give");
    require(!has_our_queries_ || queries == result.queries, manifest_file,
            fmt::format("the number of queries of {} is wrong", name_of(result.obligation)));
    result.queries = queries;
    return std::move(out).str();
  }

  std::string confirm(const ObligationResult& result, const Json& entry, const std::string& script) const {
    if (result.verdict == Verdict::unknown) return "left open";
    if (result.verdict == Verdict::proved) {
      require_unsat(solver_, script, result.queries, query_file(result.obligation), budget_);
      return fmt::format("proved: {} finds {} unsat", name_of(solver_), counted(result.queries, "query", "queries"));
    }
    const std::string name = name_of(result.obligation);
    require(entry.contains("counterexample"), manifest_file,
            "the verdict of " + name + " is refuted, but it has no counterexample");
    const Witness witness = witness_from(entry.at("counterexample"), claim_);
    require(witness.obligation == result.obligation && replayer_.replay(witness), manifest_file,
            "the counterexample to " + name + " does not replay");
    return "refuted: the counterexample replays";
  }

  const Json& manifest_;
  SolverProgram solver_;
  const Budget& budget_;
  Recheck& result_;
  Stored stored_;
  const Claim& claim_;
  Replayer replayer_;
  /// Otherwise other encodings wrote them, and today's queries take their place.
  bool has_our_queries_;
  std::vector<ObligationResult> results_;
};

/// Whatever goes wrong in `work` becomes the result's summary.
template <class Work>
Recheck judged(const fs::path& folder, const Work& work) {
  Recheck result{folder};
  try {
    work(result);
    result.confirmation = Confirmation::confirmed;
  } catch (const LimitError& error) {
    result.confirmation = Confirmation::undecided;
    result.summary = error.what();
  } catch (const Json::exception& error) {
    result.summary = fmt::format("a JSON file is not well formed: {}", error.what());
  } catch (const std::exception& error) {
    if (is_lack_of_memory(error)) result.confirmation = Confirmation::undecided;
    result.summary = is_lack_of_memory(error) ? Budget::out_of_memory : error.what();
  }
  return result;
}

Recheck recheck_one(const fs::path& folder, const Json& its_format, SolverProgram solver, const Budget& budget) {
  return judged(folder, [&](Recheck& result) {
    const std::optional<Json> manifest = manifest_in(folder);
    if (!manifest) throw Rejection(manifest_file, "the file is missing, or is no manifest");
    require(manifest->at("format") == its_format, manifest_file, "its format is not the collection's");
    require_files_unchanged(folder, *manifest);
    result.notes = unlisted_folders(folder, {});
    if (its_format > 1) result.warnings = manifest->at("warnings").get<std::vector<std::string>>();
    for (const std::string& note : manifest->value("notes", std::vector<std::string>()))
      result.notes.push_back("As the manifest says, unchecked: " + note);
    if (manifest->contains("names")) {
      result.notes.push_back(fmt::format("The stored target was renamed by {}, which the manifest lists.",
                                         counted(manifest->at("names").size(), "pair of names", "pairs of names")));
    }
    Rechecker(*manifest, solver, budget, result).run();
  });
}

}  // namespace

std::vector<Recheck> recheck(const fs::path& folder, SolverProgram solver, const Budget& budget) {
  const Budget::InForce in_force(budget);
  const std::optional<Json> manifest = manifest_in(folder);
  if (!manifest)
    throw InputError(folder / manifest_file, {}, "the file is missing, or is not a certificate's manifest");
  const Json& its_format = manifest->at("format");
  if (!its_format.is_number_integer() || its_format < 1 || its_format > format) {
    throw InputError(folder / manifest_file, {},
                     fmt::format("format {} is unknown to this version of tacert, which reads formats 1 to {}",
                                 dumped(its_format), format));
  }
  if (!manifest->contains("certificates")) return {recheck_one(folder, its_format, solver, budget)};

  std::vector<Recheck> results;
  const Recheck whole = judged(folder, [&](Recheck& result) {
    require_files_unchanged(folder, *manifest);
    require(!manifest->contains("verdict"), manifest_file, "a collection has no verdict of its own");
    const auto names = manifest->at("certificates").get<std::vector<std::string>>();
    for (const std::string& name : names) {
      require_plain_name(name);
      results.push_back(recheck_one(folder / name, its_format, solver, budget));
    }
    require(!results.empty(), manifest_file, "the collection is empty");
    result.notes = unlisted_folders(folder, names);
  });
  if (whole.confirmation != Confirmation::confirmed) {
    results.push_back(whole);
  } else {
    for (const std::string& note : whole.notes) results.back().notes.push_back(note);
  }
  return results;
}

}  // namespace tacert
