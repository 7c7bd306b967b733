#pragma once

#include <optional>

#include "formats/source_text.hpp"

// The XML of a model, with its declarations and labels still as text.

namespace tacert::uppaal {

/// A place in the file, as an offset into its `SourceText`.
using Offset = std::size_t;

/// Thrown by all that reads the language; `read_uppaal` adds the file and the template.
class Fault : public std::runtime_error {
 public:
  Fault(Offset where, const std::string& cause) : std::runtime_error(cause), offset(where) {}
  Offset offset;
};

[[noreturn]] inline void unsupported(Offset where, const std::string& what) {
  throw Fault(where, "not supported: " + what);
}

/// The content of an element, with the place of each of its bytes and of its end.
struct Text {
  std::string content;
  std::vector<Offset> offsets{0};
};

struct LocationElement {
  Offset offset = 0;
  std::string id;
  std::string name;
  Text invariant;
  bool urgent = false;
  bool committed = false;
};

struct TransitionElement {
  Offset offset = 0;
  std::string source;
  std::string target;
  Text select;
  Text guard;
  Text synchronisation;
  Text assignment;
};

struct Template {
  Offset offset = 0;
  std::string name;
  Text parameters;
  Text declarations;
  std::vector<LocationElement> locations;
  std::string initial;
  std::vector<TransitionElement> transitions;
  /// What stands against using it. A template that the system leaves out may have anything in it.
  std::optional<Fault> fault;
  /// What it has that makes no difference to the steps.
  std::vector<std::pair<Offset, std::string>> remarks;
};

struct Document {
  Text declarations;
  std::vector<Template> templates;
  Text system;
  /// The format of UPPAAL 3, where a parameter that is not `const` is a reference.
  bool is_old = false;
};

/// Nothing is fetched, and only XML's own five entities are known.
Document read_document(const SourceText& source);

}  // namespace tacert::uppaal
