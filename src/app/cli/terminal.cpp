#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <mutex>
#include <system_error>

#include "cli/control_codes.hpp"

namespace tacert {
namespace {

using namespace std::chrono_literals;

bool is_terminal(int descriptor) {
  const char* kind = std::getenv("TERM");
  return isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool is_coloured() {
  const char* declined = std::getenv("NO_COLOR");
  return is_terminal(STDOUT_FILENO) && (declined == nullptr || *declined == '\0');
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

Palette palette() { return Palette(is_coloured()); }

void print_result(const std::string& text) {
  std::vector<std::string_view> kept{"\n", "\t"};
  if (is_coloured()) kept.insert(kept.end(), {"\x1b[0m", "\x1b[1m", "\x1b[31m", "\x1b[32m", "\x1b[33m"});
  print_file(controls_spelled_out(names_spelled_out(text), kept));
}

void print_json(const std::string& line) { print_file(controls_spelled_out(line, {"\n"})); }

void print_file(const std::string& bytes) {
  clear_progress();
  if (!(std::cout << bytes << std::flush))
    throw InputError("tacert: cannot write to standard output: " + std::generic_category().message(errno));
}

void print_message(const std::string& line) {
  clear_progress();
  std::cerr << controls_spelled_out(names_spelled_out(line), {"\n", "\t"}) + "\n";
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
