#pragma once

#include <memory>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/ids.hpp"
#include "model/update.hpp"
#include "model/vocabulary.hpp"

namespace tacert {

/// An attribute that means nothing to tacert, kept for the tool that reads the output.
struct Attribute {
  std::string key;
  std::string value;
  bool operator==(const Attribute&) const = default;
};

/// A point of a template's drawing in UPPAAL, with y downwards.
struct Spot {
  std::int32_t x = 0;
  std::int32_t y = 0;
};

/// Where a location or an edge was declared. One of a product has a part for each process involved.
struct Origin {
  struct Part {
    ProcessId process;
    Position position;
    /// In a product, the origin in the network that this part comes from.
    OriginId own{};
  };
  std::vector<Part> parts;
  std::vector<Attribute> attributes;
  /// For reports: the guard or the invariant, and the update, as an UPPAAL file has them before they are lowered.
  std::string condition{};
  std::string update{};
  /// As UPPAAL's XML draws it: the centre of a location, or the nails of an edge.
  std::vector<Spot> spots{};
  /// Where those two labels stand, if they are there.
  Position condition_at{};
  Position update_at{};
  /// A location without a name in the file is called by its XML id.
  bool is_unnamed = false;
};

/// What an action of an UPPAAL model stands for.
struct ChannelEnd {
  /// As the file would write it: `grant[0]`.
  std::string channel;
  bool sends = false;
};

/// What else an UPPAAL file says, such as its queries. Only that format's reader and writer look inside.
struct UppaalExtras;

/// A guard or an invariant that may lack a value, and that no edge or invariant shows as it was written: its edge can
/// never fire, or a product has split it or put it behind another process's. It decides no step, but a verifier may
/// abort on it.
struct Evaluated {
  /// UPPAAL's reference does not say whether an `optional_guard` is evaluated: the edge waits for a sender, or a
  /// committed process holds it up.
  enum class Role : std::uint8_t { guard, optional_guard, invariant };

  Role role{};
  Expr formula;
  OriginId origin{};
};

/// `clock' == value` in an invariant. The value reads no clock.
struct Rate {
  /// A cell.
  Expr clock;
  Expr value;

  bool operator==(const Rate&) const = default;
  std::size_t hash() const { return hash_of(clock, value); }
};

using Rates = std::vector<Rate>;

struct Location {
  std::string name;
  /// I(l); it satisfies `is_convex`.
  Expr invariant{};
  /// Where time cannot pass. It reads no clock, and is other than true or false for urgent channels only.
  Expr urgent = truth(false);
  bool initial = false;
  /// It matters in a network only; `urgent` is then true as well.
  bool committed = false;
  std::vector<std::string> labels{};
  OriginId origin{};
  std::vector<Evaluated> evaluated{};
  /// See model/rates.hpp.
  Rates rates{};
  /// It belongs to a question's `Hiding`: the steps that leave it are hidden.
  bool hides_steps = false;
};

/// In any order.
bool have_same_labels(const Location& a, const Location& b);

/// The levels of an edge's channel and of its process. A step has the highest priority among its edges, and exists only
/// if the state has no step with a higher one.
struct Priority {
  std::int32_t channel = 0;
  std::int32_t process = 0;

  auto operator<=>(const Priority&) const = default;
};

/// The paper's (l, a, φ, λ, l′).
struct Edge {
  LocationId source;
  LocationId target;
  ActionId action;
  OriginId origin{};
  Expr guard{};
  Update update{};
  Priority priority{};
};

struct Process {
  Table<LocationId, Location> locations;
  Table<EdgeId, Edge> edges;
};

/// What a single automaton and a network have in common.
struct Header {
  std::string name = "model";
  /// The file that the origins point into.
  std::string file;
  ModelFormat format = ModelFormat::tchecker;
  Variables variables;
  Table<ActionId, std::string> actions;
  Table<ProcessId, std::string> process_names;
  /// The first stands for "made up, not read".
  Table<OriginId, Origin> origins = {Origin{}};
  /// The attributes of other declarations, under keys such as `event:a`.
  std::unordered_map<std::string, std::vector<Attribute>> attributes;
  /// What the reader had to remark, a line each. A verdict is about the model as it was read, so they go with it.
  std::vector<std::string> warnings;
  /// Those of them that a reader of a proof must not miss. The text of a result repeats them under the verdict.
  std::vector<std::string> verdict_warnings;
  /// By the name of the action.
  std::unordered_map<std::string, ChannelEnd> channel_ends;
  std::shared_ptr<const UppaalExtras> uppaal_extras;

  Position position(OriginId origin) const {
    return origins[origin].parts.empty() ? Position() : origins[origin].parts[0].position;
  }
};

std::unordered_map<std::string, LocationId> locations_by_name(const Process& process);

/// The edges that leave each location, ordered by action and then as in the model.
class Outgoing {
 public:
  Outgoing(const Table<EdgeId, Edge>& edges, std::size_t locations);
  explicit Outgoing(const Process& process) : Outgoing(process.edges, process.locations.size()) {}

  std::span<const EdgeId> operator[](LocationId location) const {
    return {edges_.data() + first_[location.index], edges_.data() + first_[location.index + 1]};
  }

 private:
  std::vector<std::size_t> first_;
  std::vector<EdgeId> edges_;
};

}  // namespace tacert
