package org.hyperjoin.engine.translation;

import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.network.Factor;
import org.jspecify.annotations.Nullable;

/**
 * Turns formulas into clauses and inequalities, which a search on bounds handles at any domain
 * size. A formula over few combinations, or one that may have no value, goes to the {@link
 * FormulaTranslator}.
 */
final class Flattening {

  /** Longer scopes are left to the inequalities, which explain themselves better. */
  private static final int LONGEST_TABULATED = 3;

  /** A longer sum that must miss a number is hardly ever down to one open variable. */
  private static final int LONGEST_UNEQUAL = 6;

  private final NetworkBuilder network;
  private final FormulaTranslator tables;
  private final ClausalForm logic;
  private final Gates gates;
  private final Quantities quantities;
  private final Map<Expression, LinearForm<Integer>> named = new HashMap<>();
  private final Map<Expression, Integer> standIns = new HashMap<>();

  Flattening(NetworkBuilder network, FormulaTranslator tables) {
    this.network = network;
    this.tables = tables;
    gates = new Gates(network);
    logic = new ClausalForm(network, gates);
    quantities = new Quantities(network, gates);
  }

  /** Lets it make factors that only the search for an optimum can use. */
  void usePropagators() {
    quantities.hasPropagators = true;
  }

  /** Adds a formula that is no conjunction. */
  void add(Expression formula) {
    try {
      if (mayLackAValue(formula)) {
        tables.add(formula);
      } else if (!(formula instanceof Expression.Call call
          && call.operator() == Operator.NE
          && call.operands().size() > 2
          && addDistinct(call.operands()))) {
        require(Lowering.lower(formula));
      }
    } catch (ArithmeticException tooLarge) {
      tables.add(formula);
    }
  }

  private boolean addDistinct(List<Expression> operands) {
    List<LinearForm<Integer>> sums =
        operands.stream().map(operand -> sum(Lowering.lower(operand))).toList();
    long span =
        sums.stream().mapToLong(sum -> network.greatest(sum)).max().orElse(0)
            - sums.stream().mapToLong(sum -> network.least(sum)).min().orElse(0);
    if (span > (long) network.policy.whole(Tuning.LARGEST_ENUMERATED) + operands.size()) {
      return false;
    }
    int[] scope = sums.stream().mapToInt(quantities::variable).toArray();
    if (Arrays.stream(scope).distinct().count() < scope.length) {
      gates.clause();
    } else {
      network.add(new Factor.Distinct(scope, network.origin));
    }
    tables.addPigeonholes(operands);
    return true;
  }

  /** A variable that equals each term, or null if one may have no value, or has too many. */
  int @Nullable [] variables(List<Expression> terms) {
    try {
      return terms.stream().noneMatch(this::mayLackAValue)
          ? terms.stream()
              .map(Lowering::lower)
              .mapToInt(
                  term -> standIns.computeIfAbsent(term, fresh -> quantities.variable(sum(term))))
              .toArray()
          : null;
    } catch (ArithmeticException tooLarge) {
      return null;
    }
  }

  private void require(Expression test) {
    if (test instanceof Expression.Call call && call.operator() == Operator.AND) {
      call.operands().forEach(this::require);
      return;
    }
    if (logic.add(test)) {
      return;
    }
    if (Lowering.withoutExtremum(test) instanceof Expression.Call spread
        && spread.operator() == Operator.AND) {
      require(spread);
      return;
    }
    int[] scope = test.variables();
    if (PrimeClauses.add(test, scope, network, gates)) {
      return;
    }
    if (!isSmall(scope)
        && test instanceof Expression.Call call
        && call.operator() == Operator.NE
        && call.operands().stream().allMatch(Expression.Reference.class::isInstance)
        && addDistinct(call.operands())) {
      return;
    }
    if ((!isPlain(test) && isSmall(scope)) || CaseTable.of(test, scope, network.policy) != null) {
      tables.require(test);
    } else {
      require(test, true, List.of());
    }
  }

  private boolean isSmall(int[] scope) {
    double tuples = 1;
    for (int variable : scope) {
      int size = network.domain(variable).size();
      if (scope.length > 1 && size > network.policy.whole(Tuning.LARGEST_ENUMERATED)) {
        return false;
      }
      tuples *= size;
    }
    return scope.length <= LONGEST_TABULATED
        && tuples
            <= (scope.length <= 2
                ? network.policy.whole(Tuning.MOST_TABULATED_PAIRS)
                : network.policy.whole(Tuning.MOST_TABULATED_TUPLES));
  }

