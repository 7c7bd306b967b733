#include <fmt/format.h>

#include <algorithm>
#include <sstream>

#include "certificates/originals.hpp"
#include "certificates/recheck.hpp"
#include "judge/smtlib.hpp"
#include "loading/ignored_parts.hpp"
#include "matching/transients.hpp"
#include "parsing/read_file.hpp"
#include "terms/batches.hpp"
#include "writers/scripts.hpp"

namespace tacert {
namespace {

using namespace certificate;

/// `stored` has its keys sorted, and `ours` in any order.
bool is_same_json(const Json& ours, const Json& stored) {
  if (ours.is_array() && stored.is_array())
    return std::equal(ours.begin(), ours.end(), stored.begin(), stored.end(), is_same_json);
  if (!ours.is_object() || !stored.is_object()) return ours == stored;
  const auto& entries = stored.get_ref<const Json::object_t&>();
  return ours.size() == stored.size() &&
         std::ranges::all_of(ours.get_ref<const Json::object_t&>(), [&](const auto& each) {
           const auto found = std::ranges::lower_bound(entries, each.first, {}, &Json::object_t::value_type::first);
           return found != entries.end() && found->first == each.first && is_same_json(each.second, found->second);
         });
}

/// The first location that the map does not send to its namesake alone. Empty if there is none.
std::string unlike_names(const Question& question) {
  std::string first;
  std::size_t count = 0;
  for (const ProcessId id : question.map.ids()) {
    for (const LocationId l : question.map[id].ids()) {
      const std::string& name = question.source->location(id, l).name;
      const auto image_of = [&](const MapCase& each) {
        return each.image ? question.target->location(id, *each.image).name : "nothing";
      };
      const std::vector<MapCase>& cases = question.map[id][l];
      auto odd = std::ranges::find_if(
          cases, [&](const MapCase& each) { return !each.image || image_of(each) != name || !each.when.is_true(); });
      if (odd == cases.end() || count++ > 0) continue;
      if (const auto away = std::ranges::find_if(cases, [&](const MapCase& each) { return image_of(each) != name; });
          away != cases.end())
        odd = away;
      first = fmt::format("{}{} to {}{}", prefix_of(*question.source, id), name, image_of(*odd),
                          cases.size() == 1 && odd->when.is_true() ? "" : " under a condition");
    }
  }
  return count < 2 ? first
                   : fmt::format("{}, and {} too", first,
                                 counted(count - 1, "other location differs", "other locations differ"));
}

class Rechecker {
 public:
  Rechecker(const Json& manifest, SolverProgram solver, const Budget& budget, Recheck& result)
      : manifest_(manifest),
        program_(solver),
        budget_(budget),
        result_(result),
        stored_(read_claim(result.folder, manifest, batches_of, [this](const std::string& line) { warn(line); })),
        solver_(solver,
                [this](const QuerySet& set, const std::vector<std::string>& assertions) { compare(set, assertions); }),
        judge_(stored_.question, solver_, budget),
        scripts_(stored_.question, stored_.evidence, judge_.queries()),
        has_our_queries_(manifest.at("format") > 1 && manifest.value("encoding", 1) == encoding_revision) {}

  void run(const GivenModels& given) {
    Claim claim(stored_.question);
    if (const Json& name = manifest_.at("conversion"); !name.is_null()) claim.conversion = word_from<Conversion>(name);
    require(!claim.conversion || is_theorem_of(*claim.conversion, claim), manifest_file,
            "the theorem is not the conversion's");
    const Outcome outcome = confirm(judge_, stored_, manifest_);
    for (std::size_t index = 0; index < outcome.obligations().size(); ++index)
      check_shown(outcome.obligations()[index], manifest_.at("obligations").at(index));
    if (const Strategy* strategy = outcome.strategy()) {
      require(is_same_json(json_of(*strategy, claim), read_json(result_.folder / strategy_file)), strategy_file,
              shows_more);
    }
    if (const UnmatchedRun* run = outcome.unmatched_run())
      require(is_same_json(json_of(*run, claim), read_json(result_.folder / run_file)), run_file, shows_more);
    if (const auto& word = outcome.word())
      require(is_same_json(json_of(*word, claim), manifest_.at("distinguishing")), manifest_file, shows_more);
    if (const std::string odd = unlike_names(claim); !odd.empty())
      result_.steps.emplace_back("map", "not the one by names: it sends " + odd);
    add_notes(outcome);
    tie_to_files(given, outcome);
    const Criterion& criterion = claim.criterion;
    result_.summary = fmt::format("the verdict {} stands ({}{}{}){}{}", name_of(outcome.verdict()), theorem_text(claim),
                                  criterion.invariants_hold ? ", invariants_hold" : "",
                                  criterion.no_new_aborts ? ", aborts compared" : "",
                                  is_renamed_ ? " under the pairs of names below" : "", how_refuted(outcome));
  }

