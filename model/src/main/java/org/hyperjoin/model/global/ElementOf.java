package org.hyperjoin.model.global;

import static org.hyperjoin.model.global.Phrases.all;
import static org.hyperjoin.model.global.Phrases.any;
import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.each;
import static org.hyperjoin.model.global.Phrases.matches;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Operator;
import org.jspecify.annotations.Nullable;

/** The entry at an index, or without one some entry, meets a condition. */
public record ElementOf(List<Expression> list, @Nullable Index index, Condition condition)
    implements Global {
  @Override
  public Expression definition() {
    List<Expression> tests = list.stream().map(condition::on).toList();
    return index == null ? any(tests) : index.selects(tests);
  }

  /** The same with two indices. */
  public record Matrix(List<List<Expression>> rows, Index row, Index column, Condition condition)
      implements Global {
    @Override
    public Expression definition() {
      return row.selects(
          each(rows.size(), i -> new ElementOf(rows.get(i), column, condition).definition()));
    }
  }

  /** The least or the greatest entry is at an index, meets a condition, or both. */
  public record Extreme(
      Operator which, List<Expression> list, @Nullable Index index, @Nullable Condition condition)
      implements Global {
    @Override
    public Expression definition() {
      Expression extreme = call(which, list);
      List<Expression> tests = new ArrayList<>();
      if (index != null) {
        tests.add(index.selects(matches(list, extreme)));
      }
      if (condition != null) {
        tests.add(condition.on(extreme));
      }
      return all(tests);
    }
  }
}
