#include "certificates/recheck.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "certificates/judging.hpp"
#include "certificates/stored_claim.hpp"
#include "interpreter/strategy.hpp"
#include "io/files.hpp"
#include "model/limits.hpp"
#include "obligations/theorems.hpp"
#include "solver/smtlib.hpp"
#include "theorems/questions.hpp"

namespace tacert {
namespace {

namespace fs = std::filesystem;
using namespace certificate;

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

/// A note for each folder and SMT-LIB file that would otherwise pass for a checked one. The manifest may vouch for
/// none.
std::vector<std::string> unchecked(const fs::path& folder, const Json& manifest,
                                   const std::vector<std::string>& checked) {
  const std::set<std::string> known(checked.begin(), checked.end());
  std::vector<std::string> notes;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder)) {
    const std::string name = entry.path().filename();
    if (known.contains(name) || !(entry.is_directory() || name.ends_with(".smt2"))) continue;
    require(!manifest.at("files").contains(name), name, "the manifest lists it, but not as a theorem or an obligation");
    notes.push_back(fmt::format("{} holds the {} '{}', which its manifest does not list. It was not checked.",
                                folder.string(), entry.is_directory() ? "folder" : "file", name));
  }
  std::sort(notes.begin(), notes.end());
  return notes;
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
        has_our_queries_(manifest.at("format") > 1 && manifest.value("encoding", 1) == encoding_revision) {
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
    result_.summary = fmt::format("the verdict {} stands ({}{}){}", name_of(verdict), theorem_text(claim_),
                                  claim_.theorem.no_new_aborts ? ", aborts compared" : "",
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
      result_.steps.emplace_back(name_of(results_[index].obligation),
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
      total = together(total, result.verdict);
      const bool may_assume = stored_.plan.invariant && is_about_reachable(result.obligation, claim_.theorem);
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
      require_answers(solver_, {script, std::vector(result.queries, false)}, query_file(result.obligation), budget_);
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

Recheck recheck_one(const fs::path& folder, const Json& its_format, SolverProgram solver, const Budget& budget) {
  return judged(folder, [&](Recheck& result) {
    const std::optional<Json> manifest = manifest_in(folder);
    if (!manifest) throw Rejection(manifest_file, "the file is missing, or is no manifest");
    require(manifest->at("format") == its_format, manifest_file, "its format is not the collection's");
    require_files_unchanged(folder, *manifest);
    require(!manifest->contains("theorems"), manifest_file, "only a collection can hold theorems");
    if (its_format > 1) result.warnings = manifest->at("warnings").get<std::vector<std::string>>();
    for (const std::string& note : manifest->value("notes", std::vector<std::string>()))
      result.notes.push_back("As the manifest says, unchecked: " + note);
    if (manifest->contains("names")) {
      result.notes.push_back(fmt::format("The stored target was renamed by {}, which the manifest lists.",
                                         counted(manifest->at("names").size(), "pair of names", "pairs of names")));
    }
    Rechecker(*manifest, solver, budget, result).run();
    std::vector<std::string> queries;
    for (const Json& entry : manifest->at("obligations"))
      queries.push_back(query_file(word_from<Obligation>(entry.at("name"))));
    for (const std::string& note : unchecked(folder, *manifest, queries)) result.notes.push_back(note);
  });
}

/// It is then confirmed like any other certificate of the collection.
void require_refutation(const fs::path& folder, const Json& manifest, const std::string& name) {
  const Json& listed = manifest.at("certificates");
  require(std::count(listed.begin(), listed.end(), name) > 0, manifest_file, "it does not list " + name);
  const std::optional<Json> own = manifest_in(folder / name);
  require(own && own->at("verdict") == name_of(Verdict::refuted), name, "this is no certificate of a refutation");
}

/// Adds a result for each theory that the manifest lists, and gives the names of their files.
std::vector<std::string> recheck_theories(const fs::path& folder, const Json& manifest, SolverProgram solver,
                                          const Budget& budget, std::vector<Recheck>& results) {
  std::vector<std::string> files;
  if (!manifest.contains("theorems")) return files;
  const Json& listed = manifest.at("theorems");
  require(
      listed.at("revision") == theories_revision, manifest_file,
      fmt::format("revision {} of the theorems is unknown to this version of tacert", dumped(listed.at("revision"))));
  const std::vector<Theory> theories = all_theories();
  const auto is_listed_once = [&](const Theory& each) {
    return std::count(listed.at("names").begin(), listed.at("names").end(), name_of(each.id)) == 1;
  };
  require(listed.at("names").size() == theories.size() && std::ranges::all_of(theories, is_listed_once), manifest_file,
          "it does not list each of the theorems once, and they rest on each other");
  for (const Theory& each : theories) {
    if (each.fallacy) require_refutation(folder, manifest, countermodel_name_of(each.id));
    files.push_back(file_name_of(each.id));
    results.push_back(recheck_theory(folder / files.back(), each, solver, budget));
  }
  return files;
}

}  // namespace

Recheck recheck_theory(const fs::path& file, const Theory& theory, SolverProgram solver, const Budget& budget) {
  return judged(file, [&](Recheck& result) {
    const std::string text = script_of(theory);
    require(read_file(file) == text, file.filename(), "this is not the text of the theorem");
    Script script{text, {}, cvc5_options_for(theory.id)};
    for (const Question& question : questions_of(theory)) script.satisfiable.push_back(question.expects_sat());
    require_answers(solver, script, file.filename(), budget);
    for (const Goal& goal : theory.goals)
      result.steps.emplace_back(goal.conclusion, fmt::format("proved: {} finds its negation unsat", name_of(solver)));
    result.summary =
        fmt::format("{}, for all automata: {}. {} also finds the {} expected", theory.title, theory.statement,
                    name_of(solver), counted(script.satisfiable.size() - theory.goals.size(), "model", "models"));
  });
}

std::vector<Recheck> recheck(const fs::path& folder, SolverProgram solver, const Budget& budget) {
  const Budget::InForce in_force(budget);
  const std::optional<Json> manifest = manifest_in(folder);
  if (std::error_code error; fs::is_regular_file(folder, error))
    throw InputError(folder, {}, "this is a file; give the folder of the certificate");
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
    std::vector<std::string> names = recheck_theories(folder, *manifest, solver, budget, results);
    for (const std::string& name : manifest->at("certificates").get<std::vector<std::string>>()) {
      require_plain_name(name);
      require(!name.ends_with(".smt2"), manifest_file, "it names a certificate like the file of a theorem");
      require(std::ranges::count(names, name) == 0, manifest_file, "it lists a certificate twice");
      names.push_back(name);
      results.push_back(recheck_one(folder / name, its_format, solver, budget));
    }
    require(!results.empty(), manifest_file, "the collection is empty");
    result.notes = unchecked(folder, *manifest, names);
  });
  if (whole.confirmation != Confirmation::confirmed) {
    results.push_back(whole);
  } else {
    for (const std::string& note : whole.notes) results.back().notes.push_back(note);
  }
  return results;
}

}  // namespace tacert
