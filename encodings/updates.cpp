#include "encodings/updates.hpp"

#include "encodings/arithmetic.hpp"
#include "encodings/free_values.hpp"
#include "encodings/logic.hpp"
#include "model/analysis.hpp"
#include "model/budget.hpp"
#include "model/footprint.hpp"
#include "model/limits.hpp"

namespace tacert {
namespace {

void require(Effect& effect, const z3::expr& condition) {
  const z3::expr stronger = both(effect.succeeds, condition);
  effect.succeeds = stronger;
}

/// Makes `otherwise` the effect of "if condition then `then` else `otherwise`".
void merge(const z3::expr& condition, const Effect& then, Effect& otherwise) {
  otherwise.after.merge(condition, then.after);
  const z3::expr succeeds = chosen(condition, then.succeeds, otherwise.succeeds);
  const z3::expr unfinished = chosen(condition, then.unfinished, otherwise.unfinished);
  otherwise.succeeds = succeeds;
  otherwise.unfinished = unfinished;
}

/// Where the loop goes on, it may fail, or leave any values in the cells that it writes. The constants for those are
/// new, so one choice of them is what it really does.
void leave_open(Update loop, const z3::expr& goes_on, Effect& effect) {
  z3::context& context = effect.after.context();
  Effect open = effect;
  require(open, new_constant(context.bool_sort()));
  Footprint written;
  written.add_written(loop);
  for (const Cell cell : written.cells()) {
    open.after.set(cell, new_constant(cell.variable.is_clock() ? context.real_sort() : context.int_sort()));
    require(open, in_range(cell.variable, open.after[cell]));
  }
  for_each_statement(loop, [&](Update each) {
    if (each->target->op != Op::cell || each->target.variable()->kind != VariableKind::local) return;
    for (Integer index = 0; index < each->target.variable()->size; ++index)
      open.after.set({each->target.variable(), index}, new_constant(context.int_sort()));
  });
  merge(goes_on, open, effect);
}

class SymbolicExecution {
 public:
  void run(Update update, Effect& effect) {
    // Copying and merging an effect costs as much as it has cells.
    steps_ += 1 + (update->kind == Statement::assign ? 0 : effect.after.changed().size() / 8);
    if (steps_ > limits::statements) throw LimitError("an unrolled update is over the statement limit");
    Budget::poll();
    switch (update->kind) {
      case Statement::sequence:
        for (const Update part : update->parts) run(part, effect);
        break;
      case Statement::assign: assign(update->target, update->value, effect); break;
      case Statement::branch: branch(update, effect); break;
      case Statement::loop: unroll(update, effect); break;
      case Statement::declare:
        for (Integer index = 0; index < update->target.variable()->size; ++index) {
          effect.after.set({update->target.variable(), index}, effect.after.context().int_val(0));
        }
        break;
    }
  }

 private:
  /// a[i] = t needs i and t defined, i within a, and t within the range of a.
  static void assign(Expr target, Expr term, Effect& effect) {
    const Variable array = target.variable();
    const Encoded index = effect.after.encode(target[0]);
    const Encoded value = effect.after.encode(term);
    require(effect, all_of(effect.after.context(), {index.defined, between(0, index.value, array->size - 1),
                                                    value.defined, in_range(array, value.value)}));
    effect.after.write(array, index.value, value.value);
  }

  static z3::expr test(Expr condition, Effect& effect) {
    const Encoded encoded = effect.after.encode(condition);
    require(effect, encoded.defined);
    return encoded.value;
  }

  void branch(Update update, Effect& effect) {
    const z3::expr condition = test(update->value, effect);
    if (condition.is_true() || condition.is_false()) return run(update->parts[condition.is_true() ? 0 : 1], effect);
    Effect then = effect;
    run(update->parts[0], then);
    run(update->parts[1], effect);
    merge(condition, then, effect);
  }

  /// while c do s  is  if c then (s; if c then (s; … if c then unfinished)).
  void unroll(Update update, Effect& effect) {
    std::vector<std::pair<z3::expr, Effect>> exits;
    for (unsigned turn = 0;; ++turn) {
      const z3::expr again = test(update->value, effect);
      if (again.is_false() || effect.succeeds.is_false()) break;
      if (turn == effect.unrolling.turns) {
        const z3::expr unfinished = either(effect.unfinished, both(effect.succeeds, again));
        effect.unfinished = unfinished;
        effect.unrolling.suffices ? require(effect, negated(again)) : leave_open(update, again, effect);
        break;
      }
      if (!again.is_true()) exits.emplace_back(negated(again), effect);
      run(update->parts[0], effect);
    }
    for (; !exits.empty(); exits.pop_back()) merge(exits.back().first, exits.back().second, effect);
  }

  std::size_t steps_ = 0;
};

}  // namespace

Effect effect_of(Update update, const SymbolicValuation& before, Unrolling unrolling) {
  Effect effect{before, before.context().bool_val(true), before.context().bool_val(false), unrolling};
  SymbolicExecution().run(update, effect);
  return effect;
}

}  // namespace tacert
