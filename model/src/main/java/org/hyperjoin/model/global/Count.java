package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.in;
import static org.hyperjoin.model.global.Phrases.total;

import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;

/** The number of the terms that have one of some values meets a condition. */
public record Count(List<Expression> list, List<Expression> values, Condition condition)
    implements Global {
  @Override
  public Expression definition() {
    return condition.on(total(each(list.size(), i -> in(list.get(i), values))));
  }
}
