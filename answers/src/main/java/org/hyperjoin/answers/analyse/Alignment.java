package org.hyperjoin.answers.analyse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Stream;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;
import org.hyperjoin.relational.budget.BudgetedNetwork;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/** Matches the variables and values of two models by their names. */
final class Alignment {
  /**
   * One network for the rules of both. The first model's variables keep their numbers.
   *
   * @param images where each shared variable of the second lies
   */
  record Joint(BudgetedNetwork network, BitSet hidden, int[] images) {}

  // The shared variables, in each model and in the same order.
  final int[] before;
  final int[] after;

  final Model old;
  final Model fresh;

  /**
   * For each shared variable, the values that both have, as the first and as the second numbers
   * them.
   */
  private final List<Map<Integer, Integer>> pairs = new ArrayList<>();

  Alignment(Model old, Model fresh) {
    this.old = old;
    this.fresh = fresh;
    Names names = new Names(fresh);
    Map<Integer, Integer> shared = new LinkedHashMap<>();
    for (int variable = 0; variable < old.variables().size(); variable++) {
      String name = old.variables().get(variable).name();
      int other = names.find(name);
      // A named variable of a CNF also answers to its number, which is no sign that it is the same.
      if (other >= 0
          && Spelling.loose(fresh.variables().get(other).name()).equals(Spelling.loose(name))) {
        shared.putIfAbsent(other, variable);
      }
    }
    before = shared.values().stream().mapToInt(Integer::intValue).toArray();
    after = shared.keySet().stream().mapToInt(Integer::intValue).toArray();
    for (int i = 0; i < before.length; i++) {
      Map<Integer, Integer> matched = new LinkedHashMap<>();
      Set<Integer> used = new HashSet<>();
      for (int value : old.variables().get(before[i]).values()) {
        OptionalInt other = names.find(after[i], old.text(before[i], value));
        if (other.isPresent() && used.add(other.getAsInt())) {
          matched.put(value, other.getAsInt());
        }
      }
      pairs.add(matched);
    }
  }

  /** By shared variable, the live values of one model that are not live in the other. */
  Map<Integer, int[]> missing(Domain[] live, Domain[] others, boolean ofFirst) {
    Map<Integer, int[]> missing = new LinkedHashMap<>();
    for (int i = 0; i < before.length; i++) {
      int own = (ofFirst ? before : after)[i];
      Domain other = others[(ofFirst ? after : before)[i]];
      int[] common =
          pairs.get(i).entrySet().stream()
              .filter(pair -> other.indexOf(ofFirst ? pair.getValue() : pair.getKey()) >= 0)
              .mapToInt(pair -> ofFirst ? pair.getKey() : pair.getValue())
              .toArray();
      int[] values =
          Ranges.values(Ranges.intersect(live[own].ranges(), Ranges.complement(Ranges.of(common))));
      if (values.length > 0) {
        missing.put(own, values);
      }
    }
    return missing;
  }

  /**
   * A shared variable is one variable where both models number its values alike, and otherwise two
   * that a table ties together.
   */
  Joint joined(BudgetedNetwork one, BudgetedNetwork another) {
    Network first = one.rest();
    Network second = another.rest();
    List<Domain> domains = new ArrayList<>(Arrays.asList(first.domains()));
    List<Factor> factors = new ArrayList<>(first.factors());
    BitSet hidden = NarrowedProblem.hidden(before, old, first);
    BitSet alsoHidden = NarrowedProblem.hidden(after, fresh, second);
    int[] images = new int[second.domains().length];
    Arrays.fill(images, -1);
    for (int i = 0; i < before.length; i++) {
      Domain own = first.domains()[before[i]];
      if (own.equals(second.domains()[after[i]])
          && pairs.get(i).size() == own.size()
          && pairs.get(i).entrySet().stream()
              .allMatch(pair -> pair.getKey().equals(pair.getValue()))) {
        images[after[i]] = before[i];
      } else {
        Domain other = second.domains()[after[i]];
        TableBuilder tie = new TableBuilder(2);
        pairs.get(i).forEach((value, match) -> tie.add(own.indexOf(value), other.indexOf(match)));
        images[after[i]] = domains.size();
        factors.add(new Factor.Tabular(new int[] {before[i], domains.size()}, tie.build(true), -1));
        domains.add(other);
      }
    }
    for (int variable = 0; variable < images.length; variable++) {
      if (images[variable] < 0) {
        images[variable] = domains.size();
        hidden.set(domains.size(), alsoHidden.get(variable));
        domains.add(second.domains()[variable]);
      }
    }
    second.factors().forEach(factor -> factors.add(factor.renamed(variable -> images[variable])));
    return new Joint(
        new BudgetedNetwork(
            new Network(domains.toArray(new Domain[0]), factors),
            Stream.concat(
                    one.budgets().stream(),
                    another.budgets().stream().map(budget -> budget.renamed(images)))
                .toList()),
        hidden,
        Scopes.pick(images, after));
  }
}
