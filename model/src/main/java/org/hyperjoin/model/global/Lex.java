package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.call;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;

/** Each list stands in a lexicographic order with the next. */
public record Lex(List<List<Expression>> lists, Operator order) implements Global {
  @Override
  public Expression definition() {
    boolean strict = order == Operator.LT || order == Operator.GT;
    boolean forward = order == Operator.LT || order == Operator.GE;
    List<Expression> links = new ArrayList<>();
    for (int i = 1; i < lists.size(); i++) {
      List<Expression> both = new ArrayList<>(lists.get(forward ? i - 1 : i));
      both.addAll(lists.get(forward ? i : i - 1));
      Expression before = call(Operator.LEX, both);
      links.add(strict ? before : call(Operator.NOT, before));
    }
    return all(links);
  }
}
