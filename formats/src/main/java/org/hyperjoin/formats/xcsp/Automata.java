package org.hyperjoin.formats.xcsp;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.base.Ranges;

/** Reads {@code regular} and {@code mdd}, which is an automaton that leaves its ends unnamed. */
final class Automata {
  private Automata() {}

  static Constraint read(String name, Element element, TermParser terms, ModelBuilder model) {
    int[] scope = terms.variables(terms.list(element.child("list").text()));
    Map<String, Integer> states = new HashMap<>();
    ToIntFunction<String> state =
        label -> states.computeIfAbsent(label.strip(), fresh -> states.size());
    IntArrayList transitions = new IntArrayList();
    IntSet sources = new IntOpenHashSet();
    IntSet targets = new IntOpenHashSet();
    for (String written :
        terms.withLiterals(element.child("transitions").text()).split("\\)", -1)) {
      if (written.isBlank()) {
        continue;
      }
      int first = written.indexOf(',');
      int last = written.lastIndexOf(',');
      if (!written.strip().startsWith("(") || first == last) {
        throw new InputException(
            "expected a transition such as (a,0,b) but found " + Words.quote(written.strip()));
      }
      int from =
          state.applyAsInt(
              written.substring(
                  written.indexOf('(') + 1,
                  first < written.indexOf('(') ? written.length() : first));
      int to = state.applyAsInt(written.substring(last + 1));
      sources.add(from);
      targets.add(to);
      for (int value : values(written.substring(first + 1, last).strip(), scope, model)) {
        transitions.addElements(transitions.size(), new int[] {from, value, to});
      }
    }
    if (element.name.equals("regular")) {
      List<String> starts = Words.of(element.child("start").text());
      if (starts.size() != 1) {
        throw new InputException("<regular> needs one start state");
      }
      return new Constraint.Automaton(
          name,
          scope,
          state.applyAsInt(starts.get(0)),
          transitions.toIntArray(),
          Words.of(element.child("final").text()).stream().mapToInt(state).toArray());
    }
    int[] roots = sources.intStream().filter(node -> !targets.contains(node)).toArray();
    if (roots.length != 1) {
      throw new InputException("<mdd> needs one root, but has " + roots.length);
    }
    return new Constraint.Automaton(
        name,
        scope,
        roots[0],
        transitions.toIntArray(),
        targets.intStream().filter(node -> !sources.contains(node)).toArray());
  }

  /**
   * The values that a label stands for. Those of a range or a star are sought in the scope's
   * domains.
   */
  private static int[] values(String label, int[] scope, ModelBuilder model) {
    boolean symbolic = scope.length > 0 && model.variable(scope[0]).isSymbolic();
    if (label.isEmpty() || !(label.equals("*") || HybridCell.isOne(label))) {
      return new int[] {symbolic ? model.symbol(label) : Words.integer(label)};
    }
    IntArrayList all = new IntArrayList();
    Arrays.stream(scope)
        .mapToObj(variable -> model.variable(variable).domain())
        .distinct()
        .forEach(domain -> all.addElements(all.size(), domain.ranges()));
    if (label.equals("*")) {
      return Ranges.values(Ranges.union(all));
    }
    HybridCell.Values values = (HybridCell.Values) HybridCell.parse(label, false, model);
    if (values.symbolic() != symbolic) {
      throw new InputException(
          "the label " + Words.quote(label) + " has values of another type than the variables");
    }
    return Ranges.values(Ranges.intersect(Ranges.union(all), values.ranges()));
  }
}
