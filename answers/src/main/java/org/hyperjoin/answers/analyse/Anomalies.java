package org.hyperjoin.answers.analyse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * The standard analyses of a feature model, which need no compiling. In any other model, each value
 * of a variable takes the part of a feature.
 */
public final class Anomalies {
  /** The values of a variable with more, such as a length, are not compared for atomic sets. */
  private static final int MOST_COMPARED_VALUES = 256;

  /**
   * Random solutions split the candidates for as long as each makes this many new classes, or as
   * many as there were.
   */
  private static final int LEAST_STIRRED_APART = 8;

  /**
   * A larger class is mostly of features that are seldom chosen. One solution with its first tells
   * that from all the rest, and spares going through them.
   */
  private static final int MOST_PROVED_UNSPLIT = 16;

  private final NarrowedProblem problem;
  private final Model model;
  private final Domain[] live;
  private final Session session;
  private @Nullable Implications implications;

  /** Takes the live values of a problem that has solutions. */
  public Anomalies(NarrowedProblem problem, Domain[] live, Session session) {
    this.problem = problem;
    this.live = live;
    this.session = session;
    model = problem.loaded().head();
  }

  private Implications implications() {
    if (implications == null) {
      implications = Implications.of(problem, live, session);
    }
    return implications;
  }

  /** The features that the tree leaves open, but that are there whenever their parent is. */
  public List<Integer> falseOptional(FeatureTree tree) {
    Map<Integer, List<Value>> children = new TreeMap<>();
    new TreeMap<>(model.catalog().parents())
        .forEach(
            (feature, parent) -> {
              if (model.catalog().featureOf(feature) == feature
                  && !tree.isMandatory(feature)
                  && live[feature].indexOf(1) >= 0) {
                children
                    .computeIfAbsent(parent, fresh -> new ArrayList<>())
                    .add(new Value(feature, 1));
              }
            });
    List<Integer> found = new ArrayList<>();
    children.forEach(
        (parent, optional) ->
            implications()
                .following(new Value(parent, 1), true, optional, child -> true)
                .forEach(child -> found.add(child.variable())));
    Collections.sort(found);
    return found;
  }

  /** The sets of two or more values that are in some solutions but not all, and always together. */
  public List<List<Value>> atomicSets() {
    List<Value> open = openValues();
    Partition partition = new Partition(open);
    Implications proofs = implications();
    proofs.listen(partition::split);
    for (int before = 0; partition.size() - before >= Math.min(before, LEAST_STIRRED_APART); ) {
      before = partition.size();
      proofs.stir(open);
      proofs.stir(open);
      open = open.stream().filter(value -> partition.classOf(value).size() > 1).toList();
    }
    List<List<Value>> sets = new ArrayList<>();
    for (Value leader : open) {
      if (partition.classOf(leader).size() > MOST_PROVED_UNSPLIT) {
        proofs.flip(leader);
      }
      List<Value> set = List.copyOf(partition.classOf(leader));
      session.run.meter().add(16L * set.size());
      for (boolean holds : List.of(true, false)) {
        set =
            set.size() < 2
                ? set
                : proofs.following(
                    leader, holds, set, other -> partition.classOf(leader).contains(other));
      }
      set.forEach(partition::remove);
      if (set.size() > 1) {
        sets.add(
            set.stream()
                .sorted(Comparator.comparing(Value::variable).thenComparing(Value::value))
                .toList());
      }
    }
    return sets;
  }

  private List<Value> openValues() {
    List<Value> open = new ArrayList<>();
    for (int variable : Scopes.sorted(problem.shown())) {
      if (live[variable].size() > 1
          && live[variable].size() <= MOST_COMPARED_VALUES
          && model.catalog().featureOf(variable) == variable) {
        for (int value :
            model.variables().get(variable).isFlag()
                ? new int[] {1}
                : Ranges.values(live[variable].ranges())) {
          open.add(new Value(variable, value));
        }
      }
    }
    return open;
  }
}
