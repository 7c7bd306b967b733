#include "loading/queries.hpp"

#include "uppaal/extras.hpp"

namespace tacert {

ReadByQueries read_by_queries(const Header& model) {
  ReadByQueries all;
  if (!model.uppaal_extras) return all;
  for (const uppaal::Query& each : model.uppaal_extras->queries) {
    all.has_queries |= !each.formula.empty();
    all.variables.insert(each.variables.begin(), each.variables.end());
    all.locations.insert(each.locations.begin(), each.locations.end());
  }
  return all;
}

}  // namespace tacert
