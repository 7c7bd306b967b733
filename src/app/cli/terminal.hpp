#pragma once

#include "cli/options.hpp"
#include "report/text.hpp"

// Results go to standard output, all else to standard error. Colour and progress appear on a terminal only.
// File names, models and tools can hold characters that a terminal obeys, or that forge a line of a report. Those are
// spelled out on the way.

namespace tacert {

/// Spells out control characters and bytes that are not UTF-8, as `\n`, `\x1b` or `\u009b`, except where one of `kept`
/// starts. JSON on one line keeps its meaning.
std::string controls_spelled_out(std::string_view text, const std::vector<std::string_view>& kept = {});

/// Remembers a file name or another argument, for `names_spelled_out`.
void note_name(std::string_view name);
/// The same for a word of the command line, and for the values in `--flag=a,b` and `-oa`.
void note_argument(std::string_view word);

/// Spells out the controls in each noted name. Messages are put together in every layer, and JSON needs them with the
/// true names, so only here can a line end in a name be told from one of ours.
std::string names_spelled_out(std::string text);

Palette palette();

/// At once, so that each of many results shows as it comes. Throws `InputError` if it cannot be written.
void print_result(const std::string& text);
/// The same for a line of JSON, which keeps the true names.
void print_json(const std::string& line);
/// The same for the bytes of a file, which stay as they are.
void print_file(const std::string& bytes);
/// A line on standard error.
void print_message(const std::string& line);

/// Rewrites one line of a terminal, once the work has taken a moment. Any other output clears it.
void show_progress(std::string_view task, std::size_t done, std::size_t total);
void clear_progress();
/// Also the line that a worker may have left.
void clear_progress_of_worker();

/// The limits of the options, with the clock started now.
Loading loading_for(const Options& options);
/// That of `--map`, if it is given.
std::optional<SourceText> map_text_for(const Options& options);

/// What kept a command, or its work on one model, from a verdict of its own.
struct Setback {
  Status status{};
  std::string message;
};

Setback internal_error(const std::string& cause);
/// That of the exception in flight.
Setback setback_in_flight();
/// Prints the message, and gives the status.
Status report(const Setback& setback);

}  // namespace tacert
