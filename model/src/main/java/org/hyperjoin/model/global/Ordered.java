package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.zip;

import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** Each term, plus its length if there are lengths, stands in an order with the next. */
public record Ordered(List<Expression> list, @Nullable List<Expression> lengths, Operator order)
    implements Global {
  @Override
  public Expression definition() {
    List<Expression> earlier = list.subList(0, Math.max(0, list.size() - 1));
    List<Expression> later = list.subList(list.size() - earlier.size(), list.size());
    return all(zip(order, lengths == null ? earlier : zip(Operator.ADD, earlier, lengths), later));
  }
}
