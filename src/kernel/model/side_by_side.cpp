#include "model/side_by_side.hpp"

#include <algorithm>

#include "model/analysis.hpp"
#include "model/rewriter.hpp"

namespace tacert {

Variable joint_variable(Side side, Variable own) {
  std::string name = std::string(name_of(side)) + "." + own->name;
  return own.is_clock() ? Variable::clock(std::move(name), own->size)
                        : Variable::integer(std::move(name), own->min, own->max, own->size);
}

Variable location_variable(const Question& question, Side side, ProcessId process) {
  return Variable::integer("at." + std::string(name_of(side)) + "." + question.source->process_names.at(process.index),
                           0, std::max<Integer>(std::ssize(question.process(side, process).locations) - 1, 0));
}

Variables joint_variables(const Question& question, const JointLayout& layout) {
  VariableSet left_out;
  for (const BySide<Variable>& each : layout.equal) left_out.insert(each.target);
  Variables variables;
  for (const Side side : both_sides) {
    for (const Declaration& each : question.network(side).variables.declarations()) {
      if (side == Side::source || !left_out.contains(each.variable))
        variables.declare({joint_variable(side, each.variable), each.initial, each.position});
    }
    for (const ProcessId id : layout.located) {
      const auto& locations = question.process(side, id).locations;
      const auto start = std::ranges::find_if(locations, &Location::initial);
      variables.declare(
          {location_variable(question, side, id), start == locations.end() ? 0 : start - locations.begin(), {}});
    }
  }
  return variables;
}

Question side_by_side(const Question& question, const JointLayout& layout) {
  Question joint{.criterion = question.criterion, .observed = question.observed, .hiding = question.hiding};
  const Variables variables = joint_variables(question, layout);
  for (const Side side : both_sides) {
    const Network& own = question.network(side);
    Rewriter renaming;  // the first name that a variable gets counts
    for (const BySide<Variable>& each : layout.equal)
      renaming.rename(each[side], joint_variable(Side::source, each.source));
    for (const Declaration& each : own.variables.declarations())
      renaming.rename(each.variable, joint_variable(side, each.variable));
    Network network{{}, own.processes, own.syncs};
    network.variables = variables;
    network.process_names = own.process_names;
    for (Process& process : network.processes) renaming.apply_to(process);
    for (const ProcessId id : layout.located) {
      const Expr at = cell(location_variable(question, side, id));
      for (Edge& edge : network.processes[id].edges)
        edge.update = sequence({edge.update, assign(at, number(edge.target.index))});
    }
    for (BySide<Cell>& each : joint.observed.integers) each[side].variable = renaming(cell(each[side])).variable();
    (side == Side::source ? joint.source : joint.target) = std::make_shared<const Network>(std::move(network));
  }
  return joint;
}

}  // namespace tacert
