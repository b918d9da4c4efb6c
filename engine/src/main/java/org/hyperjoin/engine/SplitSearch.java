package org.hyperjoin.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Search;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/**
 * Looks for one solution with two searches at once, in disjoint parts of a network. A search that
 * has refuted its part takes half of the other's. Both get the same work in each round and then
 * meet, so the result does not depend on which thread is faster.
 */
final class SplitSearch {

  private final Network network;
  private final int[] all;
  private final long allowance;

  /** One search, and the part that it has. */
  private final class Side {
    final Run run;

    /** Null until the side's own thread has made it. */
    @Nullable Search search;

    List<Selection> part = List.of();
    boolean isBusy;
    int @Nullable [] solution;

    Side(Run run) {
      this.run = run;
    }

    void advance() {
      if (!isBusy) {
        return;
      }
      Search own =
          search != null ? search : Searches.adaptive(network.assuming(part), List.of(), run);
      search = own;
      Optional<Boolean> found = run.meter().attempt(allowance, () -> own.solve(all));
      isBusy = found.isEmpty();
      solution = found.orElse(false) ? network.values(own.solution()) : null;
    }

    /** Takes every second value of the variable that the other search would branch on first. */
    void relieve(Side other) {
      Search busy = Objects.requireNonNull(other.search);
      int variable = busy.reset() ? busy.best(all) : -1;
      if (variable < 0) {
        return;
      }
      int[] values = Ranges.values(busy.domains().ranges(variable));
      int[] taken =
          IntStream.range(0, values.length)
              .filter(place -> place % 2 == 1)
              .map(place -> values[place])
              .toArray();
      part =
          IntStream.of(all)
              .filter(
                  each ->
                      each == variable
                          || busy.domains().size(each) < network.domains()[each].size())
              .mapToObj(
                  each ->
                      Selection.of(
                          each,
                          network.domains()[each].valuesAt(
                              each == variable ? Ranges.of(taken) : busy.domains().ranges(each))))
              .toList();
      search = null;
      isBusy = true;
      other.isBusy =
          Arrays.stream(taken)
              .allMatch(
                  value ->
                      !busy.domains().contains(variable, value) || busy.exclude(variable, value));
    }
  }

  private SplitSearch(Network network, Run run) {
    this.network = network;
    all = Scopes.identity(network.domains().length);
    allowance = run.policy().work(Tuning.HALVES_ROUND);
  }

  /**
   * Goes on with a search of the run on a network, and returns the values of a solution or null.
   */
  static int @Nullable [] solve(Network network, Search begun, Run run) {
    SplitSearch split = new SplitSearch(network, run);
    Side first = split.new Side(run);
    Side second = split.new Side(run.fork());
    first.search = begun;
    first.isBusy = true;
    run.monitor().phase("searching");
    while (first.solution == null && second.solution == null && (first.isBusy || second.isBusy)) {
      if (first.isBusy != second.isBusy) {
        (first.isBusy ? second : first).relieve(first.isBusy ? first : second);
      }
      try (Threads.Helper helper =
          Threads.help(split.all.length, second::advance, Meter.unlimited())) {
        first.advance();
        if (first.solution == null) {
          helper.await();
        }
      }
      Optional.ofNullable(first.search).ifPresent(search -> Statistics.report(run, search));
    }
    return first.solution != null ? first.solution : second.solution;
  }
}
