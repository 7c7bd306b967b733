#include "cli/tally.hpp"

namespace tacert {

void Tally::while_held(const std::function<void()>& step) {
  if (worker != nullptr) worker->hold();
  step();
  if (worker == nullptr) return;
  if (results_left() > 0) return worker->end_after(budget);
  if (model + 1 < options.models.size()) return;
  // Freeing a large claim would only keep the user waiting.
  record(Change::next_model);
  Worker::finish(Status::proved);
}

void Tally::record(Change change, Status status) { record(change, std::string(1, static_cast<char>(status))); }

void Tally::record(Change change, std::string_view text) {
  if (worker != nullptr) worker->tell(static_cast<char>(change) + std::string(text));
  apply(change, text);
}

void Tally::apply(Change change, std::string_view text) {
  switch (change) {
    case Change::started: budget = Budget(options.timeout, {}); break;
    case Change::next_model:
      budget = {};
      ++model;
      results = 0;
      warnings.clear();
      break;
    case Change::warning: warnings.emplace_back(text); break;
    case Change::printed: printed = true; break;
    case Change::result:
      ++results;
      ++counts[static_cast<Status>(text[0])];
      break;
    case Change::writing: writing = true; break;
    case Change::written:
      writing = false;
      written = worse(written, static_cast<Status>(text[0]));
      break;
    case Change::title: files.keep_title(text); break;
    case Change::section: files.keep_section(text); break;
    case Change::certificate: files.keep_certificate(std::string(text)); break;
  }
}

}  // namespace tacert
