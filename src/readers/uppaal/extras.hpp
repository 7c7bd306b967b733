#pragma once

#include <array>
#include <map>
#include <set>
#include <unordered_set>

#include "terms/automata.hpp"

// What the reader keeps for the writer. It goes by names, which a conversion leaves as they are.

namespace tacert {
namespace uppaal {

/// A part of a query's formula that names something of the model.
struct Mention {
  /// A written file has no constants or types, so for these `name` is their value or their range.
  enum class Kind : std::uint8_t { variable, location, literal };

  std::size_t start = 0;
  std::size_t length = 0;
  Kind kind = Kind::literal;
  std::string name{};
  /// Of a location.
  std::string process{};
};

struct Query {
  Position position;
  std::string formula;
  std::string comment;
  /// In the order of the text.
  std::vector<Mention> mentions{};
  /// The variables of its quantifiers.
  std::vector<std::string> bound{};
  /// The first name in it that has no counterpart in the network, if any.
  std::string lost{};
  /// All that it may read, through quantifiers and functions too: variables, and locations with their processes.
  std::set<std::string> variables{};
  std::set<std::pair<std::string, std::string>> locations{};
};

/// Something of a statistical model that the symbolic verifier ignores, and the network leaves out.
struct Ignored {
  /// An erased value is a double or a hybrid clock.
  enum class Kind : std::uint8_t { weight, exponential_rate, erased_value };

  /// Of where it stands and of its text, with the constants and functions that this names.
  std::size_t fingerprint = 0;
  Position position;
};

constexpr const char* plural_of(Ignored::Kind kind) {
  constexpr std::array names{"weights of branches", "exponential rates", "doubles and hybrid clocks"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace uppaal

struct UppaalExtras {
  std::vector<uppaal::Query> queries;
  /// For a variable that a template declares, the name of its process.
  std::unordered_map<std::string, std::string> owners;
  /// For each variable, its name where it is declared, as `n`, `n[1]` or `s.f`.
  std::unordered_map<std::string, std::string> local_names;
  /// By process, all the names that it declares, of constants and locations too. The global ones have an empty key.
  std::unordered_map<std::string, std::set<std::string>> declared;
  /// The name of each process by the one that a query uses: `P_1` by `P(1)`.
  std::map<std::string, std::string> process_names;
  /// The same for those whose usual names are taken.
  std::map<std::string, std::string> renamed_processes;
  /// The integers that are declared `meta`.
  std::unordered_set<std::string> meta;
  /// For each channel that is declared, as `c` or `s.done` without indices, the processes that do so, as a query names
  /// them. An empty name is for a global.
  std::map<std::string, std::set<std::string>> channels;
  /// The channels that `--open` has opened.
  std::vector<std::string> opened;
  /// By kind, in the order of reading.
  std::map<uppaal::Ignored::Kind, std::vector<uppaal::Ignored>> ignored;
};

}  // namespace tacert
