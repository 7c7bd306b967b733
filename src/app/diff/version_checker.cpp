#include "diff/version_checker.hpp"

#include <fmt/format.h>

#include "guessing/guess_names.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

/// A map file with the same pairs for the two the other way round.
std::string reversed_map(const std::vector<NamePair>& pairs) {
  std::map<std::string, std::string> processes;
  std::string text;
  for (NamePair each : pairs) {
    if (each.kind == NameKind::process) processes.emplace(each.source, each.target);
    const std::size_t mark = each.kind == NameKind::action     ? each.source.find('@')
                             : each.kind == NameKind::location ? each.source.find('.')
                                                               : std::string::npos;
    if (mark != std::string::npos) {
      const std::string owner = each.source.substr(0, mark);
      each.target.insert(0, (processes.contains(owner) ? processes.at(owner) : owner) + each.source[mark]);
      each.source.erase(0, mark + 1);
    }
    std::swap(each.source, each.target);
    if (each.cause == NamePair::Cause::map) text += each.line() + "\n";
  }
  return text;
}

bool is_taken_over(const NamePair& pair, BySide<const Network*> models) {
  const auto has = [&](const Network& model, const std::string& name) {
    if (pair.kind == NameKind::process) return std::ranges::count(model.process_names, name) > 0;
    if (pair.kind == NameKind::variable) return model.variables.find(name.substr(0, name.find('['))) != nullptr;
    return pair.is_observed && std::ranges::any_of(model.processes, [&](const Process& process) {
             return std::ranges::any_of(process.locations, [&](const Location& each) {
               return name == each.name || name.ends_with("." + each.name);
             });
           });
  };
  return has(*models.target, pair.source) || has(*models.source, pair.target);
}

}  // namespace

std::vector<std::string> reversed_hiding(std::vector<std::string> names) {
  for (std::string& name : names) {
    if (const auto side = word_named<Side>(name.substr(0, name.find(':'))); side && name.find(':') != std::string::npos)
      name.replace(0, name.find(':'), name_of(other(*side)));
  }
  return names;
}

std::string VersionChecker::command(const VersionQuestion& question) const {
  const auto& [source, is_refinement, visibility] = question;
  std::string text =
      fmt::format("tacert {} {} {} --source-semantics strict --target-semantics strict --guess-names",
                  is_refinement ? "refines" : "equiv", task_.arguments[source], task_.arguments[other(source)]);
  for (const auto& [flag, names] : {std::pair("observe", &visibility.observe), std::pair("hide", &visibility.hide),
                                    std::pair("keep", &visibility.keep)}) {
    if (!names->empty()) text += fmt::format(" --{} {}", flag, shell_word(fmt::to_string(fmt::join(*names, ","))));
  }
  if (task_.map) text += source == Side::source ? " --map " + shell_word(task_.map->name()) : " --map REVERSED-MAP";
  return text;
}

bool VersionChecker::reuses_names(const Network& now) const {
  return std::ranges::any_of(pairs_, [&](const NamePair& each) { return is_taken_over(each, {&old_, &now}); });
}

VersionAnswer VersionChecker::ask(const VersionQuestion& question, const Network& now, const Budget& budget,
                                  Warnings warnings) const {
  const auto& [source, is_refinement, visibility] = question;
  VersionAnswer answer{question};
  if (source == Side::target && reuses_names(now)) return answer;
  const auto sides = with_other(source, &old_, &now);
  const Criterion criterion{.source = Semantics::strict, .target = Semantics::strict, .simulation = is_refinement};
  const Budget::InForce in_force(budget);
  try {
    std::optional<SourceText> map = task_.map;
    if (map && source == Side::target) map = SourceText(map->name(), reversed_map(pairs_));
    GivenNaming naming(std::move(map), true, visibility);
    naming.nouns = with_other(source, old_and_new().source, old_and_new().target);
    answer.checked = std::make_shared<const Checked>(
        check_equivalence(checker_, criterion, *sides.source, *sides.target, naming, {.budget = budget}, warnings));
  } catch (const LimitError& error) {
    answer.reason = error.what();
  } catch (const InputError& error) {
    answer.is_refused = true;
    answer.reason = error.what();
  }
  return answer;
}

}  // namespace tacert
