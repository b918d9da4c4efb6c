package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.any;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.in;
import static org.hyperjoin.model.global.Phrases.zip;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;

/** No two terms have the same value, unless it is an excepted one. */
public record AllDifferent(List<Expression> list, List<Expression> excepted) implements Global {
  @Override
  public Expression definition() {
    if (excepted.isEmpty() && list.size() > 1) {
      return call(Operator.NE, list);
    }
    List<Expression> pairs = new ArrayList<>();
    for (int i = 0; i < list.size(); i++) {
      Expression isExcepted = in(list.get(i), excepted);
      for (int j = i + 1; j < list.size(); j++) {
        pairs.add(call(Operator.OR, call(Operator.NE, list.get(i), list.get(j)), isExcepted));
      }
    }
    return all(pairs);
  }

  /** The same for whole lists of terms. */
  public record Lists(List<List<Expression>> lists, List<List<Expression>> excepted)
      implements Global {
    @Override
    public Expression definition() {
      List<Expression> pairs = new ArrayList<>();
      for (int i = 0; i < lists.size(); i++) {
        for (int j = i + 1; j < lists.size(); j++) {
          List<Expression> ways = new ArrayList<>(zip(Operator.NE, lists.get(i), lists.get(j)));
          for (List<Expression> tuple : excepted) {
            ways.add(all(zip(Operator.EQ, lists.get(i), tuple)));
          }
          pairs.add(any(ways));
        }
      }
      return all(pairs);
    }
  }
}
