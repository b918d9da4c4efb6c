package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.equal;
import static org.hyperjoin.model.global.Phrases.in;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;

/** Any two terms are equal, unless one of them has an excepted value. */
public record AllEqual(List<Expression> list, List<Expression> excepted) implements Global {
  @Override
  public Expression definition() {
    if (excepted.isEmpty() && list.size() > 1) {
      return call(Operator.EQ, list);
    }
    List<Expression> pairs = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      for (Expression earlier : list.subList(0, i)) {
        Expression later = list.get(i);
        pairs.add(
            call(Operator.OR, equal(earlier, later), in(earlier, excepted), in(later, excepted)));
      }
    }
    return all(pairs);
  }
}
