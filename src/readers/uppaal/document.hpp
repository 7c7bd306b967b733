#pragma once

#include <map>
#include <optional>
#include <variant>

#include "terms/source_text.hpp"
#include "uppaal/extras.hpp"
#include "uppaal/syntax.hpp"

// A model as it is written, whether in XML or in XTA. All that gives it a meaning starts from here.

namespace tacert::uppaal {

/// The expressions of a guard, an invariant or an assignment.
struct Label : std::vector<Node> {
  /// On one line, for reports.
  std::string text;
};

/// A label as XML draws it, with its line ends and comments.
struct DrawnLabel {
  Spot corner;
  std::string text;
};

/// By their `kind`. A location's name has the key `name`.
using DrawnLabels = std::map<std::string, DrawnLabel>;

struct LocationSyntax {
  Offset offset = 0;
  /// In XTA, the name.
  std::string id;
  std::string name;
  Label invariant;
  bool urgent = false;
  bool committed = false;
  /// Its centre, if the file gives one.
  std::vector<Spot> spots{};
  /// `none`, or its tokens.
  Node exponential_rate{};
  DrawnLabels drawn_labels{};
};

struct TransitionSyntax {
  Offset offset = 0;
  std::string source;
  std::string target;
  std::vector<Node> select;
  Label guard;
  /// `none`, or a `postfix` with `!` or `?`.
  Node synchronisation;
  Label assignment;
  std::vector<Spot> nails;
  /// `none`, or its tokens.
  Node weight{};
  DrawnLabels drawn_labels{};
};

struct Template {
  Offset offset = 0;
  std::string name;
  std::vector<Node> parameters;
  std::vector<Node> declarations;
  std::vector<LocationSyntax> locations;
  /// By their ids.
  std::map<std::string, Offset> branch_points;
  std::map<std::string, std::vector<Spot>> branch_point_spots;
  std::string initial;
  std::vector<TransitionSyntax> transitions;
  /// What stands against using it. It counts only if the system does.
  std::optional<Fault> fault;
  /// What it has that makes no difference to the steps.
  std::vector<Remark> remarks;
};

/// A declaration, an instance, the system line, or a template. Each sees those before it.
using Definition = std::variant<Node, Template>;

/// UPPAAL has two grammars, and a file does not say which it follows.
struct Dialect {
  /// Only UPPAAL 3's is tried, in which `do` or `exists` is a name, `=<` an operator, and `const` a type.
  bool only_old = false;
  /// Something in the file is valid only in that grammar.
  bool seen_old = false;
  /// Something in it is valid only in today's, or it is XML, which names its version.
  bool seen_new = false;
  /// Before `assert` was a statement, models declared it.
  bool declares_assert = false;
  /// Its DOCTYPE is later than utap 0.91, the last release with other rules for comments and for `not`, `and` and `or`.
  bool is_recent = false;
  std::vector<Remark> remarks{};

  /// For text that those releases read in another way.
  void note_change(Offset where, const std::string& today, const std::string& formerly) {
    if (!is_recent) remarks.push_back({where, today + ", as in today's UPPAAL; in UPPAAL 3 " + formerly, true});
  }
};

struct Document {
  Dialect dialect;
  std::vector<Definition> definitions{};
  /// The text that may hold the names that `write_uppaal` had to change.
  std::string global_text{};
  /// Where the system line belongs.
  Offset end = 0;
  /// Their names are not resolved yet.
  std::vector<Query> queries{};
  /// An edge on a channel without a partner is to fire by itself.
  bool is_open = false;
};

/// Nothing is fetched, and only XML's own five entities are known.
Document parse_xml(const SourceText& source, Dialect dialect);
Document parse_xta(const SourceText& source, Dialect dialect);

/// In the format that the content shows, by today's grammar or else by UPPAAL 3's. Throws `Fault`.
Document parse_document(const SourceText& source);
/// Gives it a meaning. Its offsets point into `source`. Throws `InputError`.
Network network_of(const Document& document, const SourceText& source, const Warn& warn);

struct Text;

/// Adds the definitions in `text`. XTA is one such text, and XML has them in three of its elements.
void parse_definitions(const Text& text, Document& document);

constexpr const char* control_remark = "uncontrollable edges are read as ordinary ones";
constexpr const char* io_remark =
    "Ecdar's IO lines are passed over, so a verdict is about the closed network, and not about inputs and outputs";

}  // namespace tacert::uppaal
