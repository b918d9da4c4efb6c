package org.hyperjoin.optimiser.local;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.terms.LinearForm;

/**
 * Finds the variables that are only in inequalities, and are best as low or as high as those let
 * them be: a makespan, or a slack.
 */
final class Pressure {
  private final int count;
  private final LinearForm<Expression> objective;

  /** The variables that are in some other kind of rule, or in a term that is not linear. */
  private final BitSet entangled = new BitSet();

  /**
   * For twice a variable the inequalities that bound it from below, and for one more from above.
   */
  private final List<List<Expression.Call>> bounds;

  /** Takes the lowered term that is to be least. */
  Pressure(Rules rules, Expression least) {
    count = rules.domains.length;
    objective = LinearForm.of(least);
    bounds = Stream.<List<Expression.Call>>generate(ArrayList::new).limit(2L * count).toList();
    entangled.or(nested(objective));
    rules.entries.forEach(entry -> entangled.or(Scopes.bits(entry.variables())));
    for (Constraint rule : rules.all) {
      Expression.Call test = Rules.comparison(rule);
      IntSet units = new IntOpenHashSet();
      if (test != null && test.operator() != Operator.EQ) {
        LinearForm<Expression> form = LinearForm.difference(test);
        for (int variable : unitTerms(form, count)) {
          units.add(variable);
          bounds
              .get(2 * variable + (form.weight(new Expression.Reference(variable)) > 0 ? 1 : 0))
              .add(test);
        }
      }
      Arrays.stream(rule.scope())
          .filter(variable -> !units.contains(variable))
          .forEach(entangled::set);
    }
  }

  private static BitSet nested(LinearForm<Expression> form) {
    BitSet nested = new BitSet();
    form.weights().keySet().stream()
        .filter(Expression.Call.class::isInstance)
        .forEach(term -> Arrays.stream(term.variables()).forEach(nested::set));
    return nested;
  }

  /**
   * The variables below a count that have the weight 1 or -1 in a form, and are in no other term.
   */
  static int[] unitTerms(LinearForm<Expression> form, int count) {
    BitSet nested = nested(form);
    return form.weights().keySet().stream()
        .filter(term -> term instanceof Expression.Reference && Math.abs(form.weight(term)) == 1)
        .mapToInt(term -> ((Expression.Reference) term).variable())
        .filter(variable -> variable < count && !nested.get(variable))
        .toArray();
  }

  /** Hands over the definition of each such variable that is not passed over, with its inputs. */
  void forEach(BitSet passedOver, BiConsumer<Dependencies.Definition, int[]> visitor) {
    for (int variable = 0; variable < count; variable++) {
      int sign = Long.signum(objective.weight(new Expression.Reference(variable)));
      boolean low = sign > 0 || (sign == 0 && bounds.get(2 * variable).isEmpty());
      List<Expression.Call> pressed = bounds.get(2 * variable + (low ? 0 : 1));
      if (!entangled.get(variable)
          && !passedOver.get(variable)
          && (sign != 0 || pressed.isEmpty())
          && pressed.stream().allMatch(this::hasOneCostAtMost)) {
        visitor.accept(
            new Dependencies.Definition(
                variable, new Dependencies.Pressed(pressed, low), Dependencies.NO_RULE),
            new Expression.Call(Operator.AND, List.<Expression>copyOf(pressed)).variables());
      }
    }
  }

  /** An item of a knapsack presses against its bound too, but has to give way to others there. */
  private boolean hasOneCostAtMost(Expression test) {
    return Arrays.stream(test.variables())
            .filter(variable -> objective.weight(new Expression.Reference(variable)) != 0)
            .count()
        <= 1;
  }
}
