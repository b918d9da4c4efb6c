package org.hyperjoin.answers.analyse;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Patience;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.SpaceCompiler;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.budget.SolutionSet;
import org.hyperjoin.relational.circuit.Circuit;
import org.hyperjoin.relational.circuit.CircuitWriter;
import org.hyperjoin.relational.circuit.Listings;
import org.hyperjoin.relational.circuit.Ranking;
import org.hyperjoin.relational.circuit.ValueCounts;
import org.jspecify.annotations.Nullable;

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
   * Under budgets, drawing solutions finds examples far sooner than narrowing, unless they are
   * rarer than one in this many.
   */
  private static final int MOST_DRAWS = 20_000;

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
    Optional<BudgetedNetwork> old = session.budgeted(before.model());
    Optional<BudgetedNetwork> fresh = session.budgeted(after.model());
    Optional<Comparison> carried =
        old.isEmpty() && fresh.isEmpty()
            ? Optional.empty()
            : of(
                alignment,
                old.orElseGet(() -> whole(before, session)),
                fresh.orElseGet(() -> whole(after, session)),
                session);
    return carried
        .or(() -> of(alignment, whole(before, session), whole(after, session), session))
        .orElseThrow();
  }

  private static BudgetedNetwork whole(NarrowedProblem problem, Session session) {
    return new BudgetedNetwork(session.network(problem), List.of());
  }

  /** Nothing if some budgets cannot be carried. */
  private static Optional<Comparison> of(
      Alignment alignment, BudgetedNetwork old, BudgetedNetwork fresh, Session session) {
    Session first = session.about(alignment.old);
    SolutionSet oldAlone =
        compile(old, NarrowedProblem.hidden(alignment.before, alignment.old, old.rest()), first);
    SolutionSet freshAlone =
        compile(
            fresh,
            NarrowedProblem.hidden(alignment.after, alignment.fresh, fresh.rest()),
            session.about(alignment.fresh));
    if (oldAlone == null || freshAlone == null) {
      return Optional.empty();
    }
    Alignment.Joint joint = alignment.joined(old, fresh);
    SolutionSet both =
        oldAlone.unlimited().isEmpty() || freshAlone.unlimited().isEmpty()
            ? SolutionSet.of(
                new CircuitWriter().finish(joint.network().rest().domains(), Circuit.FALSE))
            : compile(joint.network(), joint.hidden(), first);
    if (both == null) {
      return Optional.empty();
    }
    Meter meter = session.run.meter();
    Domain[] oldLive = oldAlone.liveValues(meter);
    Domain[] freshLive = freshAlone.liveValues(meter);
    BigInteger kept = both.count(meter);
    return Optional.of(
        new Comparison(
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
                meter)));
  }

  private static @Nullable SolutionSet compile(
      BudgetedNetwork network, BitSet hidden, Session session) {
    if (network.budgets().isEmpty()) {
      return SolutionSet.of(session.solver.compile(network.rest(), hidden));
    }
    int[] shown =
        IntStream.range(0, network.rest().domains().length)
            .filter(variable -> !hidden.get(variable))
            .toArray();
    return SpaceCompiler.carry(network, Patience.forBudgets(session).underBudgets(), session)
        .map(all -> hidden.isEmpty() ? all : all.projected(shown, session.run.meter()))
        .orElse(null);
  }

  /** The images say where each shared variable lies in the circuit of both. */
  private static Side side(
      SolutionSet alone,
      SolutionSet both,
      int[] shared,
      int[] images,
      BigInteger kept,
      Map<Integer, int[]> values,
      Meter meter) {
    Ranking ranking = alone.ranking(meter);
    BigInteger count = ranking.total().subtract(kept);
    List<int[]> examples = new ArrayList<>();
    boolean areCommon =
        count.multiply(BigInteger.valueOf(MOST_DRAWS)).compareTo(ranking.total()) > 0;
    if (areCommon && !both.budgets().isEmpty()) {
      Listings.sample(ranking, MOST_DRAWS, 0)
          .visit(
              row -> {
                List<Selection> choices =
                    IntStream.range(0, shared.length)
                        .mapToObj(i -> Selection.of(images[i], Ranges.of(row[shared[i]])))
                        .toList();
                if (!both.narrowed(choices).allows(List.of(), meter)
                    && examples.stream().noneMatch(other -> Arrays.equals(other, row))) {
                  examples.add(row.clone());
                }
                return examples.size() < count.min(BigInteger.valueOf(EXAMPLES)).intValue();
              });
    }
    if (count.signum() > 0 && examples.isEmpty()) {
      outside(alone, both, shared, images, meter)
          .rows(meter)
          .visit(row -> examples.add(row.clone()) && examples.size() < EXAMPLES);
    }
    return new Side(count, shared, examples, values);
  }

  /**
   * Some solutions of one set that the other lacks. It narrows both by the value that leaves the
   * other the least share, until that has none.
   */
  private static SolutionSet outside(
      SolutionSet alone, SolutionSet both, int[] shared, int[] images, Meter meter) {
    SolutionSet all = alone;
    SolutionSet common = both;
    while (common.allows(List.of(), meter)) {
      Ranking counts = all.ranking(meter);
      ValueCounts ofAll = counts.byValue(meter);
      ValueCounts ofCommon = common.ranking(meter).byValue(meter);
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
      all = all.narrowed(List.of(Selection.of(shared[best[0]], Ranges.of(best[1]))));
      common = common.narrowed(List.of(Selection.of(images[best[0]], Ranges.of(best[1]))));
    }
    return all;
  }
}
