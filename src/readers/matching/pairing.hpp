#pragma once

#include <optional>
#include <unordered_map>

#include "matching/name_match.hpp"

namespace tacert {

/// The things of one kind on both sides, and which of them are partners. Nothing has two partners, and that is all that
/// a verdict needs of a pairing. Things are known by their positions.
class Pairing {
 public:
  using Cause = NamePair::Cause;

  /// The names of a side are distinct. For the locations or the events of a process, `owners` are its names.
  Pairing(NameKind kind, BySide<std::vector<std::string>> names, BySide<std::string> owners = {});

  /// A cell. Once it or its array has a partner, the other cannot get one.
  std::size_t add_part(Side side, std::size_t whole, std::string name);

  NameKind kind() const { return kind_; }
  const std::string& owner(Side side) const { return owners_[side]; }
  const std::vector<std::string>& names(Side side) const { return names_[side]; }
  /// With its owner.
  std::string full_name(Side side, std::size_t thing) const;
  std::optional<std::size_t> find(Side side, std::string_view name) const;
  std::optional<std::size_t> partner(Side side, std::size_t thing) const { return things_[side][thing].partner; }
  bool is_free(Side side, std::size_t thing) const;
  /// The free things whose names the other side lacks, or has for something that is paired as the files write it.
  std::vector<std::size_t> left_over(Side side) const;

  /// Both must be free.
  void pair(std::size_t source, std::size_t target, Cause cause);
  void pair_namesakes();
  /// It takes the place of the namesakes in its way, and is passed over if it would part any other pair.
  void pair_over_namesakes(BySide<std::size_t> things, Cause cause);
  /// Each takes the place of the namesakes in its way. One that would part any other pair is passed over.
  void pair_guessed(const std::vector<BySide<std::size_t>>& pairs);
  /// The partner of a thing, if that is only for its name.
  std::optional<std::size_t> namesake(Side side, std::size_t thing) const;
  void unpair(Side side, std::size_t thing);

  /// For each thing of the target the name of its partner, or else one that the source does not have.
  std::vector<std::string> source_names_for_target() const;
  /// Adds the pairs of the map and the guessed ones.
  void list_pairs(NameMatch& match) const;
  void list_unmatched(Side side, std::size_t thing, NameMatch& match) const;

 private:
  struct Thing {
    std::optional<std::size_t> partner{};
    Cause cause = Cause::namesake;
    std::optional<std::size_t> whole{};
    bool has_paired_part = false;
  };

  NameKind kind_;
  BySide<std::vector<std::string>> names_;
  BySide<std::string> owners_;
  BySide<std::vector<Thing>> things_;
  BySide<std::unordered_map<std::string, std::size_t>> positions_;
};

/// UPPAAL's `c!` and `c?` are the two actions `c` and `c_recv`, but a user sees one channel.
bool is_receive(std::string_view action);
/// `c_recv` for `c` and for `c_emit`.
std::string receive_for(const std::string& send);

/// Where `c` has the partner `d` or `d_emit`, and `c_recv` and `d_recv` are left over, pairs those.
void pair_receives(Pairing& actions, Pairing::Cause cause);

}  // namespace tacert
