package org.hyperjoin.optimiser.search;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Clauses;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.propagator.global.EnergyCheck;
import org.hyperjoin.engine.search.propagator.global.Inequality;
import org.hyperjoin.engine.search.propagator.global.Multiplication;
import org.hyperjoin.engine.search.propagator.global.SlowPropagation;
import org.hyperjoin.engine.search.propagator.global.TimeTable;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.model.Domain;
import org.hyperjoin.relational.network.Addend;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * The state of a search whose sums work on {@link Bounds}. A variable that is in nothing but sums
 * is an <em>interval</em>: it has bounds and no values. The network's variables are followed by one
 * more interval, the total of the costs above their least, and then by the pool of atoms.
 */
final class BoundedState {
  final Domain[] values;
  final Domains domains;
  final Bounds bounds;
  final int total;

  private final Fixpoint.Start start;
  private final Network tables;
  private final Run run;
  private final SlowPropagation slowPropagation;
  private final List<IntArrayList> readers;

  /**
   * Adds the network's sums. It must not be plainly unsatisfiable.
   *
   * @param valued variables that need their values although they are in no table
   * @param bounded variables that need bounds although they are in no sum
   * @param spare the most atoms for intervals
   */
  BoundedState(Network network, int[] valued, int[] bounded, long totals, int spare, Run run) {
    this.run = run;
    values = network.domains();
    total = values.length;
    BitSet enumerated = new BitSet();
    BitSet summed = new BitSet();
    Arrays.stream(valued).forEach(enumerated::set);
    Arrays.stream(bounded).forEach(summed::set);
    for (Factor factor : network.factors()) {
      for (int variable : factor.scope()) {
        (factor.isOnBounds() ? summed : enumerated).set(variable);
      }
    }
    long[] sizes = new long[total + 1];
    Arrays.setAll(sizes, variable -> variable == total ? totals : values[variable].size());
    tables =
        new Network(
            searched(sizes, enumerated, summed, spare),
            network.factors().stream().filter(factor -> !factor.isOnBounds()).toList());
    domains = new Domains(tables.sizes());
    Clauses clauses = new Clauses(domains, run.policy().whole(Tuning.LEARNED_CLAUSES), run.meter());
    bounds = new Bounds(domains, sizes, total + 1, clauses::add);
    start = new Fixpoint.Start(domains, clauses, new ArrayList<>(), bounds);
    slowPropagation =
        new SlowPropagation(
            domains,
            bounds,
            start.propagators(),
            run.policy().whole(Tuning.NARROWINGS_PER_CYCLE_CHECK));
    readers = Stream.generate(IntArrayList::new).limit(2L * sizes.length).toList();
    summed.stream().forEach(bounds::tie);
    for (Factor factor : network.factors()) {
      if (factor instanceof Factor.Linear sum) {
        add(sum, 1, sum.high());
        add(sum, -1, -sum.low());
      } else if (factor instanceof Factor.Product product) {
        addOnBounds(product, site -> new Multiplication(site, product, bounds, values));
      } else if (factor instanceof Factor.Load load) {
        addOnBounds(load, site -> new TimeTable(site, load, bounds, values));
        if (EnergyCheck.suits(load)) {
          addOnBounds(load, site -> new EnergyCheck(site, load, bounds, values));
        }
      }
    }
  }

  /** The domains for the search, in which an interval has a single value. */
  private Domain[] searched(long[] sizes, BitSet enumerated, BitSet summed, int spare) {
    List<Domain> searched = new ArrayList<>();
    Domain single = Domain.range(0, 0);
    long tied = 0;
    long possible = 0;
    for (int variable = 0; variable <= total; variable++) {
      boolean isInterval = variable == total || (sizes[variable] > 2 && !enumerated.get(variable));
      searched.add(isInterval ? single : values[variable]);
      possible += isInterval ? Math.min(spare, sizes[variable] - 1) : 0;
      tied += !isInterval && summed.get(variable) && sizes[variable] > 2 ? sizes[variable] - 1 : 0;
    }
    searched.addAll(
        Collections.nCopies(Math.toIntExact(tied + Math.min(spare, possible)), Domain.BOOLEAN));
    return searched.toArray(new Domain[0]);
  }

