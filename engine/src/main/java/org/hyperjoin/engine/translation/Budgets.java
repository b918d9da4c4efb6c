package org.hyperjoin.engine.translation;

import static java.util.Objects.requireNonNull;
import static org.hyperjoin.model.Expression.Constant.ONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.terms.Arithmetic;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.budget.Budget;

/**
 * Finds the comparisons of long sums in formulas, and makes {@link Budget}s of them. Each budget is
 * an upper limit. A lower one is negated, an equation is two, and a limit under a condition is
 * lifted by a large amount where the condition is false. In any other place a comparison gets a
 * variable that says whether it holds, and a limit for either case. What does not fit throws an
 * {@link ArithmeticException}.
 */
final class Budgets {
  /** The budgets of one circuit are the bits of a long. */
  private static final int MOST_LIMITS = 32;

  private final NetworkBuilder network;
  private final FormulaTranslator formulas;
  private final Set<Expression> chosen = new HashSet<>();
  private final Map<Expression, Expression> flags = new HashMap<>();
  private final Map<Expression, Integer> names = new HashMap<>();
  private final List<Budget> made = new ArrayList<>();

  /** A constant, and for some variables the amount of each value index. */
  private record Amounts(long constant, SortedMap<Integer, long[]> lists) {
    long most() {
      return constant
          + lists.values().stream().mapToLong(list -> Arrays.stream(list).max().orElse(0)).sum();
    }
  }

  Budgets(NetworkBuilder network, FormulaTranslator formulas) {
    this.network = network;
    this.formulas = formulas;
  }

  /** A quick look that spares most formulas from being lowered twice. */
  static boolean mayHoldOne(Expression formula) {
    if (!(formula instanceof Expression.Call call)) {
      return false;
    }
    for (Expression operand : call.operands()) {
      if (mayHoldOne(operand)) {
        return true;
      }
    }
    return call.operator() == Operator.ADD || call.operator() == Operator.SUB;
  }

  /**
   * Chooses the longest sums of some formulas, and returns whether there are any. Those of less
   * than half the length stay in the network.
   */
  boolean choose(List<Expression> tests) {
    Map<Expression, int[]> found = new LinkedHashMap<>();
    tests.forEach(test -> find(Lowering.lower(test), found));
    int longest = found.values().stream().mapToInt(scope -> scope.length).max().orElse(0);
    found.values().removeIf(scope -> 2 * scope.length < longest);
    // Several limits on one sum, as for each model of a product, have the same states.
    long sums =
        found.keySet().stream()
            .map(
                test ->
                    Collections.max(
                        ((Expression.Call) test).operands(),
                        Comparator.comparingInt(side -> side.variables().length)))
            .distinct()
            .count();
    if (sums <= network.policy.whole(Tuning.MOST_BUDGETS)) {
      chosen.addAll(found.keySet());
    }
    return !chosen.isEmpty();
  }

  private void find(Expression test, Map<Expression, int[]> found) {
    if (!(test instanceof Expression.Call call)) {
      return;
    }
    if (isLogic(call)) {
      call.operands().forEach(operand -> find(operand, found));
    } else if (call.operator().isBoolean() && isLong(call)) {
      found.put(call, Scopes.sorted(call.variables()));
    }
  }

  private static boolean isLogic(Expression.Call call) {
    return call.operator().isLogical()
        || (call.operator().isBoolean() && call.operands().stream().allMatch(Lowering::isBoolean));
  }

  private boolean isLong(Expression.Call comparison) {
    int[] scope = comparison.variables();
    int fewest = Math.max(2, network.policy.whole(Tuning.FEWEST_IN_A_BUDGET));
    if (comparison.operator().isGlobal()
        || scope.length < fewest
        || !comparison.operands().stream().allMatch(Lowering::isTotal)
        || Arrays.stream(scope).mapToLong(variable -> network.domain(variable).size()).sum()
            > network.policy.work(Tuning.MOST_BUDGET_VALUES)) {
      return false;
    }
    LinearForm<Expression> form = LinearForm.difference(comparison);
    if (form.weights().size() < fewest) {
      return false;
    }
    // A term over several variables is left out of the estimate.
    Budget plain = budget(amounts(form, term -> -1), 0);
    long room = Math.min(plain.limit() + 1, plain.most() - plain.limit());
    return (room > 0 ? room : plain.most()) >= network.policy.whole(Tuning.LEAST_BUDGET_ROOM);
  }

  private Amounts amounts(LinearForm<Expression> form, ToIntFunction<Expression> namer) {
    long constant = form.constant();
    SortedMap<Integer, long[]> lists = new TreeMap<>();
    double reach = Math.abs((double) constant);
    for (Expression term : form.weights().keySet()) {
      long weight = form.weight(term);
      int[] scope = term.variables();
      int variable = scope.length == 1 ? scope[0] : namer.applyAsInt(term);
      if (variable >= 0) {
        Domain domain = network.domain(variable);
        Expression own = scope.length == 1 ? term : new Expression.Reference(variable);
        long[] list = lists.computeIfAbsent(variable, fresh -> new long[domain.size()]);
        network.meter.add(32L * list.length);
        for (int index = 0; index < list.length; index++) {
          int value = domain.value(index);
          long amount = requireNonNull(Arithmetic.evaluate(own, any -> value)).longValueExact();
          list[index] = Math.addExact(list[index], Math.multiplyExact(weight, amount));
        }
        reach +=
            Arrays.stream(list).mapToDouble(amount -> Math.abs((double) amount)).max().orElse(0);
      }
    }
    if (reach >= (double) LinearForm.SAFE) {
      throw new ArithmeticException("a sum is too large");
    }
    return new Amounts(constant, lists);
  }