  /**
   * Whether a test is logic over orderings and single values, on which clauses and bounds lose
   * nothing against a table.
   */
  private static boolean isPlain(Expression test) {
    if (!(test instanceof Expression.Call call)) {
      return true;
    }
    if (call.operator().isLogical() || call.operands().stream().allMatch(Lowering::isBoolean)) {
      return call.operands().stream().allMatch(Flattening::isPlain);
    }
    return call.operator().isBoolean()
        && call.operands().stream().allMatch(Flattening::isLinear)
        && (call.operator() == Operator.LE
            || call.operator() == Operator.LT
            || call.variables().length <= 1);
  }

  private static boolean isLinear(Expression term) {
    if (!(term instanceof Expression.Call call)) {
      return true;
    }
    boolean scales =
        call.operator() == Operator.MUL
            && call.operands().stream()
                    .filter(operand -> !(operand instanceof Expression.Constant))
                    .count()
                <= 1;
    return (scales || call.operator() == Operator.ADD || call.operator() == Operator.SUB)
        && call.operands().stream().allMatch(Flattening::isLinear);
  }

  /** Requires that a test has the wanted truth value, unless a literal of the context holds. */
  private void require(Expression test, boolean wanted, List<Gates.Literal> context) {
    Expression.Call call =
        test instanceof Expression.Call found
            ? found
            : new Expression.Call(Operator.NE, List.of(test, ZERO));
    Operator operator = call.operator();
    if (operator == Operator.NOT) {
      require(call.operand(0), !wanted, context);
    } else if (operator == (wanted ? Operator.AND : Operator.OR)) {
      call.operands().forEach(operand -> require(operand, wanted, context));
    } else if (operator == Operator.OR && Lowering.isSelection(call)) {
      select(call, context);
    } else if (operator == Operator.OR || operator == Operator.AND) {
      gates.clause(
          Stream.concat(
                  context.stream(),
                  call.operands().stream().map(operand -> literal(operand, wanted)))
              .toList());
    } else if (!(context.isEmpty() && wanted && requireComparison(call))) {
      gates.clause(Gates.with(context, literal(call, wanted)));
    }
  }

  private boolean requireComparison(Expression.Call call) {
    if (call.operator() == Operator.LE || call.operator() == Operator.LT) {
      gates.requireAtMostZero(difference(call), Gates.TRUE);
    } else if (call.operator() == Operator.EQ
        && call.operands().stream().allMatch(Lowering::isBoolean)) {
      gates.clause(literal(call.operand(0), true), literal(call.operand(1), false));
      gates.clause(literal(call.operand(0), false), literal(call.operand(1), true));
    } else if (call.operator() == Operator.EQ) {
      gates.requireZero(difference(call), Gates.TRUE);
    } else {
      return call.operator() == Operator.NE
          && quantities.hasPropagators
          && requireUnequal(difference(call));
    }
    return true;
  }

  /** A few variables of few values each lose single values, which bounds could not. */
  private boolean requireUnequal(LinearForm<Integer> sum) {
    int[] scope = LinearForm.scope(sum);
    if (scope.length < 2
        || scope.length > LONGEST_UNEQUAL
        || network.least(sum) >= 0
        || network.greatest(sum) <= 0
        || Arrays.stream(scope)
            .anyMatch(
                variable ->
                    network.domain(variable).size()
                        > network.policy.whole(Tuning.LARGEST_TESTED))) {
      return false;
    }
    network.add(
        new Factor.Unequal(scope, LinearForm.coefficients(sum), -sum.constant(), network.origin));
    return true;
  }

  private void select(Expression.Call cases, List<Gates.Literal> context) {
    List<Gates.Literal> keys = new ArrayList<>(context);
    for (Expression each : cases.operands()) {
      List<Expression> parts = ((Expression.Call) each).operands();
      Gates.Literal key = literal(parts.get(0), true);
      keys.add(key);
      parts.stream().skip(1).forEach(part -> require(part, true, Gates.with(context, key.not())));
    }
    gates.clause(keys);
  }

