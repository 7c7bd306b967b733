// Random networks with two edits that are harmless by construction, and one that a region graph shows to matter.

#include <fmt/format.h>

#include <random>

#include "diff/reviews.hpp"
#include "support/models.hpp"
#include "support/network_regions.hpp"

namespace tacert::test {
namespace {

/// Each line is one declaration, location or edge, in one of several versions.
class EditedNetwork {
 public:
  explicit EditedNetwork(std::uint64_t seed) : random_(seed) {
    lines_.push_back({"int[0,2] v;", {"int[0,3] v;"}, {"int[0,2] v = 1;"}});
    lines_.push_back({"bool ghost; chan c; broadcast chan b;"});
    add_process("P", "!");
    add_process("Q", "?");
    lines_.push_back({"system P, Q;"});
    while (chosen_.size() < 3) {
      const std::size_t line = below(lines_.size());
      const std::vector<std::string>& versions = chosen_.empty() ? lines_[line].damaged : lines_[line].harmless;
      if (versions.empty() || std::ranges::count(chosen_, line, &Choice::first) > 0) continue;
      chosen_.emplace_back(line, versions[below(versions.size())]);
    }
  }

  /// With the first `count` edits. The damage is the first.
  std::string text(std::size_t count) const {
    std::vector<std::string> texts(lines_.size());
    std::ranges::transform(lines_, texts.begin(), &Line::original);
    for (const auto& [line, version] : std::span(chosen_).first(count)) texts[line] = version;
    return fmt::format("{}\n", fmt::join(texts, "\n"));
  }
  std::size_t damaged_line() const { return chosen_[0].first + 1; }

 private:
  struct Line {
    std::string original;
    std::vector<std::string> harmless{};
    std::vector<std::string> damaged{};
  };
  using Choice = std::pair<std::size_t, std::string>;

  std::size_t below(std::size_t count) { return random_() % count; }
  std::string one_of(const std::vector<std::string>& all) { return all[below(all.size())]; }
  std::string guard() { return fmt::format("{} {}", one_of({"x >=", "x >", "x <=", "v ==", "v !="}), below(3)); }
  std::string update() { return one_of({"x = 0", "v = 0", "v = 1", "v = 2", "x = 0, v = 1", "v = (v + 1) % 3"}); }

  void add_process(const std::string& name, const std::string& end) {
    lines_.push_back({"process " + name + "() { clock x; state l0,"});
    const std::size_t bound = 1 + below(2);
    lines_.push_back({fmt::format("l1 {{ x <= {} }},", bound),
                      {fmt::format("l1 {{ x <= {} && x <= 3 }},", bound)},
                      {fmt::format("l1 {{ x <= {} }},", bound + 1), "l1,"}});
    lines_.push_back({"l2; init l0; trans"});
    // No two edges have the same ends, so each edit has one reading.
    for (const auto& [from, to] : {std::pair(0, 1), {1, 2}, {2, 0}, {1, 0}}) {
      const std::string sync = one_of({"", "", "sync c" + end + "; ", "sync b!; "});
      const auto edge = [&, ends = fmt::format("l{} -> l{}", from, to)](const std::string& test,
                                                                        const std::string& effect) {
        return fmt::format("{} {{ guard {}; {}assign {}; }},", ends, test, sync, effect);
      };
      const std::string test = guard();
      const std::string effect = update();
      lines_.push_back({edge(test, effect),
                        {edge(test + " && v >= 0", effect), edge(test, effect + ", ghost = !ghost"),
                         edge(test, "v = 0 + v, " + effect)},
                        {edge(guard(), effect), edge(test, update()), ""}});
    }
    lines_.push_back({"", {"l1 -> l1 { guard v > 2; },"}, {"l0 -> l2 { guard " + guard() + "; },"}});
    lines_.push_back({"l2 -> l2 { guard v == 2; }; }"});
  }

  std::mt19937_64 random_;
  std::vector<Line> lines_;
  std::vector<Choice> chosen_;
};

bool differs_on_regions(const EditedNetwork& network) {
  const Criterion criterion{.source = Semantics::strict, .target = Semantics::strict, .bisimilarity = true};
  const Claim claim =
      unmapped_claim(criterion, load_network({"old", network.text(0)}), load_network({"new", network.text(1)}),
                     {.visibility = {.observe = {"*.*"}}}, {}, {});
  return holds_on_regions(claim) == false;
}

void check_blame(std::size_t count) {
  const Workspace workspace;
  for (std::uint64_t seed = 1; count > 0; ++seed) {
    const EditedNetwork network(seed);
    if (!differs_on_regions(network)) continue;
    --count;
    write_file("old.xta", network.text(0));
    write_file("new.xta", network.text(3));
    const Json review = Json::parse(tacert("diff old.xta new.xta --json").out);
    INFO("seed " << seed << "\n" << network.text(0) << network.text(3) << edit_lines(review));
    CHECK(review["edits"].size() == 3);
    for (const Json& each : review["edits"]) {
      const Json& line = each[each["new_line"].is_null() ? "old_line" : "new_line"];
      CHECK(each["effect"] == (line == network.damaged_line() ? "changes" : "harmless"));
    }
  }
}

}  // namespace

TEST_CASE("of three edits of a random network, diff blames just the one that changes the behaviour") { check_blame(5); }

TEST_CASE("diff blames the right edit in 500 random networks", "[.long-diff]") { check_blame(500); }

}  // namespace tacert::test
