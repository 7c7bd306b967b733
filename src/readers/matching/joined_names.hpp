#pragma once

#include "loading/loading.hpp"
#include "matching/given_names.hpp"
#include "matching/party.hpp"

// A file that is a product, or that merges processes, has only joined names such as `P_a_Q_b`. Nothing in it answers to
// a single process of the other file. So both are flattened, and their products are paired by those names.

namespace tacert {

struct Joining {
  /// The processes whose names are joined, in order.
  BySide<std::vector<ProcessId>> joined;
  /// Partners that have been merged with nothing. Their parts of a name must be equal.
  std::vector<BySide<ProcessId>> intact{};
  /// The side that is a network, if the other is one automaton.
  std::optional<Side> flattened{};
};

/// If one side looks like the product of the other. It must be one process, but for idle ones that the other lacks.
std::optional<Joining> as_product(const BySide<Party>& parties, const GivenNames& given);
/// If a process that moves has no partner, and the other side has names that are joined with that process's.
std::optional<Joining> as_merged(const BySide<Party>& parties, const Pairing& processes);

/// Puts the products in the place of the parties, with joined names, and lists the pairs. Throws
/// `ProductTooLarge`.
void join(BySide<Party>& parties, const Joining& joining, GivenNames& given, NameMatch& match, const Loading& loading);

}  // namespace tacert
