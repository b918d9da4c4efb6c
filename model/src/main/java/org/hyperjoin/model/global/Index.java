package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.any;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.equal;
import static org.hyperjoin.model.global.Phrases.number;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;

/** A term that points to an entry of a list, whose places are numbered from a start. */
public record Index(Expression place, long start, Rank rank) {
  /** Which entry it must point to, where several would do. */
  public enum Rank {
    ANY,
    FIRST,
    LAST
  }

  /** The test that it points to a test that holds. */
  Expression selects(List<Expression> tests) {
    Expression some =
        any(
            each(
                tests.size(),
                i -> call(Operator.AND, equal(place, number(start + i)), tests.get(i))));
    if (rank == Rank.ANY) {
      return some;
    }
    Operator side = rank == Rank.FIRST ? Operator.LE : Operator.GE;
    List<Expression> parts = new ArrayList<>(List.of(some));
    parts.addAll(
        each(
            tests.size(),
            i -> call(Operator.IMP, tests.get(i), call(side, place, number(start + i)))));
    return all(parts);
  }
}
