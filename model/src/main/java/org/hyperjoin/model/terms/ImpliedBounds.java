package org.hyperjoin.model.terms;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;

/**
 * Narrows the intervals of variables by formulas that must hold. Each formula passes its bounds
 * down to its variables, and a disjunction keeps what all its cases agree on. No solution is lost,
 * but a bound that takes real search to prove is not found.
 */
public final class ImpliedBounds {
  /** Bounds that chase each other, as in x < y < x, stop after this many looks at each formula. */
  private static final int LOOKS_PER_FORMULA = 30;

  /** The cases tried for one variable: enough for a few groups of alternatives. */
  private static final int MOST_CASES = 1_000;

  private static final Interval NONE = new Interval(1, 0);

  private record Change(int variable, Interval before) {}

  private record Case(Expression test, boolean truth) {}

  private final Interval[] intervals;
  private final Ranging ranging;
  private final List<Expression> formulas;
  private final List<int[]> scopes = new ArrayList<>();
  private final List<IntList> formulasOf = new ArrayList<>();
  private final List<Change> trail = new ArrayList<>();
  private final Meter meter;
  private final boolean isConsistent;
  private boolean weighsCases;
  private int casesLeft;

  /** Takes what is declared of each variable. */
  public ImpliedBounds(List<Interval> declared, List<Expression> formulas, Meter meter) {
    this.formulas = formulas;
    this.meter = meter;
    intervals = declared.toArray(new Interval[0]);
    ranging = new Ranging(variable -> intervals[variable]);
    declared.forEach(interval -> formulasOf.add(new IntArrayList(0)));
    IntLinkedOpenHashSet all = new IntLinkedOpenHashSet();
    for (Expression formula : formulas) {
      scopes.add(formula.variables());
      for (int variable : scopes.get(all.size())) {
        formulasOf.get(variable).add(all.size());
      }
      all.add(all.size());
    }
    isConsistent = declared.stream().noneMatch(Interval::isEmpty) && settle(all, 0);
  }

  /** Holds a variable's value in every solution. It is empty if there proves to be none. */
  public Interval of(int variable) {
    casesLeft = MOST_CASES;
    return isConsistent ? byCases(variable) : NONE;
  }

  /** The same for the solutions in which a variable of the values 0 and 1 is 1. */
  public Interval given(int flag, int variable) {
    casesLeft = MOST_CASES;
    return isConsistent ? supposing(flag, 1, variable) : NONE;
  }

  /** Takes note of a bound that is known to hold in every solution. */
  public void confine(int variable, Interval known) {
    if (isConsistent && !intervals[variable].meet(known).isEmpty()) {
      narrow(variable, known);
    }
  }

  private Interval supposing(int flag, int value, int variable) {
    int mark = trail.size();
    Interval found =
        narrow(flag, Interval.of(value))
                && settle(new IntLinkedOpenHashSet(formulasOf.get(variable)), mark)
            ? byCases(variable)
            : NONE;
    undo(mark);
    return found;
  }

  /** While a variable lacks a bound, tries both values of a flag that stands beside it. */
  private Interval byCases(int variable) {
    Interval known = intervals[variable];
    OptionalInt flag =
        known.isBounded() || casesLeft-- <= 0
            ? OptionalInt.empty()
            : formulasOf
                .get(variable)
                .intStream()
                .flatMap(formula -> Arrays.stream(scopes.get(formula)))
                .filter(other -> intervals[other].equals(Interval.TRUTH))
                .findFirst();
    return flag.isEmpty()
        ? known
        : supposing(flag.getAsInt(), 1, variable).hull(supposing(flag.getAsInt(), 0, variable));
  }

  /** Looks at some formulas, and at those of each change from a mark on, until all is still. */
  private boolean settle(IntLinkedOpenHashSet pending, int mark) {
    int seen = mark;
    for (long looks = (long) LOOKS_PER_FORMULA * formulas.size(); looks > 0; looks--) {
      for (; seen < trail.size(); seen++) {
        pending.addAll(formulasOf.get(trail.get(seen).variable()));
      }
      if (pending.isEmpty()) {
        break;
      }
      int formula = pending.removeFirstInt();
      meter.add(16L * scopes.get(formula).length);
      weighsCases = Arrays.stream(scopes.get(formula)).anyMatch(v -> !intervals[v].isBounded());
      if (!require(formulas.get(formula), true)) {
        return false;
      }
    }
    return true;
  }

  private void undo(int mark) {
    while (trail.size() > mark) {
      Change change = trail.remove(trail.size() - 1);
      intervals[change.variable()] = change.before();
    }
  }

  private boolean narrow(int variable, Interval within) {
    Interval left = intervals[variable].meet(within);
    if (!left.isEmpty() && !left.equals(intervals[variable])) {
      trail.add(new Change(variable, intervals[variable]));
      intervals[variable] = left;
    }
    return !left.isEmpty();
  }

