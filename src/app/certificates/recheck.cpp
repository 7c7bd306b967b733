#include "certificates/recheck.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "certificates/manifest.hpp"
#include "parsing/read_file.hpp"
#include "terms/lack_of_memory.hpp"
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

/// Whatever goes wrong in `work` becomes the result's summary.
Recheck judged(const std::filesystem::path& folder, const std::function<void(Recheck&)>& work) {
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

Recheck recheck_one(const fs::path& folder, const std::optional<Json>& manifest, const Json& its_format,
                    SolverProgram solver, const Budget& budget, const GivenModels& given) {
  return judged(folder, [&](Recheck& result) {
    if (!manifest) throw Rejection(manifest_file, "the file is missing, or is no manifest");
    require(manifest->at("format") == its_format, manifest_file, "its format is not the collection's");
    require_files_unchanged(folder, *manifest);
    require(!manifest->contains("theorems"), manifest_file, "only a collection can hold theorems");
    for (const std::string& line : manifest->value("warnings", std::vector<std::string>()))
      result.warnings.push_back("As the manifest says: " + line);
    recheck_claim(*manifest, solver, budget, given, result);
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
  const Json& revision = listed.at("revision");
  require(revision.is_number_integer() && revision >= 1 && revision <= theories_revision, manifest_file,
          fmt::format("revision {} of the theorems is unknown to this version of tacert", dumped(revision)));
  const std::vector<Theory> theories = all_theories(revision.get<int>());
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
    for (const TheoryQuery& question : questions_of(theory)) script.satisfiable.push_back(question.expects_sat());
    require_answers(solver, script, file.filename(), budget);
    for (const Goal& goal : theory.goals)
      result.steps.emplace_back(goal.conclusion, fmt::format("proved: {} finds its negation unsat", name_of(solver)));
    result.summary =
        fmt::format("{}, for all automata: {}. {} also finds the {} expected", theory.title, theory.statement,
                    name_of(solver), counted(script.satisfiable.size() - theory.goals.size(), "model", "models"));
  });
}

std::vector<Recheck> recheck(const fs::path& folder, SolverProgram solver, const Budget& budget,
                             const GivenModels& given) {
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
  if (!manifest->contains("certificates")) return {recheck_one(folder, manifest, its_format, solver, budget, given)};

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
      results.push_back(recheck_one(folder / name, manifest_in(folder / name), its_format, solver, budget, given));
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
