package org.hyperjoin.answers.price;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.network.ExactCosts;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.Prices;

/**
 * A network that carries some price lists as amounts on single variables. A price on a combination
 * gets an auxiliary variable, which is a function of that combination and so changes no count.
 *
 * @param rest the formulas and percentages that come on top of the amounts
 */
public record PricedNetwork(Network network, List<Costs> lists, Prices prices, Costs rest) {
  /**
   * Extends a network. An amount that alone reaches a ceiling is forbidden.
   *
   * @param boundsSum whether a total that reaches it is forbidden too. Among several lists that is
   *     always so, since the ceiling of each bounds that list alone
   */
  public static PricedNetwork of(Network base, List<Costs> lists, boolean boundsSum, Run run) {
    Network network = base;
    for (Costs list : lists) {
      if (lists.size() > 1 && list.ceiling() != null) {
        network = Translation.price(network, list, true, run).network();
      }
    }
    Translation.Priced priced = Translation.price(network, Costs.sum(lists), boundsSum, run);
    return new PricedNetwork(priced.network(), lists, priced.pricing(), priced.rest());
  }

  /** Whether the prices have added nothing to a network, so that they fit any circuit of it. */
  public boolean addsNothingTo(Network base) {
    return network.factors().size() == base.factors().size()
        && Arrays.equals(network.domains(), base.domains());
  }

  /** The same without the factors, which a circuit has no use for. */
  public PricedNetwork withoutFactors() {
    return new PricedNetwork(new Network(network.domains(), List.of()), lists, prices, rest);
  }

  /**
   * The values of a best solution of a circuit that has some, for plain prices too large for a
   * long.
   */
  public int[] bestInDecimals(Circuit circuit, boolean maximize, Meter meter) {
    Domain[] live = circuit.domains();
    ExactCosts algebra =
        new ExactCosts(
            prices.amounts().keySet(),
            (variable, index) -> {
              BigDecimal amount =
                  requireNonNull(prices.amounts().get(variable))
                      .get(network.domains()[variable].indexOf(live[variable].value(index)));
              return maximize ? amount.negate() : amount;
            });
    return new Network(live, List.of())
        .values(CircuitValue.of(circuit, algebra, meter).orElseThrow().plan().indices(live.length));
  }
}
