#include "model/side_by_side.hpp"

#include "model/rewriter.hpp"

namespace tacert {
namespace {

Variable joint_variable(Side side, Variable own) {
  std::string name = std::string(name_of(side)) + "." + own->name;
  return own.is_clock() ? Variable::clock(std::move(name), own->size)
                        : Variable::integer(std::move(name), own->min, own->max, own->size);
}

}  // namespace

Cell joint_cell(Side side, Cell own) { return {joint_variable(side, own.variable), own.index}; }

Variables joint_variables(const Question& question) {
  Variables variables;
  for (const Side side : both_sides) {
    for (const Declaration& each : question.network(side).variables.declarations())
      variables.declare({joint_variable(side, each.variable), each.initial, each.position});
  }
  return variables;
}

SideBySide::SideBySide(const Question& question)
    : variables(joint_variables(question)), automata{question.process(Side::source), question.process(Side::target)} {
  for (const Side side : both_sides) {
    Rewriter renaming;
    for (const Declaration& each : question.network(side).variables.declarations())
      renaming.rename(each.variable, joint_variable(side, each.variable));
    renaming.apply_to(automata[side]);
  }
}

}  // namespace tacert
