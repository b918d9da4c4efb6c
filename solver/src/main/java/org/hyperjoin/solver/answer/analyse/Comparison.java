package org.hyperjoin.solver.answer.analyse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitValue;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.circuit.Counts;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.circuit.Restriction;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.solver.answer.NarrowedProblem;
import org.hyperjoin.solver.answer.Session;

/**
 * Compares the solutions of two problems over the variables that both have. It compiles each alone
 * and both together, so all three counts are exact.
 *
 * @param kept the number of combinations that both have
 */
public record Comparison(BigInteger kept, Side before, Side after) {
  /** Enough to show what a change is about. */
  private static final int EXAMPLES = 3;

  /**
   * What only one of the problems has.
   *
   * @param count the number of such combinations
   * @param shared its variables that the other has too
   * @param examples some of them, each with the value of every shared variable
   * @param values by shared variable, the live values that are dead or unknown in the other
   */
  public record Side(
      BigInteger count, int[] shared, List<int[]> examples, Map<Integer, int[]> values) {}

  public static Comparison of(NarrowedProblem before, NarrowedProblem after, Session session) {
    Alignment alignment = new Alignment(before.loaded().head(), after.loaded().head());
    Network old = session.network(before);
    Network fresh = session.network(after);
    Session first = session.about(before.loaded().head());
    Circuit oldAlone = first.compileOver(old, alignment.before, before.loaded().head());
    Circuit freshAlone =
        session
            .about(after.loaded().head())
            .compileOver(fresh, alignment.after, after.loaded().head());
    Alignment.Joint joint = alignment.joined(old, fresh);
    Circuit both =
        oldAlone.isEmpty() || freshAlone.isEmpty()
            ? new CircuitWriter().finish(joint.network().domains(), Circuit.FALSE)
            : first.solver.compile(joint.network(), joint.hidden());
    Meter meter = session.run.meter();
    Domain[] oldLive = CircuitValue.liveValues(oldAlone);
    Domain[] freshLive = CircuitValue.liveValues(freshAlone);
    BigInteger kept = new Counts(both, meter).total();
    return new Comparison(
        kept,
        side(
            oldAlone,
            both,
            alignment.before,
            alignment.before,
            kept,
            alignment.missing(oldLive, freshLive, true),
            meter),
        side(
            freshAlone,
            both,
            alignment.after,
            joint.images(),
            kept,
            alignment.missing(freshLive, oldLive, false),
            meter));
  }

  /** The images say where each shared variable lies in the circuit of both. */
  private static Side side(
      Circuit alone,
      Circuit both,
      int[] shared,
      int[] images,
      BigInteger kept,
      Map<Integer, int[]> values,
      Meter meter) {
    BigInteger count = new Counts(alone, meter).total().subtract(kept);
    List<int[]> examples = new ArrayList<>();
    if (count.signum() > 0) {
      Listings.Rows rows = Listings.all(outside(alone, both, shared, images, meter));
      for (int[] row = rows.next(); row != null && examples.size() < EXAMPLES; row = rows.next()) {
        examples.add(row.clone());
      }
    }
    return new Side(count, shared, examples, values);
  }

  /**
   * Some solutions of one circuit that the other lacks. It narrows both by the value that leaves
   * the other the least share, until that has none.
   */
  private static Circuit outside(
      Circuit alone, Circuit both, int[] shared, int[] images, Meter meter) {
    Circuit all = alone;
    Circuit common = both;
    while (!common.isEmpty()) {
      Counts counts = new Counts(all, meter);
      ValueCounts ofAll = counts.byValue(meter);
      ValueCounts ofCommon = new Counts(common, meter).byValue(meter);
      int[] best = {};
      BigInteger part = BigInteger.ONE;
      BigInteger whole = BigInteger.ONE;
      for (int i = 0; i < shared.length; i++) {
        for (int value : Ranges.values(all.domains()[shared[i]].ranges())) {
          BigInteger with = ofAll.of(shared[i], value);
          if (with.compareTo(counts.total()) < 0
              && ofCommon.of(images[i], value).multiply(whole).compareTo(part.multiply(with)) < 0) {
            best = new int[] {i, value};
            part = ofCommon.of(images[i], value);
            whole = with;
          }
        }
      }
      all =
          new Restriction(all, List.of(Selection.of(shared[best[0]], Ranges.of(best[1]))))
              .circuit();
      common =
          new Restriction(common, List.of(Selection.of(images[best[0]], Ranges.of(best[1]))))
              .circuit();
    }
    return all;
  }
}
