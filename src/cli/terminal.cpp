#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <mutex>
#include <system_error>

namespace tacert {
namespace {

using namespace std::chrono_literals;

bool is_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

struct ProgressLine {
  std::mutex mutex;
  bool wanted = is_terminal(STDERR_FILENO);
  bool shown = false;
  Budget::Clock::time_point next = Budget::Clock::now() + 400ms;
};

ProgressLine& progress_line() {
  static ProgressLine line;
  return line;
}

}  // namespace

Palette palette() {
  const char* declined = std::getenv("NO_COLOR");
  return Palette(is_terminal(STDOUT_FILENO) && (declined == nullptr || *declined == '\0'));
}

void print_result(const std::string& text) {
  clear_progress();
  if (!(std::cout << text << std::flush))
    throw InputError("tacert: cannot write to standard output: " + std::generic_category().message(errno));
}

void print_message(const std::string& line) {
  clear_progress();
  std::cerr << line + "\n";
}

void show_progress(std::string_view task, std::size_t done, std::size_t total) {
  ProgressLine& line = progress_line();
  if (!line.wanted) return;
  const std::lock_guard lock(line.mutex);
  if (Budget::Clock::now() < line.next) return;
  line.next = Budget::Clock::now() + 100ms;
  line.shown = true;
  std::cerr << fmt::format("\r{}: {}{}\x1b[K", task, done, total == 0 ? "" : fmt::format(" of {}", total));
}

void clear_progress() {
  ProgressLine& line = progress_line();
  const std::lock_guard lock(line.mutex);
  if (std::exchange(line.shown, false)) std::cerr << "\r\x1b[K";
}

void clear_progress_of_worker() {
  if (progress_line().wanted) std::cerr << "\r\x1b[K";
}

Loading loading_for(const Options& options) {
  return {print_message, options.max_product, Budget(options.timeout, show_progress), options.route};
}

Setback internal_error(const std::string& cause) {
  return {Status::internal_error, "tacert: internal error: " + cause};
}

Setback setback_in_flight() {
  try {
    throw;
  } catch (const InputError& error) {
    return {Status::bad_input, error.what()};
  } catch (const LimitError& error) {
    return {Status::unknown, error.what()};
  } catch (const std::exception& error) {
    return is_lack_of_memory(error) ? Setback{Status::unknown, Budget::out_of_memory} : internal_error(error.what());
  }
}

Status report(const Setback& setback) {
  print_message((setback.status == Status::unknown ? "unknown: " : "") + setback.message);
  return setback.status;
}

}  // namespace tacert
