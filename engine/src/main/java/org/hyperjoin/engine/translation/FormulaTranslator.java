package org.hyperjoin.engine.translation;

import static java.util.Objects.requireNonNull;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.jspecify.annotations.Nullable;

/**
 * Turns formulas into factors. It tries, in this order: the conjuncts one by one, clauses, a table
 * of cases, one rule for each case of an index, a diagram made within an allowance, comparisons
 * with each operand of a minimum or maximum, a linear sum, auxiliary variables for the operands,
 * and the table of a function. A formula that is too large for all of these is evaluated during
 * search.
 */
final class FormulaTranslator {

  /**
   * About what one pair of values costs in a diagram that is built bottom-up, or one binary search.
   */
  private static final int PAIR_WORK = 32;

  /**
   * Bisection gets this many allowances. It is tried only where it should end, and nothing else
   * would.
   */
  private static final int BISECTION_SHARE = 8;

  /** One failed attempt may be bad luck with the constants. This many are a pattern. */
  private static final int MOST_FAILURES = 2;

  private final NetworkBuilder network;
  private final ClausalForm logic;
  private final long allowance;

  /** Diagrams by the shape of their formula. Empty where the allowance did not suffice. */
  private final Map<ContentKey, Optional<Diagram>> compiled = new HashMap<>();

  private final Map<Domain, Integer> domainNumbers = new HashMap<>();

  /** The numbers of sums of the linear comparisons that got no diagram. */
  private final DoubleArrayList failures = new DoubleArrayList();

  FormulaTranslator(NetworkBuilder network, long allowance) {
    this.network = network;
    this.allowance = allowance;
    logic = new ClausalForm(network, new Gates(network));
  }

  void add(Expression expression) {
    if (expression instanceof Expression.Call call && call.operator() == Operator.AND) {
      call.operands().forEach(this::add);
      return;
    }
    require(Lowering.lower(expression));
    if (expression instanceof Expression.Call call
        && call.operator() == Operator.NE
        && call.operands().size() > 2) {
      addPigeonholes(call.operands());
    }
  }

  /**
   * Adds what pairwise differences imply but do not propagate: there must be enough values, and
   * where there are just enough, each is taken.
   */
  void addPigeonholes(List<Expression> operands) {
    if (!operands.stream().allMatch(Expression.Reference.class::isInstance)) {
      return;
    }
    int[] scope =
        operands.stream()
            .mapToInt(operand -> ((Expression.Reference) operand).variable())
            .toArray();
    IntArrayList pairs = new IntArrayList();
    for (int variable : scope) {
      pairs.addElements(pairs.size(), network.domain(variable).ranges());
    }
    int[] values = Ranges.union(pairs);
    if (Ranges.size(values) < scope.length) {
      require(ZERO);
    } else if (Ranges.size(values) == scope.length && network.splits) {
      for (int value : Ranges.values(values)) {
        int[] takers =
            Arrays.stream(scope)
                .filter(variable -> network.domain(variable).indexOf(value) >= 0)
                .toArray();
        TableBuilder nobody = new TableBuilder(takers.length);
        int[] row = new int[takers.length];
        Arrays.fill(row, nobody.cell(without(values, value)));
        nobody.add(row);
        network.addValues(takers, nobody.build(false));
      }
    }
  }

  private static int[] without(int[] ranges, int value) {
    return Ranges.of(
        Arrays.stream(Ranges.values(ranges)).filter(other -> other != value).toArray());
  }

  /** Adds a lowered test. */
  void require(Expression test) {
    if (test instanceof Expression.Call call && call.operator() == Operator.AND) {
      call.operands().forEach(this::require);
      return;
    }
    if (network.splits && logic.add(test)) {
      return;
    }
    int[] scope = test.variables();
    Table cases = CaseTable.of(test, scope, network.policy);
    if (cases != null) {
      network.addValues(scope, cases);
      return;
    }
    if (network.splits && test instanceof Expression.Call call && select(call, scope)) {
      return;
    }
    Expression spread = Lowering.withoutExtremum(test);
    Optional<Diagram> diagram =
        spread != null
                && hasTooManyPairs(
                    Arrays.stream(scope).mapToLong(variable -> network.domain(variable).size()))
            ? Optional.empty()
            : diagram(test, scope);
    if (diagram.isPresent()) {
      network.addDiagram(diagram.get(), scope);
    } else if (spread != null) {
      require(spread);
    } else if (!network.splits) {
      throw network.tooLarge();
    } else if (!(test instanceof Expression.Call call && (addLinear(call) || split(call)))) {
      addWithoutDiagram(test);
    }
  }

