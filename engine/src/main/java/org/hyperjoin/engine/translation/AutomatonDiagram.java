package org.hyperjoin.engine.translation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.ContentKey;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.NodeStore;

/** Unrolls an automaton along its scope into a diagram, by the subset construction. */
final class AutomatonDiagram {
  private final Constraint.Automaton automaton;
  private final IntFunction<Domain> domainOf;
  private final Meter meter;
  private final NodeStore nodes;
  private final Map<Integer, IntArrayList> outgoing = new HashMap<>();
  private final IntSet finals;
  private final Map<ContentKey, Integer> built = new HashMap<>();

  private AutomatonDiagram(
      Constraint.Automaton automaton, IntFunction<Domain> domainOf, Meter meter) {
    this.automaton = automaton;
    this.domainOf = domainOf;
    this.meter = meter;
    nodes = new NodeStore(meter);
    finals = new IntOpenHashSet(automaton.finals());
    int[] transitions = automaton.transitions();
    for (int at = 0; at < transitions.length; at += 3) {
      outgoing.computeIfAbsent(transitions[at], state -> new IntArrayList()).add(at);
    }
  }

  /** The diagram's variables are places in the scope. */
  static Diagram of(Constraint.Automaton automaton, IntFunction<Domain> domainOf, Meter meter) {
    AutomatonDiagram unrolled = new AutomatonDiagram(automaton, domainOf, meter);
    return unrolled.nodes.finish(
        unrolled.build(0, new int[] {automaton.start()}),
        Scopes.identity(automaton.scope().length));
  }

  private int build(int level, int[] states) {
    if (level == automaton.scope().length) {
      return Arrays.stream(states).anyMatch(finals::contains) ? Diagram.TRUE : Diagram.FALSE;
    }
    ContentKey key = new ContentKey(level, states);
    Integer known = built.get(key);
    if (known != null) {
      return known;
    }
    Domain domain = domainOf.apply(automaton.scope()[level]);
    int mark = nodes.open(level);
    int covered = 0;
    for (Map.Entry<Integer, IntSet> move : moves(states, domain).entrySet()) {
      if (move.getKey() > covered) {
        nodes.run(mark, move.getKey(), Diagram.FALSE);
      }
      covered = move.getKey() + 1;
      nodes.run(mark, covered, build(level + 1, Scopes.sorted(move.getValue().toIntArray())));
    }
    if (covered < domain.size()) {
      nodes.run(mark, domain.size(), Diagram.FALSE);
    }
    int node = nodes.close(mark);
    built.put(key, node);
    return node;
  }

  /** The next states for each value index that has any. */
  private SortedMap<Integer, IntSet> moves(int[] states, Domain domain) {
    SortedMap<Integer, IntSet> moves = new TreeMap<>();
    for (int state : states) {
      for (int at : outgoing.getOrDefault(state, new IntArrayList())) {
        meter.spend(16);
        int index = domain.indexOf(automaton.transitions()[at + 1]);
        if (index >= 0) {
          moves
              .computeIfAbsent(index, value -> new IntOpenHashSet())
              .add(automaton.transitions()[at + 2]);
        }
      }
    }
    return moves;
  }
}
