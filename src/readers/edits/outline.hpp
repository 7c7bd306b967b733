#pragma once

#include <set>

#include "uppaal/document.hpp"

// A file as its author sees it: declarations, and templates with their locations and edges. Layout and comments are not
// compared, and nothing is instantiated. A process of a TChecker file counts as a template.

namespace tacert {

/// What a piece of text is to its element. Each kind of element lists its parts in this order.
enum class Part : std::uint8_t {
  declaration,
  function,
  name,
  parameters,
  /// Initial, urgent, committed, and TChecker's labels.
  attributes,
  invariant,
  exponential_rate,
  select,
  guard,
  synchronisation,
  update,
  weight,
};

template <>
struct Spellings<Part> {
  static constexpr std::array all{"declaration",      "function", "name",  "parameters",      "attributes", "invariant",
                                  "exponential-rate", "select",   "guard", "synchronisation", "update",     "weight"};
};

/// The text of one part.
struct Fragment {
  /// On one line, without comments.
  std::string text{};
  /// Two fragments are the same if these are. Each name is a word of its own.
  std::vector<std::string> words{};
  std::size_t offset = 0;
  /// What a file is put together from: the first for UPPAAL, the second for TChecker.
  std::vector<uppaal::Node> nodes{};
  std::vector<Attribute> attributes{};
  std::optional<uppaal::DrawnLabel> drawn{};
};

struct Element {
  enum class Kind : std::uint8_t { file, declaration, automaton, location, edge };

  Kind kind = Kind::file;
  std::size_t offset = 0;
  /// Empty for an edge, an unnamed location, and a line such as `system` that declares nothing.
  std::string name{};
  /// What the edges of a template call a location. For a declaration, what tells it from the others of its scope.
  std::string id{};
  /// The ids of an edge's ends.
  std::string source{};
  std::string target{};
  /// None is empty.
  std::map<Part, Fragment> parts{};
  /// The centre of a location, or the nails of an edge.
  std::vector<Spot> spots{};
  /// Those of a file include its templates, in the order in which they see each other.
  std::vector<Element> declarations{};
  std::vector<Element> locations{};
  std::vector<Element> edges{};
  /// Of a template that could not be parsed to its end, which is no error while the system leaves it out.
  std::optional<uppaal::Fault> fault{};

  /// An empty one if it has none.
  const Fragment& operator[](Part part) const;
  /// Whether a location is `initial`, `urgent`, `committed` or a `branchpoint`.
  bool is(std::string_view attribute) const;
};

template <>
struct Spellings<Element::Kind> {
  static constexpr std::array all{"file", "declaration", "template", "location", "edge"};
};

struct Outline {
  ModelFormat format = ModelFormat::tchecker;
  Element file{};
  /// Of an UPPAAL file, all but its definitions.
  uppaal::Document rest{};
};

// Both need a file that its reader has accepted.
Outline outline_of_uppaal(const SourceText& source);
Outline outline_of_tchecker(const SourceText& source);

// The other way round. The offsets of the outline point into `source`. They throw `InputError`.
Network uppaal_network(const Outline& outline, const SourceText& source);
Network tchecker_network(const Outline& outline, const SourceText& source);

using Words = std::set<std::string>;

/// Of the element and all within it.
Words words_of(const Element& element);
/// Splits a text into names and single signs. TChecker's names may hold dots.
std::vector<std::string> split_words(std::string_view text, ModelFormat format);

/// Replaces each use of a name within the element, in all but the `text` of its fragments.
void rename(Element& element, const std::string& from, const std::string& to, ModelFormat format);
/// Puts the element and all within it at one place.
void move_to(Element& element, std::size_t offset);
void move_to(Fragment& fragment, std::size_t offset);

}  // namespace tacert
