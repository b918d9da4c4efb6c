package org.hyperjoin.solver.translation;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.Prices;
import org.hyperjoin.solver.run.Budgets;

/** Translates a model into a network that has the same solutions, each once. */
public final class Translation {
  /** Where a formula cannot be split, its diagram may take far more work before it is refused. */
  private static final long TABLE_ALLOWANCE = 50_000_000;

  private final NetworkBuilder network;
  private final FormulaTranslator formulas;

  private Translation(Domain[] domains, boolean splits, long allowance, Meter meter) {
    network = new NetworkBuilder(domains, splits, meter);
    formulas = new FormulaTranslator(network, allowance);
  }

  public static Network of(Model model, long formulaAllowance, Meter meter) {
    return new Translation(model.domains(), true, formulaAllowance, meter).translate(model);
  }

  /** A network of tables over the model's variables alone. */
  public static Network tables(Model model, Meter meter) {
    return new Translation(model.domains(), false, TABLE_ALLOWANCE, meter).translate(model);
  }

  /** A network and the costs of its variables. */
  public record Priced(Network network, Prices pricing) {}

  /**
   * Extends a network so that it carries costs. Amounts that alone reach their ceiling are
   * forbidden, and with {@code boundsSum} so are totals.
   */
  public static Priced price(Network base, Costs costs, boolean boundsSum, Meter meter) {
    Translation translation = new Translation(base.domains(), true, Budgets.FORMULA, meter);
    base.factors().forEach(translation.network::add);
    Prices pricing = Pricing.of(costs, translation.network);
    if (costs.ceiling() != null) {
      translation.bound(pricing, costs.ceiling(), boundsSum);
    }
    return new Priced(translation.network.build(), pricing);
  }

  private Network translate(Model model) {
    if (network.build().isPlainlyUnsatisfiable()) {
      return network.build();
    }
    for (Constraint constraint : model.constraints()) {
      network.origin++;
      network.meter.add(64);
      if (constraint instanceof Constraint.Extension extension) {
        network.addValues(extension.scope(), extension.table());
      } else if (constraint instanceof Constraint.Formula formula) {
        formulas.add(formula.expression());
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
    return network.build();
  }

  /** Forbids each amount that alone reaches the ceiling, and bounds the sum if it still can. */
  private void bound(Prices pricing, BigDecimal ceiling, boolean boundsSum) {
    BigDecimal room = ceiling.subtract(pricing.constant());
    for (List<BigDecimal> amounts : pricing.amounts().values()) {
      room = room.subtract(Collections.min(amounts));
    }
    if (room.signum() <= 0) {
      formulas.add(Lowering.ZERO);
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
    if (room.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) > 0) {
      throw new LimitException(
          "a maximal cost that binds must be within "
              + Integer.MAX_VALUE
              + " of the least cost; scale the costs down");
    }
    List<Expression> terms = new ArrayList<>();
    extras.forEach(
        (variable, affordable) -> {
          int extra =
              network.auxiliary(
                  Domain.of(
                      affordable.values().stream().mapToInt(BigDecimal::intValueExact).toArray()));
          TableBuilder link = new TableBuilder(2);
          affordable.forEach(
              (index, amount) ->
                  link.add(index, network.domain(extra).indexOf(amount.intValueExact())));
          network.addIndices(new int[] {variable, extra}, link.build(true));
          terms.add(new Expression.Reference(extra));
        });
    formulas.add(
        Expression.call(
            Operator.LT,
            new Expression.Call(Operator.ADD, terms),
            new Expression.Constant(room.longValueExact())));
  }
}
