package org.hyperjoin.engine.translation;

import static java.util.Objects.requireNonNull;
import static org.hyperjoin.model.Expression.Constant.ZERO;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.hyperjoin.engine.policy.Policy;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Global;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.global.Cumulative;
import org.hyperjoin.model.global.NoOverlap;
import org.hyperjoin.model.global.Precedence;
import org.hyperjoin.model.global.SingleCircuit;
import org.hyperjoin.model.terms.LinearForm;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.network.DifferenceCycles;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.Prices;
import org.jspecify.annotations.Nullable;

/** Translates a model into a network that has the same solutions, each once. */
public final class Translation {
  /** Where a formula cannot be split, its diagram may take far more work before it is refused. */
  private static final long TABLE_ALLOWANCE = 50_000_000;

  private final NetworkBuilder network;
  private final FormulaTranslator formulas;

  private Flattening flattening;

  /** Whether no two constraints may share an auxiliary variable. */
  private boolean isApart;

  private final GlobalEncodings globals;
  private final Budgets budgets;
  private boolean forBounds;

  /** Null unless the network is for a search that has propagators for global constraints. */
  private @Nullable GlobalFactors propagated;

  private Translation(Domain[] domains, boolean splits, Policy policy, Meter meter) {
    network = new NetworkBuilder(domains, splits, policy, meter);
    formulas =
        new FormulaTranslator(network, splits ? policy.work(Tuning.FORMULA_WORK) : TABLE_ALLOWANCE);
    flattening = new Flattening(network, formulas);
    globals = new GlobalEncodings(network, this::add);
    budgets = new Budgets(network, formulas);
  }

  /** A network, and the sum that equals each level of an objective. */
  public record Aimed(Network network, List<LinearForm<Integer>> levels) {}

  /**
   * Translates a model on domains that choices may have narrowed, together with an objective.
   *
   * @param forBounds whether formulas become clauses and inequalities, which suit a search for one
   *     solution, and not tables
   */
  public static Aimed of(
      Model model, Domain[] domains, List<Expression> levels, boolean forBounds, Run run) {
    Translation translation = new Translation(domains, true, run.policy(), run.meter());
    translation.forBounds = forBounds;
    translation.propagated =
        forBounds
            ? new GlobalFactors(translation.network, translation.flattening, translation::add)
            : null;
    if (forBounds) {
      translation.flattening.usePropagators();
    }
    levels.forEach(translation.flattening::requireStrict);
    Network constraints = translation.translate(model);
    if (constraints.isPlainlyUnsatisfiable()) {
      return new Aimed(constraints, List.of());
    }
    try {
      List<LinearForm<Integer>> sums =
          levels.stream().map(translation.flattening::objective).toList();
      return new Aimed(translation.network.build(), sums);
    } catch (ArithmeticException tooLarge) {
      throw new LimitException(
          "the objective has a part with more than "
              + Limits.DOMAIN_SIZE
              + " values, or a sum beyond 58 bits; narrow the domains in it");
    }
  }

