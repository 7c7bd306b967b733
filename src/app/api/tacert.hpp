#pragma once

#include <chrono>
#include <cstddef>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <tacert/vocabulary.hpp>
#include <vector>

// The public interface of tacert. All functions may be called from several threads. Each thread keeps its solvers
// from one call to the next, and the process keeps each distinct guard and update that it has read.

#pragma GCC visibility push(default)

namespace tacert {

/// Bad input. The message is `file:line:column: cause`.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A timed automaton or a network. A network is counted, converted and written as its product if that fits, and else
/// process by process. Copies are cheap.
class Model {
 public:
  /// TChecker's format, or UPPAAL's XML or XTA, told from the content. Both throw `Error`.
  static Model read(const std::string& path);
  static Model parse(const std::string& text, const std::string& name = "model");

  std::size_t locations() const;
  std::size_t edges() const;
  /// What the reader has to remark, a line each.
  const std::vector<std::string>& warnings() const;

  /// Both throw `Error` for what the format cannot express.
  std::string to_tchecker() const;
  std::string to_uppaal() const;

 private:
  friend struct Access;
  struct Data;
  explicit Model(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
  std::shared_ptr<const Data> data_;
};

struct Settings {
  std::optional<std::chrono::milliseconds> timeout{};
  /// The text of a map file: pairs of names, and states in the place of the conversion's own map or the map by names.
  /// `equiv` also takes its `lemma` lines as hints.
  std::optional<std::string> map{};
};

struct Result {
  struct Entry {
    Obligation obligation;
    Verdict verdict;
    std::size_t queries;
  };

  Verdict verdict = Verdict::unknown;
  std::vector<Entry> obligations;
  /// What the program prints, without and with `--json`.
  std::string text;
  std::string json;
};

/// Whether the names that only one side has are paired by a guess, as with `--guess-names`.
enum class Names : std::uint8_t { as_given, guessed };

/// A result, and the pairs of names under which it holds.
struct NamedResult : Result {
  struct Pair {
    NameKind kind;
    std::string source;
    std::string target;
    bool guessed;
  };

  std::vector<Pair> pairs;
  /// What `--map-out` writes; empty if the work ended before the names were paired.
  std::string map;
};

/// Throws `Error` if a limit stands in the way, such as a loop that cannot be shown to end.
Model convert(Conversion conversion, const Model& source);

/// The conversion's theorem, for tacert's own conversion of `source` or for someone else's `target`.
Result certify(Conversion conversion, const Model& source, const Settings& settings = {});
Result certify(Conversion conversion, const Model& source, const Model& target, const Settings& settings = {});
NamedResult certify_named(Conversion conversion, const Model& source, const Model& target, const Settings& settings,
                          Names names);

Result compare(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
               Scope scope = Scope::reachable, const Settings& settings = {});
NamedResult compare_named(const Model& source, Semantics source_semantics, const Model& target,
                          Semantics target_semantics, Scope scope, const Settings& settings, Names names);

/// The options of the commands `equiv` and `refines`.
struct EquivSettings : Settings {
  Names names = Names::as_given;
  /// What must agree too: integers, `PROCESS.LOCATION`, `labels` and `queries`.
  std::vector<std::string> observe{};
  /// As the flags of these names.
  std::vector<std::string> hide{};
  std::vector<std::string> keep{};
  bool open = false;
};

/// Whether the two are timed bisimilar; weakly, if something is hidden. Throws `Error` for a name that neither has.
NamedResult equiv(const Model& source, Semantics source_semantics, const Model& target, Semantics target_semantics,
                  const EquivSettings& settings = {});

/// Whether the specification simulates the implementation. The result calls them the target and the source.
NamedResult refines(const Model& implementation, Semantics implementation_semantics, const Model& specification,
                    Semantics specification_semantics, const EquivSettings& settings = {});

/// The options of the command `hunt`.
struct HuntSettings {
  /// None for `hunt same`.
  std::optional<Conversion> conversion{};
  /// A shell command, in which `{in}` and `{out}` stand for files. Empty for tacert's own conversion.
  std::string command{};
  ModelFormat format = ModelFormat::tchecker;
  std::vector<Feature> without{};
  Names names = Names::as_given;
  /// The text of a map file of patterns.
  std::optional<std::string> map{};
  bool keep_going = false;
  std::uint64_t seed = 1;
  std::size_t count = 1'000;
  std::chrono::milliseconds timeout = std::chrono::seconds(10);
  bool equiv = false;
  std::vector<Feature> with{};
  bool refines = false;
  std::vector<std::string> observe{};
  std::vector<std::string> hide{};
};

struct HuntReport {
  struct Finding {
    /// The shrunk model, and what the command made of it.
    std::string model;
    std::string output;
    std::vector<Feature> features;
    /// The refutation; or else why the command gave nothing to check.
    std::optional<NamedResult> result;
    std::string complaint;
  };

  std::size_t tried = 0;
  std::size_t failed = 0;
  std::size_t refused = 0;
  std::size_t unknown = 0;
  std::vector<Finding> findings;
};

/// Throws `Error` for settings that make no sense together.
HuntReport hunt(const HuntSettings& settings);

}  // namespace tacert

#pragma GCC visibility pop
