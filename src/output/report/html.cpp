#include "report/html.hpp"

#include <fmt/format.h>

#include "report/figures.hpp"
#include "report/markup.hpp"
#include "report/narrative.hpp"
#include "report/phrases.hpp"
#include "report/relation_story.hpp"
#include "terms/escape.hpp"
#include "writers/scripts.hpp"

namespace tacert {
namespace {

/// It is cut at one of the `separators`.
std::string shortened(const std::string& text, std::size_t most, const char* separators = ",\n") {
  if (text.size() <= most) return text;
  const std::size_t head = text.find_last_of(separators, most / 2) + 1;
  const std::size_t tail = text.find_first_of(separators, text.size() - most / 2);
  return text.substr(0, head) + " …" + text.substr(std::min(tail, text.size()));
}

const char* meaning_of(Semantics semantics) {
  if (semantics == Semantics::baseline) return "no action may enter a false invariant, but a run may start in one";
  if (semantics == Semantics::permissive) return "an action may enter a false invariant, and a run may start in one";
  return "a state with a false invariant does not exist";
}

/// What each obligation asks, in words and as a formula, in the order of `Obligation`.
constexpr std::array<std::pair<const char*, const char*>, Spellings<Obligation>::all.size()> demands{{
    {"Every loop ends within the unrolling", "ν ⊨ φ ⇒ λ ends within the unrolling"},
    {"The guards added are exactly the weakest preconditions of the invariants",
     "ν ⊨ resetPred(I(l′), λ) ⇔ ν[λ] ⊨ I(l′)"},
    {"The map gives every source state a target state", "∀q. f(q) ∈ Q′"},
    {"No two source states have the same image", "f(q₁) = f(q₂) ⇒ q₁ = q₂"},
    {"Every target state is an image", "∀r ∈ Q′. ∃q. f(q) = r"},
    {"The map sends the initial states exactly to the initial states", "f(Q₀) = Q₀′"},
    {"A state and its image can wait alike", "{ f(q′) : q –δ→ q′ } = { r : f(q) –δ→ r }"},
    {"A state and its image can act alike", "{ f(q′) : q –a→ q′ } = { r : f(q) –a→ r }"},
    {"Every reachable state of the target satisfies its invariant", "(l, ν) reachable ⇒ ν ⊨ I′(l)"},
    {"The set used to rule out unreachable states holds initially and is closed under steps",
     "Q₀ ⊆ R, and q ∈ R ∧ q → q′ ⇒ q′ ∈ R"},
    {"Each initial state is related to one of the other side", "∀q ∈ Q₀. ∃r ∈ Q₀′. q R r, and the other way round"},
    {"Related states can wait alike, and stay related",
     "q R r ∧ δ > 0 ∧ q –δ→ q′ ⇒ ∃r′. r –δ→ r′ ∧ q′ R r′, and the other way round"},
    {"Each edge of either side has an answer that keeps the states related",
     "q R r ∧ q –a→ q′ ⇒ ∃r′. r –a→ r′ ∧ q′ R r′, and the other way round"},
    {"Related states agree on the integers and labels that are observed", "q R r ⇒ obs(q) = obs(r)"},
    {"The target has an invalid evaluation only where the source has one",
     "q reachable ∧ r related to q ∧ r aborts ⇒ q aborts"},
    {"The second half of each step that was fused is always enabled", "ν ⊨ φ₁ ⇒ ν[λ₁] ⊨ φ₂, and λ₂ succeeds"},
    {"The other side cannot match the run, however it times its hidden steps",
     "Q₀ ⊆ R, R is closed under delays, hidden steps and the run's visible ones, and has no state like the run's last"},
}};

std::string banner(const Claim& claim, const Outcome& outcome, const Narrative& narrative) {
  std::string html = fmt::format(R"(<div class="banner {0}"><p><b class="{0}">{0}</b>: {1}</p>)",
                                 name_of(outcome.verdict()), prose(narrative.summary));
  if (!narrative.reasons.empty()) html += bullets(narrative.reasons);
  if (!narrative.behaviour.empty()) html += "<p>" + prose(narrative.behaviour) + "</p>";
  if (!narrative.word.empty()) {
    html += fmt::format("<p>The steps that only one side can perform: {}</p>",
                        element("code", shortened(narrative.word, 160, claim.is_flat() ? "," : ";")));
  }
  for (const std::string& note : narrative.notes) html += "<p>Note: " + prose(note) + "</p>";
  if (!narrative.advice.empty()) html += "<p>Note: " + prose(narrative.advice) + "</p>";
  if (!narrative.pairs.empty()) {
    html += fmt::format("<details{}><summary>The pairs of names, source → target</summary>{}</details>",
                        narrative.pairs.size() <= 20 ? " open" : "",
                        element("pre", fmt::format("{}", fmt::join(narrative.pairs, "\n"))));
  }
  return html + "</div>\n";
}

std::string warning_list(const Claim& claim) {
  const std::vector<std::string> lines = claim.warnings();
  if (lines.empty()) return "";
  return R"(<div class="banner warnings"><p><b>Warnings.</b> The verdict is about the models as they were read.</p>)" +
         bullets(lines) + "</div>\n";
}

std::string drawing(const Claim& claim, const Outcome& outcome, Side side, ProcessId process, std::size_t number,
                    const Warn& warn) {
  Automaton automaton{{}, claim.process(side, process)};
  automaton.file = claim.network(side).file;
  Selection selection = neighbourhood(claim, outcome, side, process);
  selection.id = fmt::format("{}{}{}", name_of(side), number, claim.is_flat() ? "" : fmt::format("_{}", process.index));
  std::string picture;
  try {
    picture = framed(svg_of(automaton, selection));
  } catch (const InputError& error) {
    warn(fmt::format("{}; the report has no drawing of the {}", error.what(), name_of(side)));
    picture = element("p", error.what());
  }
  const bool generated = side == Side::target && claim.conversion && claim.own_target;
  const auto only = [](std::size_t drawn, std::size_t all, const char* what) {
    return drawn < all ? fmt::format(" Only {} of its {} {} are drawn.", drawn, all, what) : "";
  };
  std::string part = only(selection.locations.size(), automaton.locations.size(), "locations");
  if (part.empty()) part = only(selection.edges.size(), automaton.edges.size(), "edges");
  return fmt::format(
      "<figure><figcaption><b>{}</b>: {}.<br>Semantics {}: {}.{}</figcaption>\n{}</figure>\n",
      side == Side::source ? "Source" : "Target",
      escaped_markup(generated ? fmt::format("tacert's own result of {}", name_of(*claim.conversion)) : automaton.file),
      name_of(claim.semantics(side)), meaning_of(claim.semantics(side)), part, picture);
}

std::string drawings(const Claim& claim, const Outcome& outcome, const Focus& focus, std::size_t number,
                     const Warn& warn) {
  constexpr std::size_t most_drawn = 4;
  const std::size_t count = std::min(focus.involved.size(), most_drawn);
  std::string html;
  for (const ProcessId process : first_few(focus.involved, count)) {
    if (!claim.is_flat()) html += element("h2", "Process " + claim.source->process_names[process]);
    html += "<div class=\"sides\">\n";
    for (const Side side : both_sides) {
      const std::vector<ProcessId>& own = claim.matching.declared[side];
      if (!claim.hiding || own.empty() || std::ranges::count(own, process) > 0)
        html += drawing(claim, outcome, side, process, number, warn);
    }
    html += "</div>\n";
  }
  const std::size_t all = claim.source->processes.size();
  if (count < all)
    html += fmt::format(R"(<p class="quiet">Only {} of the {} processes {} drawn.</p>)", count, all,
                        count == 1 ? "is" : "are");
  return html;
}

std::string legend(const Claim& claim, const Outcome& outcome) {
  const char* keys = R"(<span class="key" style="border-color:#c62828">where they differ</span> )"
                     R"(<span class="key" style="border-color:#b45f06">the match that is missing</span> )"
                     R"(<span class="key" style="border-color:#1565c0">the run that leads there</span> )";
  return fmt::format(
      "<p class=\"quiet\">{}A box is a location with its invariant. An arrow from a dot marks a start, and a double "
      "border urgency: no time passes there.{}</p>\n",
      outcome.verdict() == Verdict::refuted ? keys : "",
      claim.hiding ? " A hidden step is dotted, with grey text." : "");
}

std::string run_table(const Narrative& narrative) {
  if (narrative.run.empty()) return "";
  std::string html = fmt::format(
      "<h2>The {}'s run, step by step</h2>\n<p class=\"quiet\">{} to the failing state, which is the last "
      "row.{}</p>"
      "<div class=\"scroll\"><table><tr>",
      name_of(narrative.side), counted(narrative.run.size() - 1, "step", "steps"),
      narrative.has_changes_only ? " Each row has what its step changes." : "");
  for (const char* heading : Narrative::headings) html += element("th", heading);
  html += "</tr>\n";
  for (const Narrative::Row& row : narrative.run) {
    const bool is_hidden = narrative.hidden_rows.contains(static_cast<std::size_t>(&row - narrative.run.data()));
    html += fmt::format("<tr{}{}>", &row == &narrative.run.back() ? " class=\"failing\"" : "",
                        is_hidden ? " style=\"color:#767676\"" : "");
    for (const std::string& cell : row) html += element("td", cell);
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string strategy_list(const Narrative& narrative) {
  if (narrative.strategy.empty()) return "";
  std::string html = "<h2>Step by step, with every answer of the other side</h2>\n";
  for (const auto& [depth, text, is_hidden] : narrative.strategy)
    html += fmt::format("<p style=\"margin-left:{}em{}\">{}</p>\n", 2 * depth, is_hidden ? ";color:#767676" : "",
                        prose(text));
  return html;
}

const char* what_evidence_is(const Outcome& outcome) {
  if (outcome.map_proof() != nullptr)
    return "The map f sends each state q of the source to one of the target, with the same values.";
  if (outcome.observer_lemmas() != nullptr)
    return "R is a set of states of the two side by side, in which the target follows the source.";
  return outcome.verdict() == Verdict::refuted ? "R is a set of states of the side that has to answer."
                                               : "R relates states q of the source to states r of the target.";
}

const char* what_obligations_show(const Claim& claim, const Outcome& outcome) {
  if (is_against_bisimilarity(outcome.evidence())) return "The refutation rests on these.";
  if (claim.criterion.simulation) return "If all of these hold, the source refines the target.";
  return "If all of these hold, the two sides behave alike.";
}

/// A simulation asks one half of a bisimulation.
std::pair<std::string, std::string> demand_of(Obligation obligation, const Claim& claim) {
  const auto [meaning, formula] = demands.at(static_cast<std::size_t>(obligation));
  const std::string_view whole = formula;
  const std::size_t other_half = whole.find(", and the other way round");
  if (claim.criterion.simulation && obligation == Obligation::no_new_aborts)
    return {"The source has an invalid evaluation only where the target has one", "q R r ∧ q aborts ⇒ r aborts"};
  if (other_half == std::string_view::npos) return {meaning, formula};
  const char* hidden =
      claim.hiding && obligation != Obligation::starts_related ? "; hidden steps may go with an answer" : "";
  if (!claim.criterion.simulation) return {meaning + std::string(hidden), formula};
  const char* what = obligation == Obligation::starts_related   ? "start"
                     : obligation == Obligation::delays_matched ? "delay"
                                                                : "edge";
  return {fmt::format("The target answers each {} of the source, and the two are then related{}", what, hidden),
          std::string(whole.substr(0, other_half))};
}

std::string obligation_table(const Claim& claim, const Outcome& outcome) {
  const bool on_relation = outcome.map_proof() == nullptr;
  if (outcome.obligations().empty() || (on_relation && outcome.verdict() == Verdict::unknown)) return "";
  const Budget unlimited;
  QuerySource queries(claim, unlimited);
  Scripts scripts(claim, outcome.evidence(), queries);
  std::string html = fmt::format(
      "<h2>Obligations</h2>\n<p class=\"quiet\">{} {} Q₀ is the set of "
      "initial states{}.</p><table><tr><th>name</th><th>verdict</th><th>queries</th><th>what it asks</th></tr>\n",
      what_evidence_is(outcome), what_obligations_show(claim, outcome),
      on_relation ? "" : ", ν a valuation, I an invariant and λ an update");
  for (const ObligationResult& result : outcome.obligations()) {
    const auto [meaning, formula] = demand_of(result.obligation, claim);
    html += fmt::format(R"(<tr><td>{0}</td><td><b class="{1}">{1}</b></td><td>{2}</td><td>{3}: <code>{4}</code>)",
                        name_of(result.obligation), name_of(result.verdict), result.queries, meaning, formula);
    if (!result.reason.empty()) html += element("p", "Left open: " + result.reason + ".");
    if (const std::string sample = result.verdict == Verdict::unknown ? "" : scripts.sample(result); !sample.empty()) {
      html += "<details><summary>One of its queries, in SMT-LIB</summary>" + element("pre", shortened(sample, 6000)) +
              "</details>";
    }
    html += "</td></tr>\n";
  }
  return html + "</table>\n";
}

}  // namespace

std::string html_section(const Claim& claim, const Outcome& outcome, std::size_t number, const Warn& warn) {
  const Narrative narrative = narrate(claim, outcome);
  std::string html = "<section>\n" + element("h1", claim_title(claim));
  html += fmt::format(
      "<p class=\"quiet\">{} ({})</p>\n",
      claim.criterion.simulation ? "Does the source refine the target?" : "Do the source and the target behave alike?",
      escaped_markup(theorem_text(claim)));
  html += banner(claim, outcome, narrative) + warning_list(claim);
  const Focus focus = focus_of(claim, outcome);
  const Counterexample* found = outcome.counterexample();
  if (const std::string chart = claim.is_flat() ? "" : sequence_chart(claim, outcome, focus); !chart.empty())
    html += "<h2>The run as a sequence chart</h2>\n" + chart;
  html += drawings(claim, outcome, focus, number, warn) + legend(claim, outcome);
  html += run_table(narrative);
  if (found != nullptr) html += clock_plot(claim, *found, focus);
  html += strategy_list(narrative) + relation_table(claim, outcome);
  return html + obligation_table(claim, outcome) + "</section>\n";
}

}  // namespace tacert
