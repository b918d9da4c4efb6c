package org.hyperjoin.optimiser.local;

import static org.hyperjoin.model.global.Phrases.call;
import static org.hyperjoin.model.global.Phrases.number;

import java.math.BigInteger;
import org.hyperjoin.engine.translation.terms.Lowering;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.base.Meter;

/** A model with a term that is to be least, and which of its variables are decisions. */
public final class DecisionModel {
  final Rules rules;
  final Grids grids;
  final Dependencies dependencies;
  final Expression objective;

  /** Throws an {@link ArithmeticException} if the cost is no term that a long can hold. */
  public DecisionModel(Target target, Meter meter) {
    if (target.level() == null) {
      throw new ArithmeticException("the cost has several levels");
    }
    rules = new Rules(target.model(), target.domains(), meter);
    Costs prices = target.prices();
    Expression cost =
        call(
            Operator.ADD,
            call(
                Operator.MUL,
                number(BigInteger.TEN.pow(target.decimals()).longValueExact()),
                target.level()),
            new CostTerms(rules, target.decimals(), meter)
                .of(new Costs(prices.constant().subtract(target.base()), prices.terms(), null)));
    objective = Lowering.lower(target.maximize() ? call(Operator.NEG, cost) : cost);
    grids = new Grids(rules.domains, meter);
    dependencies = new Dependencies(rules, grids, objective, meter);
  }

  /** The variables of several values from which all others follow, in ascending order. */
  public int[] decisions() {
    return dependencies.definitions.stream()
        .filter(definition -> definition.way() instanceof Dependencies.Chosen)
        .mapToInt(Dependencies.Definition::variable)
        .filter(variable -> rules.domains[variable].size() > 1)
        .sorted()
        .toArray();
  }
}
