#include "support/random_networks.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <random>
#include <vector>

namespace tacert::test {
namespace {

/// Makes the same choices for the same seed, but for the one numbered `changed`.
class Dice {
 public:
  Dice(std::uint64_t seed, std::size_t changed) : engine_(seed), changed_(changed) {}

  std::size_t fixed(std::size_t count) { return engine_() % count; }
  std::size_t below(std::size_t count) {
    const std::size_t chosen = fixed(count);
    const std::size_t shift = 1 + fixed(count - 1);
    return made_++ == changed_ ? (chosen + shift) % count : chosen;
  }
  /// Nothing, or in `times` of ten one of `texts`.
  std::string maybe(std::size_t times, const std::vector<std::string>& texts) {
    const bool is_there = below(10) < times;
    const std::string& text = texts[below(texts.size())];
    return is_there ? text : "";
  }
  std::size_t made() const { return made_; }

 private:
  std::mt19937_64 engine_;
  std::size_t changed_;
  std::size_t made_ = 0;
};

std::string braces(std::vector<std::string> attributes) {
  std::erase_if(attributes, [](const std::string& each) { return each.empty(); });
  return fmt::format("{{{}}}\n", fmt::join(attributes, " : "));
}

std::string keyed(const char* key, const std::string& value) { return value.empty() ? "" : key + value; }

std::string random_process(Dice& dice, const std::string& name, const std::string& own) {
  const std::size_t locations = 2 + dice.fixed(2);
  std::string text = fmt::format("clock:1:{}\nprocess:{}\n", own, name);
  for (std::size_t l = 0; l < locations; ++l) {
    const std::string start = dice.maybe(1, {"initial:", ""});
    const std::string invariant =
        dice.maybe(4, {own + "<=2", own + "<=1", own + "<2", own + ">=1", own + "<=3", "x<=2", "i<=1", "i==0"});
    text +=
        fmt::format("location:{}:l{}", name, l) +
        braces({l == 0 ? "initial:" : start, keyed("invariant:", invariant), dice.maybe(2, {"urgent:", "committed:"})});
  }
  for (std::size_t edge = 0, edges = 2 + dice.fixed(3); edge < edges; ++edge) {
    const std::size_t from = edge == 0 ? 0 : dice.fixed(locations);
    const std::size_t to = dice.below(locations);
    const char event = "aasstu"[dice.below(6)];
    const std::string on_clock = dice.maybe(3, {own + ">=1", own + ">1", own + "<=1", own + "==2", "x>=1", "x<2"});
    const std::string on_integer = dice.maybe(3, {"i==0", "i>0", "i<2", "j==0", "j==1", "i!=j"});
    const std::string guard = event == 'u' || on_clock.empty() ? on_integer : on_clock + keyed("&&", on_integer);
    const std::string reset = dice.maybe(5, {own + "=0", own + "=0", own + "=0", "x=0"});
    const std::string write = dice.maybe(3, {"i=0", "i=1", "i=i+1", "i=j", "j=1", "j=1-j", "j=i"});
    text += fmt::format("edge:{}:l{}:l{}:{}", name, from, to, event) +
            braces({keyed("tacert_provided:", guard), keyed("do:", reset), keyed("do:", write)});
  }
  return text;
}

std::string sync(Dice& dice, std::vector<std::string> names, char event) {
  std::rotate(names.begin(), names.begin() + static_cast<std::ptrdiff_t>(dice.below(names.size())), names.end());
  if (dice.below(2) == 0) names.resize(2);
  std::string text = "sync";
  for (std::size_t index = 0; index < 3; ++index) {
    const bool is_weak = dice.below(3) == 0 && (index > 0 || event != 'u');
    if (index < names.size()) text += fmt::format(":{}@{}{}", names[index], event, is_weak ? "?" : "");
  }
  const bool is_urgent = dice.below(3) > 0 && event == 'u';
  return dice.below(8) == 0 ? "" : text + (is_urgent ? "{tacert_urgent:}\n" : "\n");
}

std::string random_network(Dice& dice) {
  std::string text = fmt::format(
      "system:m\nevent:a\nevent:s\nevent:t\nevent:u\nclock:1:x\nint:1:0:2:{}:i\nint:1:0:1:0:j\n", dice.below(8) / 7);
  std::vector<std::string> names{"P", "Q", "R"};
  names.resize(2 + dice.fixed(2));
  for (const std::string& name : names) text += random_process(dice, name, "x" + name);
  for (const char event : {'s', 't', 'u'}) text += sync(dice, names, event);
  return text;
}

}  // namespace

std::pair<std::string, std::string> random_twins(std::uint64_t seed) {
  Dice plain(seed, SIZE_MAX);
  const std::string source = random_network(plain);
  for (std::mt19937_64 engine(seed);;) {
    Dice other(seed, engine() % plain.made());
    if (std::string target = random_network(other); target != source) return {source, std::move(target)};
  }
}

}  // namespace tacert::test