  private void add(Factor.Linear sum, int sign, long limit) {
    List<Addend> addends = new ArrayList<>();
    long greatest = 0;
    for (int i = 0; i < sum.scope().length; i++) {
      addends.add(
          Addend.scaled(sum.scope()[i], sign * sum.coefficients()[i], values[sum.scope()[i]]));
      greatest += addends.get(i).greatest();
    }
    if (greatest > limit
        && !(addends.size() == 2
            && (addAsClause(addends.get(0), addends.get(1), limit)
                || addAsClause(addends.get(1), addends.get(0), limit)))) {
      add(addends, limit, addends.size());
    }
  }

  /**
   * A sum in which one value of a two-valued variable does nothing but cut the other variable short
   * is a clause.
   */
  private boolean addAsClause(Addend flag, Addend other, long limit) {
    long most = limit - flag.greatest();
    if (flag.size() != 2 || flag.least() + other.greatest() > limit || other.least() > most) {
      return false;
    }
    long low = 0;
    long high = other.size() - 1;
    while (high - low > 1) {
      long middle = (low + high) / 2;
      if ((other.at(middle) > most) == other.rises()) {
        high = middle;
      } else {
        low = middle;
      }
    }
    int atLeast = bounds.atLeast(other.variable(), high);
    start
        .clauses()
        .add(
            new int[] {
              domains.removed(flag.variable(), flag.rises() ? 1 : 0),
              other.rises() ? Literals.not(atLeast) : atLeast
            });
    return true;
  }

  /** Adds a propagator that each move of a bound in its factor wakes, once the quick ones rest. */
  private void addOnBounds(Factor factor, Function<Propagator.Site, Propagator> maker) {
    for (int variable : factor.scope()) {
      readers.get(2 * variable).add(nextId());
      readers.get(2 * variable + 1).add(nextId());
    }
    add(maker.apply(new Propagator.Site(nextId(), new int[0], domains, run.meter())));
  }

  /** Adds an inequality that narrows the first {@code narrowed} addends. */
  Inequality add(List<Addend> addends, long limit, int narrowed) {
    int id = nextId();
    Inequality inequality =
        new Inequality(
            new Propagator.Site(id, new int[0], domains, run.meter()),
            slowPropagation,
            addends,
            limit,
            narrowed);
    for (int side : inequality.sides()) {
      readers.get(side).add(id);
    }
    add(inequality);
    return inequality;
  }

  int nextId() {
    return start.propagators().size();
  }

  void add(Propagator propagator) {
    start.propagators().add(propagator);
  }

  /** Adds the network's other factors. Nothing may be added afterwards. */
  Fixpoint finish() {
    for (int side = 0; side < readers.size(); side++) {
      bounds.readBy(side, readers.get(side).toIntArray());
    }
    return new Fixpoint(
        start, tables, List.of(), List.of(), Searches.propagators(tables, null, run), run);
  }

  boolean isInterval(int variable) {
    return domains.initialSize(variable) == 1 && values[variable].size() > 1;
  }

  /** The value index of a variable that is fixed. */
  int index(int variable) {
    return isInterval(variable) ? (int) bounds.lower(variable) : domains.first(variable);
  }

  /**
   * The literals of which one must hold for the first {@code count} variables, which are fixed, to
   * take other values.
   */
  int[] elsewhere(int count) {
    IntArrayList clause = new IntArrayList();
    for (int variable = 0; variable < count; variable++) {
      if (isInterval(variable)) {
        IntStream.of(bounds.literal(2 * variable), bounds.literal(2 * variable + 1))
            .filter(literal -> literal != Domains.NO_LITERAL)
            .forEach(literal -> clause.add(Literals.not(literal)));
      } else {
        clause.add(domains.removed(variable, domains.first(variable)));
      }
    }
    return clause.toIntArray();
  }
}
