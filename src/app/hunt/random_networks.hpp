#pragma once

#include <vector>

#include "hunt/sketch.hpp"
#include "model/variable.hpp"

// Small networks in each format's own surface language, as writers for a `Sketch`, and the parts that they share.

namespace tacert {

Sample random_uppaal(Sketch& sketch);
/// With at least two processes, since tools and tacert name the actions of a lone one differently.
Sample random_tchecker(Sketch& sketch);

/// The skeleton of a process: its edges, between locations of which 0 is the initial one.
struct RandomProcess {
  struct Arrow {
    std::string key;
    std::size_t source;
    std::size_t target;
  };
  enum class Haste : std::uint8_t { none, urgent, committed };
  struct Place {
    std::string key;
    Haste haste;
  };

  std::string key;
  std::string name;
  std::vector<Arrow> edges;
  std::map<std::size_t, Place> locations;
};

/// From `least` to `most`, in alphabetical order.
std::vector<RandomProcess> random_processes(Sketch& sketch, std::size_t least, std::size_t most);

/// Leaves them as they are unless `feature` may be used.
void shuffle(Sketch& sketch, const std::string& key, Feature feature, std::vector<std::string>& items);

/// The guards, updates and invariants of a random network, in the syntax that both formats share. A variable exists
/// once a label uses it. No label can fail, as verifiers abort on that, and every invariant holds at the start.
class RandomLabels {
 public:
  struct Declared {
    enum class Type : std::uint8_t { bounded, boolean, plain, clock };
    enum class Start : std::uint8_t { least, greatest, by_default, cell_by_cell };
    std::string name;
    /// The key of its process, or empty.
    std::string owner;
    Type type{};
    /// The values that it takes; a `plain` integer is declared with no range.
    Integer min = 0;
    Integer max = 1;
    /// Each has two cells.
    std::size_t dimensions = 0;
    Start start = Start::least;
  };

  /// What a label can see beside the global variables.
  struct Scope {
    std::string owner;
    /// Parameters and selected values, each 0 or 1.
    std::vector<std::string> binders{};
    /// If not empty, the name by which it knows `first_cell()`.
    std::string reference{};
  };

  RandomLabels(Sketch& sketch, ModelFormat format) : sketch_(sketch), is_uppaal_(format == ModelFormat::uppaal) {}

  bool has_integer_test(const std::string& key) { return sketch_.flag(key, 35); }
  /// Each is empty if the choices leave it out.
  std::string integer_test(const std::string& key, const Scope& scope);
  std::string clock_test(const std::string& key, const Scope& scope);
  std::string invariant(const std::string& key, const Scope& scope);
  /// A conjunct of an invariant.
  std::string rate(const std::string& key, const Scope& scope);
  std::vector<std::string> updates(const std::string& key, const Scope& scope, bool in_sync);
  /// 0 or 1, in brackets.
  std::string index(const std::string& key, const Scope& scope);

  /// The first global integer, and its first cell.
  const Declared& first() { return integer("u", ""); }
  std::string first_cell();

  /// By owner and name.
  const std::map<std::string, Declared>& variables() const { return variables_; }
  const std::set<std::string>& constants() const { return constants_; }

 private:
  struct Place {
    std::string text;
    const Declared* variable;
  };

  const Declared& integer(const std::string& name, const std::string& owner);
  Place integer_place(const std::string& key, const Scope& scope);
  std::string clock(const std::string& key, const Scope& scope);
  std::string bound(const std::string& key, const Scope& scope);
  std::string value_for(const Declared& variable, const std::string& key, const Scope& scope);
  std::string bit(const std::string& key, const Scope& scope);

  Sketch& sketch_;
  bool is_uppaal_;
  std::map<std::string, Declared> variables_;
  /// Their declarations.
  std::set<std::string> constants_;
};

/// The parts that are not empty.
std::string joined(std::vector<std::string> parts, const char* separator);

}  // namespace tacert
