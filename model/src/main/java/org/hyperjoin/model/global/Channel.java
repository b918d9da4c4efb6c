package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.among;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.equal;
import static org.hyperjoin.model.global.Phrases.number;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;

/**
 * Each term of the first list points to an entry of the second that points back. The places of each
 * list are numbered from its start.
 */
public record Channel(
    List<Expression> first, long firstStart, List<Expression> second, long secondStart)
    implements Global {
  @Override
  public Expression definition() {
    Operator link = first.size() == second.size() ? Operator.IFF : Operator.IMP;
    List<Expression> tests = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      tests.add(among(first.get(i), secondStart, second.size()));
      for (int j = 0; j < second.size(); j++) {
        tests.add(
            call(
                link,
                equal(first.get(i), number(secondStart + j)),
                equal(second.get(j), number(firstStart + i))));
      }
    }
    return all(tests);
  }

  /** Exactly one flag is 1, and a term has its place. */
  public record OneHot(List<Expression> flags, long start, Expression place) implements Global {
    @Override
    public Expression definition() {
      return call(
          Operator.AND,
          among(place, start, flags.size()),
          all(
              each(
                  flags.size(),
                  i ->
                      call(
                          Operator.IFF,
                          equal(flags.get(i), number(1)),
                          equal(place, number(start + i))))));
    }
  }
}