  private Budget budget(Amounts sum, long limit) {
    int[] scope = sum.lists().keySet().stream().mapToInt(Integer::intValue).toArray();
    return Budget.of(
        scope,
        Arrays.stream(scope).mapToObj(network::domain).toArray(Domain[]::new),
        sum.lists().values().toArray(long[][]::new),
        limit - sum.constant(),
        network.origin);
  }

  /** Adds a formula if it holds a chosen sum, and returns whether it does. */
  boolean add(Expression formula) {
    if (chosen.isEmpty() || !mayHoldOne(formula)) {
      return false;
    }
    Expression test = Lowering.lower(formula);
    boolean holds = holdsOne(test);
    if (holds) {
      require(test, true, List.of());
    }
    return holds;
  }

  private boolean holdsOne(Expression test) {
    return test instanceof Expression.Call call
        && (isLogic(call)
            ? call.operands().stream().anyMatch(this::holdsOne)
            : chosen.contains(call));
  }

  /** Requires that a test has the wanted truth value, unless one of some others holds. */
  private void require(Expression test, boolean wanted, List<Expression> unless) {
    if (!(test instanceof Expression.Call call) || !holdsOne(test)) {
      formulas.require(Lowering.fold(Operator.OR, with(unless, when(test, wanted))));
    } else if (call.operator() == Operator.NOT) {
      require(call.operand(0), !wanted, unless);
    } else if (call.operator() == (wanted ? Operator.AND : Operator.OR)) {
      call.operands().forEach(operand -> require(operand, wanted, unless));
    } else if (call.operator() == Operator.AND || call.operator() == Operator.OR) {
      List<Expression> operands = new ArrayList<>(call.operands());
      Expression last = operands.stream().filter(this::holdsOne).findFirst().orElseThrow();
      operands.remove(last);
      require(
          last,
          wanted,
          Stream.concat(unless.stream(), operands.stream().map(other -> when(named(other), wanted)))
              .toList());
    } else if (isLogic(call)) {
      require(named(call), wanted, unless);
    } else {
      compare(call, wanted, unless);
    }
  }

  private void compare(Expression.Call call, boolean wanted, List<Expression> unless) {
    Expression left = call.operand(0);
    Expression right = call.operand(1);
    if (call.operator() == Operator.LE || call.operator() == Operator.LT) {
      limit(
          wanted ? left : right,
          wanted ? right : left,
          (call.operator() == Operator.LT) == wanted,
          unless);
    } else if (wanted == (call.operator() == Operator.EQ)) {
      limit(left, right, false, unless);
      limit(right, left, false, unless);
    } else {
      limit(right, left, true, with(unless, flag(Expression.call(Operator.LT, left, right))));
    }
  }

  private static Expression when(Expression test, boolean wanted) {
    return wanted ? test : Expression.call(Operator.NOT, test);
  }

  private static List<Expression> with(List<Expression> list, Expression last) {
    return Stream.concat(list.stream(), Stream.of(last)).toList();
  }

  /** The test with a variable in the place of each chosen comparison. */
  private Expression named(Expression test) {
    if (!(test instanceof Expression.Call call) || !holdsOne(test)) {
      return test;
    }
    if (isLogic(call)) {
      return new Expression.Call(
          call.operator(), call.operands().stream().map(this::named).toList());
    }
    if (call.operator() == Operator.LE || call.operator() == Operator.LT) {
      return flag(call);
    }
    Expression apart =
        Expression.call(
            Operator.OR,
            flag(Expression.call(Operator.LT, call.operand(0), call.operand(1))),
            flag(Expression.call(Operator.LT, call.operand(1), call.operand(0))));
    return when(apart, call.operator() == Operator.NE);
  }

  /** Its two limits rule out nothing, and so belong to no constraint. */
  private Expression flag(Expression ordering) {
    Expression flag = flags.get(ordering);
    if (flag == null) {
      flag = new Expression.Reference(network.auxiliary(Domain.BOOLEAN));
      flags.put(ordering, flag);
      int origin = network.origin;
      network.origin = -1;
      compare((Expression.Call) ordering, true, List.of(when(flag, false)));
      compare((Expression.Call) ordering, false, List.of(flag));
      network.origin = origin;
    }
    return Expression.call(Operator.EQ, flag, ONE);
  }

  private void limit(Expression low, Expression high, boolean strictly, List<Expression> unless) {
    if (made.size() == MOST_LIMITS) {
      throw new ArithmeticException("there are too many limits");
    }
    long limit = strictly ? -1 : 0;
    Amounts amounts = amounts(low, high);
    if (!unless.isEmpty()) {
      long lift = Math.max(0, amounts.most() - limit);
      Expression lifted =
          Expression.call(
              Operator.MUL, new Expression.Constant(-lift), Lowering.fold(Operator.OR, unless));
      amounts = amounts(Expression.call(Operator.ADD, low, lifted), high);
    }
    made.add(budget(amounts, limit));
  }

  private Amounts amounts(Expression low, Expression high) {
    return amounts(
        LinearForm.difference(new Expression.Call(Operator.LE, List.of(low, high))),
        term ->
            names.computeIfAbsent(
                term,
                fresh -> {
                  int origin = network.origin;
                  network.origin = -1;
                  int variable = formulas.variable(term);
                  network.origin = origin;
                  if (variable < 0) {
                    throw new ArithmeticException("a term has too many values");
                  }
                  return variable;
                }));
  }

  List<Budget> made() {
    return made;
  }
}
