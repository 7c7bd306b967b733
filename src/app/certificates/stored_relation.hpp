#pragma once

#include "writers/json_values.hpp"

// `relation.json` of docs/certificates.md.

namespace tacert::certificate {

constexpr const char* relation_file = "relation.json";

void write_relation(std::ostream& out, const Bisimulation& relation, const Claim& claim);
/// Throws `std::exception` for anything that is not a relation between the two automata.
Bisimulation relation_from(const Json& json, const Claim& claim);

}  // namespace tacert::certificate
