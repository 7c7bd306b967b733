#include "report/markup.hpp"

#include <fmt/format.h>

#include <charconv>

#include "report/phrases.hpp"
#include "terms/escape.hpp"

namespace tacert {
namespace {

std::string_view without_prologue(std::string_view svg) { return svg.substr(std::min(svg.find("<svg"), svg.size())); }

}  // namespace

std::string element(const char* tag, const std::string& text) {
  return fmt::format("<{0}>{1}</{0}>", tag, escaped_markup(text));
}

std::string prose(const std::string& sentence) {
  std::string html = escaped_markup(sentence);
  for (std::size_t open = html.find('`'); open != std::string::npos; open = html.find('`')) {
    const std::size_t close = html.find('`', open + 1);
    if (close == std::string::npos) break;
    html.replace(close, 1, "</code>").replace(open, 1, "<code>");
  }
  return html;
}

std::string bullets(const std::vector<std::string>& lines) {
  return fmt::format("<ul><li>{}</li></ul>", fmt::join(texts_of(lines, prose), "</li><li>"));
}

unsigned width_of(std::string_view svg) {
  const std::string_view picture = without_prologue(svg);
  const std::string_view digits = picture.substr(std::min(picture.find_first_of("0123456789"), picture.size()));
  unsigned points = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), points);
  return points;
}

std::string framed(const std::string& svg) {
  const std::string_view picture = without_prologue(svg);
  const unsigned points = width_of(picture);
  constexpr unsigned page_width = 1'150;
  return fmt::format(
      R"({}<div class="drawing" tabindex="0" style="--width:{}">{}</div>)",
      points > page_width ? R"(<p class="quiet">The drawing is wider than the page: scroll it sideways.</p>)" : "",
      points, picture);
}

}  // namespace tacert