  /** At most 0 where an ordering holds, and 0 where both sides are equal. */
  private LinearForm<Integer> difference(Expression.Call comparison) {
    return sum(comparison.operand(0))
        .minus(sum(comparison.operand(1)))
        .plus(comparison.operator() == Operator.LT ? 1 : 0);
  }

  private Gates.Literal literal(Expression test, boolean wanted) {
    if (!(test instanceof Expression.Call call) || !call.operator().isBoolean()) {
      return gates.isZero(sum(test)).when(!wanted);
    }
    Gates.Literal literal =
        switch (call.operator()) {
          case LE, LT -> gates.atMostZero(difference(call));
          case EQ -> gates.isZero(difference(call));
          case NE -> gates.isZero(difference(call)).not();
          case NOT -> literal(call.operand(0), false);
          case OR -> gates.any(literals(call));
          case AND -> gates.all(literals(call));
          case XOR -> gates.odd(literals(call));
          default -> throw new AssertionError(call.operator());
        };
    return literal.when(wanted);
  }

  private List<Gates.Literal> literals(Expression.Call call) {
    return call.operands().stream().map(operand -> literal(operand, true)).toList();
  }

  /** The sum that equals an objective. Assignments for which that has no value are ruled out. */
  LinearForm<Integer> objective(Expression term) {
    LinearForm<Integer> sum = sum(Lowering.lower(term));
    network.least(sum);
    network.greatest(sum);
    return sum;
  }

  private LinearForm<Integer> sum(Expression term) {
    if (term instanceof Expression.Constant constant) {
      return LinearForm.ofConstant(constant.value());
    }
    if (term instanceof Expression.Reference reference) {
      return LinearForm.ofTerm(reference.variable());
    }
    Expression.Call call = (Expression.Call) term;
    network.meter.add(32);
    if (call.operator().isBoolean()) {
      return gates.number(literal(call, true));
    }
    if (call.operator() == Operator.ADD) {
      return LinearForm.total(sums(call));
    }
    if (call.operator() == Operator.SUB) {
      return difference(call);
    }
    LinearForm<Integer> known = named.get(call);
    if (known == null) {
      known = nonlinear(call);
      named.put(call, known);
    }
    return known;
  }

  private List<LinearForm<Integer>> sums(Expression.Call call) {
    return call.operands().stream().map(this::sum).toList();
  }

  private LinearForm<Integer> nonlinear(Expression.Call call) {
    if (call.operator() == Operator.IF
        && call.variables().length == 1
        && network.domain(call.variables()[0]).size()
            <= network.policy.whole(Tuning.LARGEST_ENUMERATED)) {
      return quantities.lookUp(call);
    }
    if (call.operator() == Operator.IF) {
      return quantities.choice(
          literal(call.operand(0), true), sum(call.operand(1)), sum(call.operand(2)));
    }
    List<LinearForm<Integer>> operands = sums(call);
    LinearForm<Integer> first = operands.get(0);
    return switch (call.operator()) {
      case MAX -> quantities.maximum(operands);
      case MIN ->
          quantities.maximum(operands.stream().map(sum -> sum.times(-1)).toList()).times(-1);
      case ABS -> quantities.maximum(List.of(first, first.times(-1), LinearForm.ofConstant(0)));
      case SQR -> quantities.product(first, first);
      case MUL -> operands.stream().reduce(quantities::product).orElseThrow();
      default -> quantities.apply(call.operator(), first, operands.get(1));
    };
  }

  /** Refuses an objective in which a part without a value would not leave the whole without one. */
  void requireStrict(Expression term) {
    if (term instanceof Expression.Call call) {
      if ((call.operator().isBoolean() || call.operator() == Operator.IF) && mayLackAValue(call)) {
        throw new UnsupportedException(
            "an objective with a divisor that can be 0, or a power by a variable, inside a test or"
                + " an 'if' is not supported");
      }
      call.operands().forEach(this::requireStrict);
    }
  }

  private boolean mayLackAValue(Expression term) {
    return term instanceof Expression.Call call
        && (call.operands().stream().anyMatch(this::mayLackAValue)
            || !(Lowering.hasValue(call)
                || (call.operator() != Operator.POW
                    && network.isNeverZero(Lowering.lower(call.operand(1))))));
  }
}