  /**
   * Whether a model has a formula that tables serve badly: a schedule, a route, or one over a large
   * domain.
   */
  public static boolean suitsBounds(Model model, Policy policy) {
    BitSet tabled = new BitSet();
    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Extension extension
          && extension.table().rows() > policy.whole(Tuning.MOST_ROWS_AS_FORMULA)) {
        for (int variable : extension.scope()) {
          tabled.set(variable);
        }
      }
    }
    long values = 0;
    for (int variable = tabled.nextSetBit(0);
        variable >= 0;
        variable = tabled.nextSetBit(variable + 1)) {
      values += model.variables().get(variable).domain().size();
    }
    if (values > policy.whole(Tuning.MOST_TIED_VALUES)) {
      return false;
    }
    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Formula formula
          && suitsBounds(formula.expression(), model, policy)) {
        return true;
      }
    }
    return false;
  }

  private static boolean suitsBounds(Expression term, Model model, Policy policy) {
    if (!(term instanceof Expression.Call call)) {
      return term instanceof Expression.Reference reference
          && model.variables().get(reference.variable()).domain().size()
              > policy.whole(Tuning.LARGEST_ENUMERATED);
    }
    boolean suits = call.operator().compareTo(Operator.CIRCUIT) >= 0;
    int orderings = 0;
    for (Expression operand : call.operands()) {
      suits = suits || suitsBounds(operand, model, policy);
      orderings +=
          operand instanceof Expression.Call order
                  && order.operator() == Operator.LE
                  && order.operand(0) instanceof Expression.Call end
                  && end.operator() == Operator.ADD
              ? 1
              : 0;
    }
    return suits || (call.operator() == Operator.OR && orderings > 1);
  }

  /** Picks an encoding by the constraint's kind. The other kinds are taken as they are defined. */
  private void add(Global global) {
    if (global instanceof Global.AllOf several) {
      several.parts().forEach(this::add);
    } else if (global instanceof SingleCircuit circuit) {
      if (propagated == null || !propagated.circuit(circuit.successors())) {
        globals.circuit(circuit);
      }
    } else if (global instanceof Cumulative load && load.limit() != null) {
      globals.cumulative(load, load.limit(), forBounds, propagated);
    } else if (global instanceof Precedence order && GlobalEncodings.isPlain(order)) {
      globals.precedence(order);
    } else if (global instanceof NoOverlap boxes) {
      globals.noOverlap(boxes, forBounds, propagated);
    } else if (propagated == null || !propagated.add(global)) {
      add(global.definition());
    }
  }

  private void add(Expression formula) {
    network.meter.spend(16);
    Expression.Call call =
        formula instanceof Expression.Call found
            ? found
            : new Expression.Call(Operator.NE, List.of(formula, ZERO));
    switch (call.operator()) {
      case AND -> call.operands().forEach(this::add);
      case CIRCUIT -> add(new SingleCircuit(call.operands()));
      case CUMULATIVE -> add(Cumulative.of(call.operands()));
      case NO_OVERLAP -> add(NoOverlap.of(call.operands()));
      default -> {
        if (forBounds) {
          flattening.add(formula);
        } else if (!budgets.add(formula)) {
          formulas.add(formula);
        }
      }
    }
  }

  public static Network of(Model model, Policy policy, Meter meter) {
    return new Translation(model.domains(), true, policy, meter).translate(model);
  }

  /**
   * The network without the model's longest sums, if it has a few that can be carried as budgets.
   */
  public static Optional<BudgetedNetwork> carrying(Model model, Run run) {
    List<Expression> tests = new ArrayList<>();
    for (Constraint constraint : model.constraints()) {
      if (constraint instanceof Constraint.Formula formula
          && Budgets.mayHoldOne(formula.expression())) {
        tests.add(formula.expression());
      }
    }
    if (tests.isEmpty() || new Network(model.domains(), List.of()).isPlainlyUnsatisfiable()) {
      return Optional.empty();
    }
    Translation translation = new Translation(model.domains(), true, run.policy(), run.meter());
    try {
      return translation.budgets.choose(tests)
          ? Optional.of(
              new BudgetedNetwork(translation.translate(model), translation.budgets.made()))
          : Optional.empty();
    } catch (ArithmeticException tooLarge) {
      return Optional.empty();
    }
  }

  /** Whether any formula of a model adds or subtracts. */
  public static boolean hasSums(Model model) {
    return model.constraints().stream()
        .anyMatch(
            constraint ->
                constraint instanceof Constraint.Formula formula
                    && Budgets.mayHoldOne(formula.expression()));
  }

  /**
   * A network of tables, clauses and inequalities.
   *
   * @param isApart whether the factors of any constraint can be left out without touching the
   *     others
   */
  public static Network flat(Model model, boolean isApart, Run run) {
    Translation translation = new Translation(model.domains(), true, run.policy(), run.meter());
    translation.forBounds = true;
    translation.isApart = isApart;
    return translation.translate(model);
  }

  /** A network of tables over the model's variables alone. */
  public static Network tables(Model model, Run run) {
    return new Translation(model.domains(), false, run.policy(), run.meter()).translate(model);
  }

  /**
   * A network and the costs of its variables.
   *
   * @param rest holds the formulas and percentages that come on top of those, on the same variables
   */
  public record Priced(Network network, Prices pricing, Costs rest) {}

  /**
   * Extends a network so that it carries costs. Amounts that alone reach their ceiling are
   * forbidden, and with {@code boundsSum} so are totals.
   */
  public static Priced price(Network base, Costs costs, boolean boundsSum, Run run) {
    Translation translation = new Translation(base.domains(), true, run.policy(), run.meter());
    base.factors().forEach(translation.network::add);
    Costs simple = new Pricing(translation.network, translation.formulas).simplified(costs);
    Prices pricing = Pricing.of(simple, translation.network);
    if (costs.ceiling() != null) {
      translation.bound(pricing, costs.ceiling(), boundsSum);
    }
    return new Priced(
        translation.network.build(),
        pricing,
        new Costs(BigDecimal.ZERO, List.of(), null, simple.formulas(), simple.percentages()));
  }

  private Network translate(Model model) {
    if (network.build().isPlainlyUnsatisfiable()) {
      return network.build();
    }
    for (Constraint constraint : model.constraints()) {
      network.origin++;
      flattening = isApart ? new Flattening(network, formulas) : flattening;
      network.meter.spend(64);
      if (forBounds
          && constraint instanceof Constraint.Extension extension
          && isFewRowsOverManyValues(extension)) {
        add(TableFormula.of(extension));
      } else if (constraint instanceof Constraint.Extension extension) {
        network.addValues(extension.scope(), extension.table());
      } else if (constraint instanceof Constraint.Formula formula && formula.global() != null) {
        add(formula.global());
      } else if (constraint instanceof Constraint.Formula formula) {
        add(formula.expression());
      } else if (constraint instanceof Constraint.Automaton automaton) {
        network.addDiagram(
            AutomatonDiagram.of(automaton, network::domain, network.meter), automaton.scope());
      } else if (constraint instanceof Constraint.CostBound bound) {
        if (!network.splits) {
          throw new LimitException(
              "a bound on the total cost cannot become a table over the file's variables; solve the"
                  + " file as it is");
        }
        bound(Pricing.of(bound.costs(), network), requireNonNull(bound.costs().ceiling()), true);
      }
    }
    Network built = network.build();
    if (isApart
        || !hasSum(built)
        || !network
            .meter
            .attempt(
                network.policy.work(Tuning.FIRST_ROUND),
                () -> DifferenceCycles.exist(built, network.meter))
            .orElse(false)) {
      return built;
    }
    network.origin = -1;
    formulas.add(ZERO);
    return network.build();
  }

  /**
   * Spares a problem of tables the classes that look for cycles, which take milliseconds to load.
   */
  private static boolean hasSum(Network built) {
    for (Factor factor : built.factors()) {
      if (factor instanceof Factor.Linear) {
        return true;
      }
    }
    return false;
  }

  private boolean isFewRowsOverManyValues(Constraint.Extension extension) {
    return extension.scope().length > 1
        && extension.table().rows() <= network.policy.whole(Tuning.MOST_ROWS_AS_FORMULA)
        && Arrays.stream(extension.scope())
            .anyMatch(
                variable ->
                    network.domain(variable).size() > network.policy.whole(Tuning.LARGEST_TESTED));
  }

  /** Forbids each amount that alone reaches the ceiling, and bounds the sum if it still can. */
  private void bound(Prices pricing, BigDecimal ceiling, boolean boundsSum) {
    BigDecimal room = ceiling.subtract(pricing.constant());
    for (List<BigDecimal> amounts : pricing.amounts().values()) {
      room = room.subtract(Collections.min(amounts));
    }
    if (room.signum() <= 0) {
      formulas.add(ZERO);
      return;
    }
    Map<Integer, Map<Integer, BigDecimal>> extras = new LinkedHashMap<>();
    BigDecimal worst = BigDecimal.ZERO;
    for (Map.Entry<Integer, List<BigDecimal>> priced : pricing.amounts().entrySet()) {
      BigDecimal least = Collections.min(priced.getValue());
      Map<Integer, BigDecimal> affordable = new TreeMap<>();
      for (int index = 0; index < priced.getValue().size(); index++) {
        BigDecimal extra = priced.getValue().get(index).subtract(least);
        if (extra.compareTo(room) < 0) {
          affordable.put(index, extra);
        }
      }
      network.addIndices(
          new int[] {priced.getKey()},
          Table.plain(
              1,
              affordable.size(),
              affordable.keySet().stream().mapToInt(Integer::intValue).toArray()));
      worst = worst.add(Collections.max(affordable.values()));
      extras.put(priced.getKey(), affordable);
    }
    if (boundsSum && worst.compareTo(room) >= 0) {
      boundSum(extras, room);
    }
  }

  private void boundSum(Map<Integer, Map<Integer, BigDecimal>> extras, BigDecimal room) {
    if (room.compareTo(BigDecimal.valueOf(LinearForm.SAFE)) > 0) {
      throw new LimitException(
          "a maximal cost that binds must be within 58 bits of the least cost; scale the costs"
              + " down");
    }
    List<Expression> terms = new ArrayList<>();
    // A value of a variable has 31 bits, so a larger amount is split into two digits.
    for (int shift = 0; room.longValueExact() >> shift > 0; shift += Integer.SIZE - 1) {
      for (Map.Entry<Integer, Map<Integer, BigDecimal>> extra : extras.entrySet()) {
        Expression digit = digit(extra.getKey(), extra.getValue(), shift);
        terms.add(
            shift == 0
                ? digit
                : Expression.call(Operator.MUL, new Expression.Constant(1L << shift), digit));
      }
    }
    formulas.add(
        Expression.call(
            Operator.LT,
            new Expression.Call(Operator.ADD, terms),
            new Expression.Constant(room.longValueExact())));
  }

  /** A variable that holds 31 bits of the amount of another's value index. */
  private Expression digit(int variable, Map<Integer, BigDecimal> amounts, int shift) {
    ToIntFunction<BigDecimal> bits =
        amount -> (int) (amount.longValueExact() >> shift) & Integer.MAX_VALUE;
    int digit = network.auxiliary(Domain.of(amounts.values().stream().mapToInt(bits).toArray()));
    TableBuilder link = new TableBuilder(2);
    amounts.forEach(
        (index, amount) -> link.add(index, network.domain(digit).indexOf(bits.applyAsInt(amount))));
    network.addIndices(new int[] {variable, digit}, link.build(true));
    return new Expression.Reference(digit);
  }
}
