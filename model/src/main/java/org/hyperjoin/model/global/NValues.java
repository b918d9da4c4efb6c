package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.any;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.in;
import static org.hyperjoin.model.global.Phrases.matches;
import static org.hyperjoin.model.global.Phrases.total;

import java.util.Arrays;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * The number of different values that occur and are not excepted meets a condition.
 *
 * @param possible the values that the terms can take, as {@link Ranges}, if they are known
 */
public record NValues(
    List<Expression> list,
    int @Nullable [] possible,
    List<Expression> excepted,
    Condition condition)
    implements Global {
  /**
   * With more values than this for each term, comparing the terms pairwise is the shorter formula.
   */
  private static final int VALUES_PER_TERM = 2;

  @Override
  public Expression definition() {
    return condition.on(term(list, possible, excepted));
  }

  /**
   * The number itself. It counts the values that are taken, or the terms that repeat no earlier
   * one.
   */
  public static Expression term(
      List<Expression> list, int @Nullable [] possible, List<Expression> excepted) {
    boolean byValue =
        possible != null && Ranges.size(possible) <= (long) VALUES_PER_TERM * list.size();
    List<Expression> candidates =
        possible != null && byValue
            ? Arrays.stream(Ranges.values(possible)).mapToObj(Phrases::number).toList()
            : list;
    return total(
        each(
            candidates.size(),
            i -> {
              Expression candidate = candidates.get(i);
              Expression counts =
                  byValue
                      ? any(matches(list, candidate))
                      : call(Operator.NOT, any(matches(list.subList(0, i), candidate)));
              return excepted.isEmpty()
                  ? counts
                  : call(Operator.AND, counts, call(Operator.NOT, in(candidate, excepted)));
            }));
  }
}
