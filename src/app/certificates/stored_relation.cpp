#include "certificates/stored_relation.hpp"

#include <ostream>

#include "certificates/stored_claim.hpp"
#include "model/side_by_side.hpp"

namespace tacert::certificate {

/// A line for each case, as there may be millions.
void write_relation(std::ostream& out, const Bisimulation& relation, const Claim& claim) {
  Json integers = Json::array();
  for (const Cell cell : relation.integers) integers.push_back(cell.name());
  out << "{\"integers\": " << dumped(integers) << ",\n \"cases\": [";
  const char* separator = "\n  ";
  for (const auto& [pair, valuations] : relation.pairs) {
    for (const auto& [values, formulas] : valuations) {
      out << std::exchange(separator, ",\n  ")
          << dumped({{"source", claim.source->location(lone, pair.first).name},
                     {"target", claim.target->location(lone, pair.second).name},
                     {"values", values},
                     {"clocks", json_of(formulas)}});
    }
  }
  out << "]}\n";
}

Bisimulation relation_from(const Json& json, const Claim& claim) {
  const Variables variables = joint_variables(claim);
  Bisimulation relation;
  for (const Json& name : json.at("integers")) relation.integers.push_back(integer_named(name, variables));
  const BySide<std::unordered_map<std::string, LocationId>> locations{locations_by_name(claim.process(Side::source)),
                                                                      locations_by_name(claim.process(Side::target))};
  for (const Json& entry : json.at("cases")) {
    const auto location = [&](Side side) {
      const auto found = locations[side].find(entry.at(name_of(side)).get<std::string>());
      if (found != locations[side].end()) return found->second;
      throw InputError(relation_file, {}, "there is no location " + dumped(entry.at(name_of(side))));
    };
    std::vector<Expr>& formulas =
        relation
            .pairs[{location(Side::source), location(Side::target)}][entry.at("values").get<std::vector<Integer>>()];
    for (const Expr formula : formulas_from(entry.at("clocks"), relation_file, variables)) formulas.push_back(formula);
  }
  return relation;
}

}  // namespace tacert::certificate
