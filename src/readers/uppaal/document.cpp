#include "uppaal/document.hpp"

#include <algorithm>

#include "uppaal/reader.hpp"

namespace tacert {
namespace {

bool is_xml(std::string_view text) { return trimmed(text).starts_with('<'); }

}  // namespace

bool is_uppaal(std::string_view text) {
  text = trimmed(text);
  if (is_xml(text) || text.starts_with("/*")) return true;
  while (text.starts_with("//")) text = trimmed(text.substr(std::min(text.find('\n'), text.size())));
  // A TChecker file starts with `system:` or a `#` comment. One with a slip there should get its own reader's message.
  const std::string_view word = text.substr(0, text.find_first_of(" \t\n:"));
  const std::string_view rest = trimmed(text.substr(word.size()));
  const bool has_colon =
      rest.starts_with(':') && !rest.starts_with(":=") && std::all_of(word.begin(), word.end(), is_letter);
  return !text.starts_with('#') && word != "system" && !has_colon && text.find(';') != std::string_view::npos;
}

namespace uppaal {
namespace {

bool has_syntax_error(const Definition& definition) {
  const auto* written = std::get_if<Template>(&definition);
  return written != nullptr && written->fault && written->fault->blame == Fault::Blame::model;
}

bool is_clean(const Document& document) {
  return std::none_of(document.definitions.begin(), document.definitions.end(), has_syntax_error);
}

}  // namespace

Document parse_document(const SourceText& source) {
  const auto parse = is_xml(source.text()) ? parse_xml : parse_xta;
  std::optional<Document> modern;
  std::optional<Fault> fault;
  try {
    modern = parse(source, {});
    if (is_clean(*modern)) return std::move(*modern);
  } catch (const Fault& first) {
    if (first.blame == Fault::Blame::tacert) throw;
    fault = first;
  }
  try {
    Document old = parse(source, {.only_old = true, .seen_old = true});
    if (is_clean(old)) return old;
  } catch (const Fault& second) {
    // The grammar that gets further is likely the one meant.
    if (fault && second.offset > fault->offset) throw;
  }
  if (modern) return std::move(*modern);
  throw Fault(fault.value());
}

}  // namespace uppaal
}  // namespace tacert