  /**
   * Adds a long {@code element} over variables as one rule for each place, if the test is one. A
   * flag stands for the place, so that the rules have the same shape and share one diagram.
   */
  private boolean select(Expression.Call cases, int[] scope) {
    if (cases.operator() != Operator.OR
        || Math.min(scope.length, cases.operands().size())
            < network.policy.whole(Tuning.FEWEST_CASES)
        || !Lowering.isSelection(cases)) {
      return false;
    }
    Expression place =
        ((Expression.Call) ((Expression.Call) cases.operand(0)).operand(0)).operand(0);
    int index =
        place instanceof Expression.Reference reference
            ? reference.variable()
            : Lowering.isTotal(place) ? variable(place) : -1;
    if (index < 0) {
      return false;
    }
    Domain places = network.domain(index);
    TableBuilder named = new TableBuilder(1);
    for (Expression each : cases.operands()) {
      List<Expression> parts = ((Expression.Call) each).operands();
      long key = ((Expression.Constant) ((Expression.Call) parts.get(0)).operand(1)).value();
      int at = key == (int) key ? places.indexOf((int) key) : -1;
      if (at >= 0) {
        named.add(at);
        int flag = network.auxiliary(Domain.BOOLEAN);
        TableBuilder link = new TableBuilder(2);
        link.add(at, 1);
        link.add(
            link.cell(
                Ranges.intersect(
                    new int[] {0, places.size() - 1}, Ranges.complement(Ranges.of(at)))),
            0);
        network.addIndices(new int[] {index, flag}, link.build(true));
        Expression elsewhere = Expression.call(Operator.NOT, new Expression.Reference(flag));
        parts.stream()
            .skip(1)
            .forEach(part -> require(Lowering.fold(Operator.OR, List.of(elsewhere, part))));
      }
    }
    network.addIndices(new int[] {index}, named.build(true));
    return true;
  }

  private void addWithoutDiagram(Expression test) {
    Factor table = FunctionTable.of(test, network, allowance / 2);
    network.add(table != null ? table : new Factor.Test(test.variables(), test, network.origin));
  }

  private Optional<Diagram> diagram(Expression test, int[] scope) {
    IntArrayList shape = new IntArrayList();
    describe(test, new Int2IntOpenHashMap(), shape);
    network.meter.add(shape.size());
    return compiled.computeIfAbsent(
        new ContentKey("", shape.toIntArray()),
        key -> {
          if (scope.length == 0) {
            return Optional.of(compiler(scope).relation(test));
          }
          Optional<Diagram> bisected =
              suitsBisection(scope)
                  ? BisectedDiagram.of(test, scope, network, BISECTION_SHARE * allowance)
                  : Optional.empty();
          return bisected.or(() -> attempt(test, scope));
        });
  }

  /** Whether two domains are lengths, and any others add few cases. */
  private boolean suitsBisection(int[] scope) {
    double[] sizes =
        Arrays.stream(scope)
            .mapToDouble(variable -> network.domain(variable).size())
            .sorted()
            .toArray();
    double cases =
        Arrays.stream(sizes).limit(Math.max(0, sizes.length - 1)).reduce(1, (a, b) -> a * b);
    return sizes.length > 1
        && sizes[sizes.length - 2] > network.policy.whole(Tuning.LONG_DOMAIN)
        && PAIR_WORK * cases < (double) allowance;
  }

  /** Skips a linear comparison with too many pairs of values, or about as wide as failed ones. */
  private Optional<Diagram> attempt(Expression test, int[] scope) {
    Supplier<Diagram> making = () -> compiler(scope).relation(test);
    LinearComparison linear =
        scope.length > 1 && test instanceof Expression.Call call
            ? LinearComparison.of(call, network)
            : null;
    if (linear == null) {
      return network.meter.attempt(allowance, making);
    }
    double sums = linear.sums();
    if (hasTooManyPairs(linear.sizes())
        || (network.splits
            && failures.doubleStream().filter(failed -> failed <= 2 * sums).count()
                >= MOST_FAILURES)) {
      return Optional.empty();
    }
    Optional<Diagram> made = network.meter.attempt(allowance, making);
    if (made.isEmpty()) {
      failures.add(sums);
    }
    return made;
  }

  /**
   * Estimates a comparison's diagram as the largest domain times the number of results of the other
   * operands, which is taken to be at most as large.
   */
  private boolean hasTooManyPairs(LongStream domainSizes) {
    long[] sizes = domainSizes.sorted().toArray();
    long largest = sizes.length == 0 ? 0 : sizes[sizes.length - 1];
    long others = 1;
    for (int i = 0; i + 1 < sizes.length; i++) {
      others = Math.min(largest, others * sizes[i]);
    }
    return sizes.length > 1 && 4 * largest * others > allowance;
  }

  private FormulaDiagram compiler(int[] scope) {
    return new FormulaDiagram(scope, network::domain, network.meter);
  }

  /** Writes the formula in prefix form, with variables known by first appearance and domain. */
  private void describe(Expression expression, Int2IntOpenHashMap places, IntArrayList shape) {
    if (expression instanceof Expression.Constant constant) {
      shape.addElements(
          shape.size(), new int[] {-1, (int) (constant.value() >> 32), (int) constant.value()});
    } else if (expression instanceof Expression.Reference reference) {
      places.putIfAbsent(reference.variable(), places.size());
      int domain =
          domainNumbers.computeIfAbsent(
              network.domain(reference.variable()), fresh -> domainNumbers.size());
      shape.addElements(shape.size(), new int[] {-2, places.get(reference.variable()), domain});
    } else if (expression instanceof Expression.Call call) {
      shape.add(call.operator().name().hashCode() & Integer.MAX_VALUE);
      shape.add(call.operands().size());
      for (Expression operand : call.operands()) {
        describe(operand, places, shape);
      }
    }
  }

