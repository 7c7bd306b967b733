#pragma once

#include <string>

namespace tacert {

/// A whole HTML page around `body`. It has no script and loads nothing, and tells the browser to allow neither.
std::string html_page(const std::string& title, const std::string& body);

}  // namespace tacert