 private:
  static constexpr const char* shows_more =
      "a state or a step there shows other names or values than those that replay";

  static const char* how_refuted(const Outcome& outcome) {
    if (outcome.strategy() != nullptr) return ": the strategy replays with every answer";
    if (outcome.unmatched_run() != nullptr) return ": the run replays, and the other side cannot match it";
    const Counterexample* found = outcome.counterexample();
    if (found == nullptr || outcome.word()) return "";
    return found->abort ? ": the target aborts where, under this map, the source does not"
                        : ": only the map has failed, so the two may still behave alike";
  }

  /// The manifest mostly has the same warning, under the name of the user's file.
  void warn(const std::string& line) {
    const std::string_view text = std::string_view(line).substr(std::min(line.find("warning: "), line.size()));
    if (std::ranges::none_of(result_.warnings, [&](const std::string& each) { return each.ends_with(text); }))
      result_.warnings.push_back(line);
  }

  void compare(const QuerySet& set, const std::vector<std::string>& assertions) {
    compare(set.obligation, [&](std::ostream& out) {
      scripts_.write(out, set, [&](std::size_t index) { return assertions[index]; });
      return assertions.size();
    });
  }

  /// The solver gets the queries that the kernel derives, so the stored ones only have to be no lie.
  void compare(Obligation obligation, const std::function<std::size_t(std::ostream&)>& write) {
    const std::string file = query_file(obligation);
    require(manifest_.at("files").contains(file), file, "the manifest does not list the file");
    const std::string heading = query_heading(obligation, manifest_);
    std::ostringstream out;
    out << heading;
    counts_[obligation] = write(out);
    const std::string stored = read_file(result_.folder / file);
    require(has_our_queries_ ? stored == out.view() : stored.starts_with(heading), file,
            "these are not the queries that the stored models, map and theorem give");
  }

  void check_shown(const ObligationResult& result, const Json& entry) {
    const Obligation obligation = result.obligation;
    if (!counts_.contains(obligation))
      compare(obligation, [&](std::ostream& out) { return scripts_.write(out, obligation, budget_); });
    require(!has_our_queries_ || entry.at("queries") == counts_[obligation], manifest_file,
            fmt::format("the number of queries of {} is wrong", name_of(obligation)));
    std::string how = "left open";
    if (const auto& found = result.counterexample) {
      require(is_same_json(json_of(found->witness, stored_.question), entry.at("counterexample")), manifest_file,
              shows_more);
      how = "refuted: the counterexample replays";
    } else if (result.verdict == Verdict::proved) {
      how = fmt::format("proved: {} finds {} unsat", name_of(program_), counted(result.queries, "query", "queries"));
    }
    result_.steps.emplace_back(name_of(obligation), how);
  }

  void add_notes(const Outcome& outcome) {
    // Or the verdict could pass for one about the files with their namesakes paired.
    const Question& question = stored_.question;
    const auto [ours, theirs] = std::ranges::mismatch(question.source->process_names, question.target->process_names);
    if (!question.is_flat() && ours != question.source->process_names.end()) {
      result_.notes.push_back(fmt::format(
          "The stored processes correspond by their order, not their names: the source's {} is the target's {}.", *ours,
          *theirs));
    }
    if (!has_our_queries_ && !outcome.obligations().empty()) {
      result_.notes.push_back(fmt::format(
          "The stored queries (format {}) come from other encodings than this version's, and were not used. Today's "
          "queries were derived from the stored models, map and invariant.",
          dumped(manifest_.at("format"))));
    }
  }

