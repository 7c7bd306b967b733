#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <iostream>
#include <mutex>
#include <set>
#include <system_error>

#include "terms/lack_of_memory.hpp"

namespace tacert {
namespace {

using namespace std::chrono_literals;

/// Beside C0, DEL and C1, those that end a line or turn its direction.
bool is_control(char32_t code) {
  return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x2028 && code <= 0x202E) ||
         (code >= 0x2066 && code <= 0x2069);
}

std::string spelling_of(char32_t code, bool is_byte) {
  if (code == '\n') return "\\n";
  if (code == '\r') return "\\r";
  if (code == '\t') return "\\t";
  const auto number = static_cast<std::uint32_t>(code);
  return is_byte || code < ' ' ? fmt::format("\\x{:02x}", number) : fmt::format("\\u{:04x}", number);
}

/// With their lengths, the longest first, as one may be a part of another.
auto& noted_names() {
  static std::set<std::pair<std::size_t, std::string>, std::greater<>> names;
  return names;
}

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

std::string controls_spelled_out(std::string_view text, const std::vector<std::string_view>& kept) {
  std::string result;
  while (!text.empty()) {
    const auto [code, length] = first_character(text);
    const bool is_byte = code > 0x7F && length == 1;
    const bool is_kept =
        code < ' ' && std::ranges::any_of(kept, [&](std::string_view each) { return text.starts_with(each); });
    if ((is_byte || is_control(code)) && !is_kept) {
      result += spelling_of(code, is_byte);
    } else {
      result += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return result;
}

void note_name(std::string_view name) {
  if (controls_spelled_out(name) != name) noted_names().emplace(name.size(), name);
}

void note_argument(std::string_view word) {
  note_name(word);
  if (word.starts_with('-'))
    word.remove_prefix(word.starts_with("--") ? word.find('=') + 1 : std::min<std::size_t>(2, word.size()));
  note_name(word);
  while (!word.empty()) {
    const std::string_view item = word.substr(0, word.find(','));
    note_name(trimmed(item));
    word.remove_prefix(std::min(item.size() + 1, word.size()));
  }
}

std::string names_spelled_out(std::string text) {
  for (const auto& [length, name] : noted_names()) {
    const std::string spelled = controls_spelled_out(name);
    for (std::size_t at = text.find(name); at != std::string::npos; at = text.find(name, at + spelled.size()))
      text.replace(at, length, spelled);
  }
  return text;
}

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
  return {print_message, options.max_product, Budget(options.timeout, show_progress), options.route,
          options.visibility.open};
}

std::optional<SourceText> map_text_for(const Options& options) {
  return options.map.empty() ? std::nullopt : std::optional(load_text(options.map));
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
