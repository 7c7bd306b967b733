#include "support/clauses.hpp"

#include <algorithm>
#include <map>

namespace tacert::test {
namespace {

/// A symbol, or a list, by its place in the text.
struct Term {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::vector<Term> parts{};
};

Term term_at(const std::string& text, std::size_t from) {
  Term term{text.find_first_not_of(" \n", from)};
  if (text[term.begin] != '(') {
    term.end = text.find_first_of(" \n)", term.begin);
    return term;
  }
  std::size_t next = term.begin + 1;
  while (text[next = text.find_first_not_of(" \n", next)] != ')')
    next = term.parts.emplace_back(term_at(text, next)).end;
  term.end = next + 1;
  return term;
}

std::string text_at(const std::string& text, const Term& term) {
  return text.substr(term.begin, term.end - term.begin);
}

bool mentions(const std::string& text, const Term& term, const std::set<std::string>& symbols) {
  if (term.parts.empty()) return symbols.contains(text_at(text, term));
  return std::ranges::any_of(term.parts, [&](const Term& part) { return mentions(text, part, symbols); });
}

class ClauseDamager {
 public:
  ClauseDamager(const Definitions::Entry& entry, const Definitions& all, const std::string& side)
      : text_(entry.command), side_(side), body_(term_at(text_, 0).parts.back()) {
    for (const Definitions::Entry& each : all.entries()) {
      if (each.symbol.empty()) continue;
      symbols_.insert(each.symbol);
      const Term command = term_at(each.command, 0);
      if (command.parts.size() > 3 && text_at(each.command, command.parts[3]) == "Bool")
        predicates_.insert(each.symbol);
    }
    has_copies_ = all.text().find("(copy (") != std::string::npos;
    visit(body_, 1);
  }

  std::vector<DamagedDefinition> result() && { return std::move(found_); }

 private:
  /// `sign` is 1 where a weaker term gives a weaker whole, -1 where a stronger whole, and else 0.
  void visit(const Term& term, int sign) {
    const std::string head = text_at(text_, term.parts.empty() ? term : term.parts[0]);
    if (head == "forall" || head == "exists") return visit(term.parts[2], sign);
    if (head == "match") {
      for (const Term& branch : term.parts[2].parts) visit(branch.parts[1], sign);
      return;
    }
    if (predicates_.contains(head) || head.starts_with("(_ is"))
      change("negate", term, "(not " + text_at(text_, term) + ")");
    swap_name(head, term);
    for (std::size_t index = 1; index < term.parts.size(); ++index) {
      const bool is_premise = head == "=>" && index == 1;
      const bool keeps = head == "and" || head == "or" || head == "=>" || (head == "ite" && index > 1);
      const int own = is_premise || head == "not" ? -sign : sign * static_cast<int>(keeps);
      if (head == "and" || is_premise) change("drop", term.parts[index], "true", own);
      if (head == "or") change("drop", term.parts[index], "false", -own);
      visit(term.parts[index], own);
    }
  }

  void swap_name(const std::string& head, const Term& term) {
    static const std::map<std::string, std::string> opposites{
        {"source", "target"},    {"target", "source"}, {"plain", "copy"},
        {"copy", "plain"},       {"tt", "ff"},         {"ff", "tt"},
        {"less", "at-most"},     {"at-most", "less"},  {"greater", "at-least"},
        {"at-least", "greater"}, {"left", "right"},    {"right", "left"},
        {"now", "afterwards"},   {"afterwards", "now"}};
    const auto opposite = opposites.find(head);
    if (opposite == opposites.end() || (head == "plain" && !has_copies_) || (head == "now" && symbols_.contains("now")))
      return;
    std::string swapped = text_at(text_, term);
    change("swap", term, swapped.replace(swapped.find(head), head.size(), opposite->second));
  }

  void change(const char* how, const Term& term, const std::string& replacement, int weakens = 0) {
    std::string name = how;
    for (const char c : " " + text_at(text_, term)) {
      if ((c != ' ' && c != '\n') || name.back() != ' ') name += c == '\n' ? ' ' : c;
    }
    std::string body = text_at(text_, body_).replace(term.begin - body_.begin, term.end - term.begin, replacement);
    if (text_.find("() Bool") == std::string::npos && text_.find("(s Side)") != std::string::npos)
      body = "(ite (= s " + side_ + ") " + body + " " + text_at(text_, body_) + ")";
    found_.push_back({name, text_.substr(0, body_.begin) + body + ")\n", weakens});
  }

  const std::string& text_;
  const std::string& side_;
  Term body_;
  std::set<std::string> symbols_;
  std::set<std::string> predicates_{"true", "false", "=", "<", "<=", ">", ">="};
  bool has_copies_ = false;
  std::vector<DamagedDefinition> found_;
};

}  // namespace

std::vector<DamagedDefinition> damaged(const Definitions::Entry& entry, const Definitions& all,
                                       const std::string& side) {
  if (!entry.command.starts_with("(define-fun")) return {};
  return ClauseDamager(entry, all, side).result();
}

std::set<std::string> dependents_of(const std::string& symbol, const Definitions& all) {
  std::set<std::string> found{symbol};
  for (const Definitions::Entry& entry : all.entries()) {
    if (!entry.symbol.empty() && mentions(entry.command, term_at(entry.command, 0), found)) found.insert(entry.symbol);
  }
  return found;
}

}  // namespace tacert::test