  void tie_to_files(const GivenModels& given, const Outcome& outcome) {
    const bool is_asked = given.source != nullptr || given.target != nullptr;
    const std::optional<Originals> originals = originals_in(result_.folder, manifest_);
    std::vector<std::string> unchecked = manifest_.value("notes", std::vector<std::string>());
    if (originals) {
      Claim claim = checked_claim(*originals, {}, outcome);
      if (is_asked) claim = claim_about(given, *originals, outcome);
      note_pairs(claim.names.pairs);
      for (const Side side : both_sides) {
        for (const std::string& line : claim.network(side).warnings) warn(line);
      }
      if (outcome.verdict() == Verdict::proved) {
        for (const std::string& line : warnings_of_ignored({claim.source.get(), claim.target.get()})) warn(line);
      }
      for (const std::string& note : claim.notes) {
        std::erase(unchecked, note);
        result_.notes.push_back(note);
      }
      const auto name = [&](Side side) -> std::string {
        if (given[side] != nullptr) return given[side]->file;
        return originals->models[side] ? name_of(side) + std::string(".orig") : "target.tck";
      };
      result_.steps.emplace_back("files",
                                 fmt::format("the claim is about {} and {}", name(Side::source), name(Side::target)));
    } else {
      if (manifest_.contains("names"))
        unchecked.push_back("The stored target was renamed by " +
                            counted(manifest_.at("names").size(), "pair of names.", "pairs of names."));
      result_.steps.emplace_back(
          "files", "the claim is about source.tck and target.tck; it cannot be told what they were made from");
    }
    for (const std::string& note : unchecked) result_.notes.push_back("As the manifest says, unchecked: " + note);
    if (is_asked && !originals) {
      throw LimitError(
          "the verdict stands for the stored copies, but recheck cannot tell whether it is about those files: "
          "the certificate does not hold its inputs as this version reads them. Write it anew");
    }
  }

  /// Those of locations show in the map.
  void note_pairs(const std::vector<NamePair>& pairs) {
    std::vector<std::string> lines;
    for (const NamePair& each : pairs) {
      if (each.kind != NameKind::location && each.cause != NamePair::Cause::joined)
        lines.push_back(NamePair{each.kind, each.source, each.target}.line());
    }
    is_renamed_ = !lines.empty();
    if (!is_renamed_) return;
    result_.notes.push_back(fmt::format("The stored target was renamed by {}: {}.",
                                        counted(lines.size(), "pair of names", "pairs of names"),
                                        fmt::join(lines, ", ")));
  }

  Claim claim_about(const GivenModels& given, const Originals& originals, const Outcome& outcome) const {
    require(given.target == nullptr || originals.models.target, target_file,
            "the claim is about tacert's own result. Drop --target, or run `certify --target` on that file");
    try {
      return checked_claim(originals, given, outcome);
    } catch (const LimitError&) {
      throw;
    } catch (const std::runtime_error& error) {
      const std::string_view cause = error.what();
      std::string files = given.source != nullptr ? given.source->file + " as the source" : "";
      if (given.target != nullptr) files += (files.empty() ? "" : " and ") + given.target->file + " as the target";
      throw std::runtime_error(
          fmt::format("the claim is about other files than {} ({})", files, cause.substr(0, cause.find('\n'))));
    }
  }

  Claim checked_claim(const Originals& originals, const GivenModels& given, const Outcome& outcome) const {
    Claim claim = claim_from(originals, given, result_.folder, manifest_, as_stated(stored_.question), budget_);
    require(!differs_in_transients_alone(claim, outcome), manifest_file,
            "the counterexample differs only in a meta variable, which is no part of the state");
    return claim;
  }

  const Json& manifest_;
  SolverProgram program_;
  const Budget& budget_;
  Recheck& result_;
  Stored stored_;
  SeparateSolver solver_;
  Judge judge_;
  Scripts scripts_;
  /// Otherwise other encodings wrote them, and today's queries take their place.
  bool has_our_queries_;
  bool is_renamed_ = false;
  /// The number of queries of each obligation whose file has been compared.
  std::map<Obligation, std::size_t> counts_;
};

}  // namespace

void recheck_claim(const Json& manifest, SolverProgram solver, const Budget& budget, const GivenModels& given,
                   Recheck& result) {
  Rechecker(manifest, solver, budget, result).run(given);
}

}  // namespace tacert
