#include "cli/supervisor.hpp"

#include "cli/memory.hpp"

namespace tacert {
namespace {

using Change = Tally::Change;

void check_remaining_models(Tally& tally, Worker& worker, CheckModel check) {
  const Options& options = tally.options;
  Results results(tally);
  tally.worker = &worker;
  for (const std::size_t first = tally.model; tally.model < options.models.size(); tally.record(Change::next_model)) {
    try {
      tally.record(Change::started);
      Loading loading = loading_for(options);
      loading.warn = [&](const std::string& line) {
        print_message(line);
        tally.record(Change::warning, line);
      };
      worker.end_after(tally.budget);
      if (tally.model == first) warm_heap();
      check(options, options.models[tally.model], loading, results);
    } catch (const std::exception&) {
      results.add_setback(setback_in_flight(), tally.results_left());
    }
  }
}

}  // namespace

Status check_each_model(const Options& options, CheckModel check) {
  Tally tally(options);
  Results results(tally);
  while (tally.model < options.models.size()) {
    const auto end = run_worker(
        [&](Worker& worker) {
          check_remaining_models(tally, worker, check);
          return Status::proved;
        },
        [&](std::string_view message) { tally.apply(static_cast<Change>(message[0]), message.substr(1)); });
    if (const Status* status = std::get_if<Status>(&end)) {
      if (*status != Status::proved) return *status;  // not even a setback could be printed
      break;
    }
    const auto& setback = std::get<Setback>(end);
    if (tally.writing) results.give_up_files(setback);
    if (tally.model == options.models.size()) break;
    if (tally.results_left() > 0) results.add_setback(setback, tally.results_left());
    tally.record(Change::next_model);
  }
  return results.finish();
}

}  // namespace tacert
