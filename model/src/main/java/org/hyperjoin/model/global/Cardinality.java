package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.in;
import static org.hyperjoin.model.global.Phrases.matches;
import static org.hyperjoin.model.global.Phrases.total;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;

/** How often each value occurs meets that value's condition. If closed, no other value occurs. */
public record Cardinality(
    List<Expression> list, List<Expression> values, List<Condition> occurs, boolean closed)
    implements Global {
  @Override
  public Expression definition() {
    List<Expression> tests =
        new ArrayList<>(
            each(values.size(), i -> occurs.get(i).on(total(matches(list, values.get(i))))));
    if (closed) {
      list.forEach(term -> tests.add(in(term, values)));
    }
    return all(tests);
  }
}
