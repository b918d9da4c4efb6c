package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.any;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.equal;
import static org.hyperjoin.model.global.Phrases.matches;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;

/** Each value may occur only after the one before it has. If covered, they all occur. */
public record Precedence(List<Expression> list, List<Expression> values, boolean covered)
    implements Global {
  @Override
  public Expression definition() {
    List<Expression> tests = new ArrayList<>();
    for (int v = 1; v < values.size(); v++) {
      List<Expression> earlier = matches(list, values.get(v - 1));
      for (int i = 0; i < list.size(); i++) {
        tests.add(
            call(Operator.IMP, equal(list.get(i), values.get(v)), any(earlier.subList(0, i))));
      }
    }
    if (covered && !values.isEmpty()) {
      tests.add(any(matches(list, values.get(values.size() - 1))));
    }
    return all(tests);
  }
}