  private boolean addLinear(Expression.Call test) {
    LinearComparison comparison = LinearComparison.of(test, network);
    if (comparison == null) {
      return false;
    }
    LinearForm<Expression> form = comparison.form();
    Map<Expression, Domain> ranges = new HashMap<>();
    for (Expression term : form.weights().keySet()) {
      if (term instanceof Expression.Call) {
        Domain range = form.weights().size() > 2 ? range(term) : null;
        if (range == null) {
          return false;
        }
        ranges.put(term, range);
      }
    }
    Factor.Linear linear =
        comparison.factor(
            term ->
                term instanceof Expression.Reference reference
                    ? reference.variable()
                    : define(term, requireNonNull(ranges.get(term))));
    if (linear != null) {
      addSum(linear);
    }
    return linear != null;
  }

  /**
   * A long sum with few partial sums, as a group's cardinality is, becomes a chain and not one huge
   * bag.
   */
  private void addSum(Factor.Linear sum) {
    int length = sum.scope().length;
    Optional<Diagram> chain =
        length < network.policy.whole(Tuning.LONG_SUM)
            ? Optional.empty()
            : network.meter.attempt(
                (long) network.policy.whole(Tuning.CHAIN_WORK_PER_TERM) * length,
                () -> network.diagram(sum));
    if (chain.isPresent()) {
      network.addDiagram(chain.get(), sum.scope());
    } else {
      network.add(sum);
    }
  }

  /** Requires a test with auxiliary variables for its operands, if any operand can have one. */
  private boolean split(Expression.Call test) {
    List<Expression> operands = test.operands();
    if (operands.size() > 2
        && test.operator().isLogical()
        && operands.stream().noneMatch(Expression.Call.class::isInstance)) {
      int half = operands.size() / 2;
      operands =
          List.of(
              Lowering.fold(test.operator(), operands.subList(0, half)),
              Lowering.fold(test.operator(), operands.subList(half, operands.size())));
    }
    if (isDefinition(test)) {
      return false;
    }
    List<Expression> named = operands.stream().map(this::name).toList();
    if (named.equals(test.operands())) {
      return false;
    }
    require(new Expression.Call(test.operator(), named));
    return true;
  }

  /** Whether the test equates a variable with one operator on atoms, which no name can simplify. */
  private static boolean isDefinition(Expression.Call test) {
    return test.operator() == Operator.EQ
        && test.operands().stream().filter(Expression.Call.class::isInstance).count() == 1
        && test.operands().stream()
            .allMatch(side -> !(side instanceof Expression.Call call) || isSimple(call));
  }

  private static boolean isSimple(Expression.Call call) {
    return (call.operands().size() <= 2 || call.operator() == Operator.IF)
        && call.operands().stream().noneMatch(Expression.Call.class::isInstance);
  }

  /**
   * A variable that equals the expression or, failing that, the expression with its parts named.
   */
  private Expression name(Expression expression) {
    if (!(expression instanceof Expression.Call call)) {
      return expression;
    }
    Expression.Call simple = call;
    if (!isSimple(call)
        && diagram(Expression.call(Operator.NE, call, ZERO), call.variables()).isEmpty()) {
      simple = nameOperands(call);
    }
    Domain range = range(simple);
    return range == null ? simple : new Expression.Reference(define(simple, range));
  }

  private Expression.Call nameOperands(Expression.Call call) {
    List<Expression> operands = call.operands();
    if (operands.size() > 2 && call.operator() != Operator.IF) {
      int half = operands.size() / 2;
      operands =
          List.of(
              Lowering.fold(call.operator(), operands.subList(0, half)),
              Lowering.fold(call.operator(), operands.subList(half, operands.size())));
    }
    return new Expression.Call(call.operator(), operands.stream().map(this::name).toList());
  }

  /** A variable that equals a lowered term, or -1 if its values are too many to find. */
  int variable(Expression term) {
    Domain range = range(term);
    return range == null ? -1 : define(term, range);
  }

  private @Nullable Domain range(Expression term) {
    if (Lowering.isBoolean(term)) {
      return Domain.BOOLEAN;
    }
    return network
        .meter
        .attempt(allowance, () -> Optional.ofNullable(compiler(term.variables()).range(term)))
        .flatMap(Function.identity())
        .orElse(null);
  }

  /**
   * Makes a variable that equals a term. The definition is never split again, so splitting ends.
   */
  private int define(Expression term, Domain range) {
    int variable = network.auxiliary(range);
    Expression definition = Expression.call(Operator.EQ, term, new Expression.Reference(variable));
    int[] scope = definition.variables();
    diagram(definition, scope)
        .ifPresentOrElse(
            diagram -> network.addDiagram(diagram, scope), () -> addWithoutDiagram(definition));
    return variable;
  }
}
