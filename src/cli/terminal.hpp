#pragma once

#include <string>

#include "cli/options.hpp"
#include "formats/loading.hpp"
#include "report/text.hpp"

// Results go to standard output, all else to standard error. Colour and progress appear on a terminal only.

namespace tacert {

Palette palette();

/// At once, so that each of many results shows as it comes. Throws `InputError` if it cannot be written.
void print_result(const std::string& text);
/// A line on standard error.
void print_message(const std::string& line);

/// Rewrites one line of a terminal, once the work has taken a moment. Any other output clears it.
void show_progress(std::string_view task, std::size_t done, std::size_t total);
void clear_progress();

/// The limits of the options, with the clock started now.
Loading loading_for(const Options& options);

/// Reports the exception in flight, and gives its status and its message.
std::pair<Status, std::string> report_exception();

}  // namespace tacert
