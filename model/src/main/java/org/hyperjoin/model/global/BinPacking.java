package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.in;
import static org.hyperjoin.model.global.Phrases.matches;
import static org.hyperjoin.model.global.Phrases.number;
import static org.hyperjoin.model.global.Phrases.total;
import static org.hyperjoin.model.global.Phrases.zip;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * Each item has a size and goes into a bin. The bins from a start on each have a condition on their
 * load.
 */
public record BinPacking(
    List<Expression> bins, List<Expression> sizes, long start, List<Condition> conditions)
    implements Global {
  @Override
  public Expression definition() {
    return all(
        each(
            conditions.size(),
            bin -> conditions.get(bin).on(load(bins, sizes, number(start + bin)))));
  }

  private static Expression load(List<Expression> bins, List<Expression> sizes, Expression bin) {
    return total(zip(Operator.MUL, sizes, matches(bins, bin)));
  }

  /**
   * One condition holds for every bin that is used.
   *
   * @param possible the bins that the items can go into, as {@link Ranges}, if they are known
   */
  public record Alike(
      List<Expression> bins, List<Expression> sizes, int @Nullable [] possible, Condition condition)
      implements Global {
    @Override
    public Expression definition() {
      if (possible == null) {
        return all(bins.stream().map(this::fits).toList());
      }
      boolean mayBeEmpty =
          condition instanceof Condition.Comparison comparison
              && comparison.limit() instanceof Expression.Constant limit
              && Ranges.contains(comparison.operator().valuesAgainst(limit.value()), 0);
      return all(
          Arrays.stream(Ranges.values(possible))
              .mapToObj(Phrases::number)
              .map(bin -> mayBeEmpty ? fits(bin) : call(Operator.IMP, in(bin, bins), fits(bin)))
              .toList());
    }

    private Expression fits(Expression bin) {
      return condition.on(load(bins, sizes, bin));
    }
  }
}
