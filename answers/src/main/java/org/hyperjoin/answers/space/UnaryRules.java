package org.hyperjoin.answers.space;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.Checker;

/** Narrows domains by the constraints on single variables, so that translation has less to do. */
final class UnaryRules {
  /** Each value is tested on its own, which pays up to this many. */
  private static final int MOST_TESTED = 4_096;

  private final Domain[] domains;
  private final int[] assignment;
  private final Meter meter;

  private UnaryRules(Model model, Meter meter) {
    this.meter = meter;
    domains = model.domains().clone();
    assignment = new int[domains.length];
  }

  /** The model's domains without values that such constraints forbid. Some may be left in. */
  static Domain[] narrowed(Model model, Meter meter) {
    UnaryRules rules = new UnaryRules(model, meter);
    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Formula formula) {
        rules.apply(formula.expression());
      } else if (constraint instanceof Constraint.Extension table && table.scope().length == 1) {
        rules.narrow(table.scope()[0], table, table.table().rows());
      }
    }
    return rules.domains;
  }

  private void apply(Expression test) {
    if (test instanceof Expression.Call call && call.operator() == Operator.AND) {
      call.operands().forEach(this::apply);
    } else if (test instanceof Expression.Call call
        && call.operands().size() == 2
        && call.operands().stream().noneMatch(Expression.Call.class::isInstance)
        && test.variables().length == 1) {
      narrow(test.variables()[0], new Constraint.Formula("", test), 1);
    }
  }

  private void narrow(int variable, Constraint rule, long rows) {
    if (domains[variable].size() > MOST_TESTED) {
      return;
    }
    meter.add((rows + 8) * domains[variable].size());
    Checker checker = new Checker(assignment);
    IntArrayList kept = new IntArrayList();
    for (int value : Ranges.values(domains[variable].ranges())) {
      assignment[variable] = value;
      if (checker.holds(rule)) {
        Ranges.append(kept, value, value);
      }
    }
    domains[variable] = Domain.ofRanges(kept.toIntArray());
  }
}
