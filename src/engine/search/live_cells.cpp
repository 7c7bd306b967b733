#include "search/live_cells.hpp"

#include <deque>

#include "model/analysis.hpp"
#include "model/budget.hpp"

namespace tacert {
namespace {

constexpr std::size_t bits_per_word = 64;
constexpr std::size_t most_words = 4'000'000;

/// True if that adds any.
bool add_bits(std::vector<std::uint64_t>& to, const std::vector<std::uint64_t>& more) {
  bool is_new = false;
  for (std::size_t index = 0; index < to.size(); ++index) {
    is_new |= (more[index] & ~to[index]) != 0;
    to[index] |= more[index];
  }
  Budget::poll(to.size() + 1);
  return is_new;
}

}  // namespace

LiveCells::LiveCells(const Process& process) {
  std::unordered_set<Expr, Hash> formulas;
  std::unordered_set<Update, Hash> updates;
  const auto tests_in = [](const Location& location) {
    std::vector<Expr> tests{location.invariant, location.urgent};
    for (const Evaluated& each : location.evaluated) tests.push_back(each.formula);
    for (const auto& [clock, value] : location.rates) tests.insert(tests.end(), {clock[0], value});
    return tests;
  };
  for (const Location& location : process.locations) {
    for (const Expr each : tests_in(location)) {
      if (formulas.insert(each).second) used_.add_read(each);
    }
    for (const Rate& each : location.rates) used_.add(each.clock);
  }
  for (const Edge& edge : process.edges) {
    if (formulas.insert(edge.guard).second) used_.add_read(edge.guard);
    if (updates.insert(edge.update).second) used_.add_used(edge.update);
  }
  for (const Cell each : used_.cells()) positions_.emplace(each, positions_.size());
  const Bits none = bits_of({});
  if (none.size() * (process.locations.size() + process.edges.size()) > most_words) return;

  live_.resize(process.locations.size(), none);
  Table<LocationId, std::vector<EdgeId>> incoming(live_.size());
  for (const EdgeId id : process.edges.ids()) incoming[process.edges[id].target].push_back(id);
  std::deque<LocationId> pending;
  Table<LocationId, bool> is_pending(live_.size(), true);
  for (const LocationId l : live_.ids()) {
    for (const Expr each : tests_in(process.locations[l])) add_bits(live_[l], read_by(each));
    pending.push_front(l);
  }
  for (; !pending.empty(); pending.pop_front()) {
    is_pending[pending.front()] = false;
    for (const EdgeId id : incoming[pending.front()]) {
      const Edge& edge = process.edges[id];
      Bits before = live_[edge.target];
      step_back(edge.update, before);
      add_bits(before, read_by(edge.guard));
      if (!add_bits(live_[edge.source], before) || is_pending[edge.source]) continue;
      is_pending[edge.source] = true;
      pending.push_back(edge.source);
    }
  }
  reads_.clear();
}

LiveCells::Bits LiveCells::bits_of(const Footprint& cells) const {
  Bits bits((positions_.size() + bits_per_word - 1) / bits_per_word);
  for (const Cell each : cells.cells()) {
    const std::size_t position = positions_.at(each);
    bits[position / bits_per_word] |= std::uint64_t{1} << (position % bits_per_word);
  }
  return bits;
}

const LiveCells::Bits& LiveCells::read_by(Expr formula) {
  const auto [entry, is_new] = reads_.try_emplace(formula);
  if (is_new) {
    Footprint read;
    read.add_read(formula);
    entry->second = bits_of(read);
  }
  return entry->second;
}

void LiveCells::step_back(Update update, Bits& live) {
  const std::vector<Update>& parts = update->parts;
  if (update->kind == Statement::sequence) {
    std::for_each(parts.rbegin(), parts.rend(), [&](Update each) { step_back(each, live); });
  } else if (update->kind == Statement::assign) {
    const auto index = update->target[0].as_number();
    if (const auto found = index ? positions_.find({update->target.variable(), *index}) : positions_.end();
        found != positions_.end())
      live[found->second / bits_per_word] &= ~(std::uint64_t{1} << (found->second % bits_per_word));
    add_bits(live, read_by(update->target[0]));
  } else if (update->kind != Statement::declare) {
    // One turn of a loop reads first all that any number of them does.
    Bits then = live;
    step_back(parts[0], then);
    if (update->kind == Statement::branch) step_back(parts[1], live);
    add_bits(live, then);
  }
  add_bits(live, read_by(update->value));
}

std::vector<Cell> LiveCells::at(LocationId location) const {
  if (live_.empty()) return used_.cells();
  std::vector<Cell> cells;
  for (std::size_t position = 0; position < positions_.size(); ++position) {
    if (((live_[location][position / bits_per_word] >> (position % bits_per_word)) & 1U) != 0)
      cells.push_back(used_.cells()[position]);
  }
  return cells;
}

}  // namespace tacert
