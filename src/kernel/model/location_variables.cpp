#include "model/location_variables.hpp"

#include <algorithm>

#include "model/analysis.hpp"

namespace tacert {

LocationVariables::LocationVariables(const Network& network) : all(network.variables) {
  for (const ProcessId id : network.processes.ids()) {
    const auto declared = [&](std::string name, Integer max) {
      name += "." + network.process_names[id];
      while (all.find(name) != nullptr) name.insert(2, "_");
      all.declare({Variable::integer(name, 0, max), 0, {}});
      return all.declarations().back().variable;
    };
    at.push_back(declared("at", std::max<Integer>(std::ssize(network.processes[id].locations) - 1, 0)));
    by.push_back(declared("by", std::ssize(network.processes[id].edges)));
    process_at.emplace(at.back(), id);
  }
}

std::vector<ProcessId> LocationVariables::processes_in(Expr formula) const {
  std::vector<ProcessId> found;
  for (const Variable each : variables_read(formula)) {
    if (process_at.contains(each)) found.push_back(process_at.at(each));
  }
  std::ranges::sort(found);
  return found;
}

}  // namespace tacert
