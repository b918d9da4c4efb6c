package org.hyperjoin.engine.search;

import java.util.ArrayList;
import java.util.List;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.propagator.Propagator;
import org.hyperjoin.engine.search.state.Bounds;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.jspecify.annotations.Nullable;

/** Runs clauses and propagators until nothing changes, the cheap ones first. */
public final class Fixpoint {
  public final Domains domains;
  public final Clauses clauses;

  /** The clauses that were not learned. */
  public final List<int[]> given = new ArrayList<>();

  public final List<Propagator> propagators;
  private final @Nullable Bounds bounds;

  /** The propagators of each variable. */
  public final int[][] watchers;

  private final Queue changed;
  private final Queue scheduled;

  /**
   * Slow propagators wait for all others. So do those on auxiliary variables, which seldom fail.
   */
  private final Queue deferred;

  private final boolean[] isDeferred;
  private final boolean[] eager;
  private int seenEvents;

  /** A first-in first-out queue of small numbers that holds each at most once. */
  private static final class Queue {
    private final int[] ring;
    private final boolean[] held;
    private int head;
    private int size;

    Queue(int capacity) {
      ring = new int[capacity];
      held = new boolean[capacity];
    }

    void add(int number) {
      if (!held[number]) {
        held[number] = true;
        int tail = head + size++;
        ring[tail < ring.length ? tail : tail - ring.length] = number;
      }
    }

    int remove() {
      int number = ring[head];
      head = head + 1 == ring.length ? 0 : head + 1;
      size--;
      held[number] = false;
      return number;
    }

    void clear() {
      while (size > 0) {
        remove();
      }
    }
  }

  /** What a fixpoint holds before the factors of its network are added. */
  public record Start(
      Domains domains, Clauses clauses, List<Propagator> propagators, @Nullable Bounds bounds) {
    public static Start empty(Network network, Run run) {
      Domains domains = new Domains(network.sizes());
      return new Start(
          domains,
          new Clauses(domains, run.policy().whole(Tuning.LEARNED_CLAUSES), run.meter()),
          new ArrayList<>(),
          null);
    }
  }

  /**
   * The network must not be plainly unsatisfiable. Diagrams and clauses are further constraints.
   */
  public Fixpoint(
      Start start,
      Network network,
      List<Diagram> diagrams,
      List<int[]> further,
      Propagators maker,
      Run run) {
    Meter meter = run.meter();
    domains = start.domains();
    clauses = start.clauses();
    propagators = start.propagators();
    bounds = start.bounds();
    for (Factor factor : network.factors()) {
      meter.add(32);
      if (factor.scope().length == 0) {
        continue;
      }
      int[] clause = maker.isFreeToChoose() ? Clauses.of(factor, domains) : null;
      if (clause != null) {
        given.add(clause);
      } else {
        propagators.add(
            maker.of(
                factor, new Propagator.Site(propagators.size(), factor.scope(), domains, meter)));
      }
    }
    given.addAll(further);
    for (int[] clause : given) {
      clauses.add(clause);
    }
    for (Diagram diagram : diagrams) {
      propagators.add(
          Propagators.of(
              diagram, new Propagator.Site(propagators.size(), diagram.scope(), domains, meter)));
    }
    int[][] scopes = new int[propagators.size()][];
    changed = new Queue(domains.count());
    scheduled = new Queue(scopes.length);
    deferred = new Queue(scopes.length);
    eager = new boolean[scopes.length];
    isDeferred = new boolean[scopes.length];
    for (int id = 0; id < scopes.length; id++) {
      scopes[id] = propagators.get(id).scope();
      eager[id] = propagators.get(id).isEager();
      isDeferred[id] = propagators.get(id).isSlow();
      for (int variable : scopes[id]) {
        isDeferred[id] |= variable >= run.declared();
      }
      scheduled.add(id);
    }
    Hypergraph graph = new Hypergraph(domains.count(), scopes);
    watchers = new int[domains.count()][];
    for (int variable = 0; variable < watchers.length; variable++) {
      watchers[variable] = graph.edgesOf(variable);
    }
  }

  /** Returns false on failure, which {@link Domains} then describes. */
  public boolean propagate() {
    while (true) {
      while (seenEvents < domains.eventCount()) {
        int literal = domains.event(seenEvents++);
        if (!clauses.falsified(Literals.not(literal))) {
          return false;
        }
        if (bounds != null) {
          for (int id : bounds.noted(literal)) {
            (isDeferred[id] ? deferred : scheduled).add(id);
          }
        }
        if (watchers[domains.variableOf(literal)].length > 0) {
          changed.add(domains.variableOf(literal));
        }
      }
      if (changed.size > 0) {
        if (!wake(changed.remove())) {
          return false;
        }
      } else if (scheduled.size + deferred.size == 0) {
        return true;
      } else if (!propagators
          .get((scheduled.size > 0 ? scheduled : deferred).remove())
          .propagate(Propagator.ANY)) {
        return false;
      }
    }
  }

  /** Has a propagator run although no domain has changed. */
  public void schedule(int id) {
    scheduled.add(id);
  }

  private boolean wake(int variable) {
    for (int id : watchers[variable]) {
      if (!eager[id]) {
        (isDeferred[id] ? deferred : scheduled).add(id);
      } else if (!propagators.get(id).propagate(variable)) {
        return false;
      }
    }
    return true;
  }

  /** Returns to a level that had reached its fixpoint. */
  public void backtrack(int level) {
    domains.backtrack(level);
    seenEvents = Math.min(seenEvents, domains.eventCount());
    changed.clear();
    scheduled.clear();
    deferred.clear();
  }
}