  /** Narrows by a test with a truth value, and returns false if it cannot have it. */
  private boolean require(Expression test, boolean truth) {
    if (test instanceof Expression.Reference flag && intervals[flag.variable()].low() >= 0) {
      return narrow(flag.variable(), truth ? Interval.atLeast(1) : Interval.of(0));
    }
    if (!(test instanceof Expression.Call call) || !call.operator().isBoolean()) {
      return ranging.may(test, truth);
    }
    List<Expression> operands = call.operands();
    return switch (call.operator()) {
      case NOT -> require(call.operand(0), !truth);
      case AND, OR ->
          (call.operator() == Operator.AND) == truth
              ? operands.stream().allMatch(operand -> require(operand, truth))
              : requireAny(operands.stream().map(operand -> new Case(operand, truth)).toList());
      case IMP ->
          truth
              ? requireAny(
                  List.of(new Case(call.operand(0), false), new Case(call.operand(1), true)))
              : require(call.operand(0), true) && require(call.operand(1), false);
      case IFF ->
          operands.size() != 2
              || (follows(call.operand(0), call.operand(1), truth)
                  && follows(call.operand(1), call.operand(0), truth));
      case IN -> !truth || confine(call.operand(0), hullOf(operands.subList(1, operands.size())));
      default -> compare(call, truth);
    };
  }

  /** Once one test is settled, another is the same or else the opposite. */
  private boolean follows(Expression leader, Expression follower, boolean isSame) {
    boolean mayHold = ranging.may(leader, true);
    return mayHold == ranging.may(leader, false) || require(follower, mayHold == isSame);
  }

  private Interval hullOf(List<Expression> terms) {
    return terms.stream().map(ranging::of).reduce(NONE, Interval::hull);
  }

  private boolean compare(Expression.Call test, boolean truth) {
    Interval allowed = Ranging.difference(test, truth);
    return allowed == null
        || (confine(test.operand(0), allowed.plus(ranging.of(test.operand(1))))
            && confine(test.operand(1), ranging.of(test.operand(0)).plus(allowed.negated())));
  }

  private boolean requireAny(List<Case> cases) {
    List<Case> possible =
        cases.stream().filter(one -> ranging.may(one.test(), one.truth())).toList();
    if (possible.size() == 1) {
      return require(possible.get(0).test(), possible.get(0).truth());
    }
    if (!weighsCases) {
      return !possible.isEmpty();
    }
    Map<Integer, Interval> agreed = null;
    for (Case one : possible) {
      int mark = trail.size();
      if (require(one.test(), one.truth())) {
        Map<Integer, Interval> narrowed = new HashMap<>();
        for (Change change : trail.subList(mark, trail.size())) {
          Interval earlier = agreed == null ? NONE : agreed.get(change.variable());
          if (earlier != null) {
            narrowed.put(change.variable(), earlier.hull(intervals[change.variable()]));
          }
        }
        agreed = narrowed;
      }
      undo(mark);
    }
    return agreed != null
        && agreed.entrySet().stream().allMatch(bound -> narrow(bound.getKey(), bound.getValue()));
  }

  /** Narrows by the knowledge that a term has a value within an interval. */
  private boolean confine(Expression term, Interval within) {
    if (term instanceof Expression.Reference reference) {
      return narrow(reference.variable(), within);
    }
    if (ranging.of(term).meet(within).isEmpty()) {
      return false;
    }
    if (!(term instanceof Expression.Call call)) {
      return true;
    }
    return switch (call.operator()) {
      case NEG -> confine(call.operand(0), within.negated());
      case ABS, SQR -> confine(call.operand(0), within.mirrored());
      case SUB ->
          confineSum(
              List.of(call.operand(0), Expression.call(Operator.NEG, call.operand(1))), within);
      case ADD -> confineSum(call.operands(), within);
      case MUL ->
          call.operands().size() != 2 || (divide(call, 0, within) && divide(call, 1, within));
      case MIN ->
          call.operands().stream().allMatch(one -> confine(one, Interval.atLeast(within.low())));
      case MAX ->
          call.operands().stream().allMatch(one -> confine(one, Interval.atMost(within.high())));
      default ->
          !call.operator().isBoolean()
              || within.holds(0) == within.holds(1)
              || require(call, within.holds(1));
    };
  }

  /** Each term lies within the sum less those before it and those after it. */
  private boolean confineSum(List<Expression> terms, Interval within) {
    Interval[] after = new Interval[terms.size()];
    after[terms.size() - 1] = Interval.of(0);
    for (int i = terms.size() - 1; i > 0; i--) {
      after[i - 1] = after[i].plus(ranging.of(terms.get(i)));
    }
    Interval rest = within;
    for (int i = 0; i < terms.size(); i++) {
      if (!confine(terms.get(i), rest.plus(after[i].negated()))) {
        return false;
      }
      rest = rest.plus(ranging.of(terms.get(i)).negated());
    }
    return true;
  }

  /** Bounds one factor of a product by the other, unless that may make the product 0. */
  private boolean divide(Expression.Call product, int place, Interval within) {
    Interval other = ranging.of(product.operand(1 - place));
    if (other.low() == other.high() && other.low() != 0) {
      return confine(product.operand(place), within.over(other.low()));
    }
    return (other.holds(0) && within.holds(0))
        || confine(product.operand(place), within.mirrored());
  }
}
