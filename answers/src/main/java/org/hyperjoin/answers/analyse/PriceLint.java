package org.hyperjoin.answers.analyse;

import static org.hyperjoin.model.Expression.Constant.ZERO;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hyperjoin.error.Finding.Kind;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.check.PriceGaps;

/** Looks for values without a price, and for tiers and parts that no product has. */
final class PriceLint {
  private final Findings findings;
  private final Model model;

  PriceLint(Findings findings) {
    this.findings = findings;
    model = findings.model;
  }

  void checkReach(ProductDetails details, Reach reach) {
    details.tiers().stream()
        .filter(tier -> !reach.has(tier.reached()))
        .forEach(
            tier ->
                findings.add(Kind.UNREACHED_TIER, tier.place(), "no product reaches this tier"));
    details.parts().stream()
        .filter(
            part ->
                !reach.has(
                    Expression.call(
                        Operator.AND,
                        part.condition(),
                        Expression.call(Operator.NE, part.quantity().units(), ZERO))))
        .forEach(
            part ->
                findings.add(
                    Kind.UNUSED_PART,
                    part.place(),
                    "no product uses the part " + part.number() + " of this row"));
  }

  /** A feature model prices only the chosen side of each feature, so it is left alone. */
  void checkPrices(Domain[] live, Predicate<List<Selection>> oracle) {
    if (!model.catalog().isProduct() || !(model.objective() instanceof Objective.PriceTags tags)) {
      return;
    }
    Map<Integer, IntArrayList> priced = new TreeMap<>();
    for (Costs.Term term : tags.costs().terms()) {
      for (int row = 0; term.scope().length == 1 && row < term.rows().rows(); row++) {
        int cell = term.rows().cell(row, 0);
        priced
            .computeIfAbsent(term.scope()[0], fresh -> new IntArrayList())
            .addAll(
                IntArrayList.wrap(
                    cell == Table.ANY ? Ranges.complement(new int[0]) : term.rows().ranges(cell)));
      }
    }
    // A value that tiers leave out is not offered, and has been reported as dead.
    boolean hasTiers = !model.catalog().details().tiers().isEmpty();
    BitSet reported = new BitSet();
    priced.forEach(
        (variable, ranges) -> {
          int[] missing =
              Ranges.minus(
                  hasTiers
                      ? live[variable].ranges()
                      : model.variables().get(variable).domain().ranges(),
                  Ranges.union(ranges));
          if (missing.length > 0) {
            reported.set(variable);
            findings.add(
                Kind.MISSING_PRICE,
                findings.place(variable, missing),
                findings.name(variable)
                    + " = "
                    + model.text(variable, missing)
                    + " has no price, but other values do; write 0 if it is free");
          }
        });
    for (Costs.Term term : tags.costs().terms()) {
      if (term.scope().length != 1 || !reported.get(term.scope()[0])) {
        PriceGaps.in(model, term).forEach(gap -> checkGap(gap, oracle));
      }
    }
  }

  private void checkGap(PriceGaps.Gap gap, Predicate<List<Selection>> oracle) {
    List<Selection> cells = Stream.concat(Stream.of(gap.numbers()), gap.others().stream()).toList();
    if (oracle.test(cells)) {
      findings.add(
          Kind.MISSING_PRICE,
          findings.place(gap.numbers().variable(), gap.numbers().values()),
          findings.describe(cells)
              + " is in no band of a prices sheet, and so costs nothing there; write 0 if it is"
              + " free");
    }
  }
}
