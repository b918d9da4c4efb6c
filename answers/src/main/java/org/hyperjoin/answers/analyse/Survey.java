package org.hyperjoin.answers.analyse;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.explain.Explainer;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;

/**
 * What an analyst asks first of a model, by the names that users know. A variable of the values 0
 * and 1 is a feature, and goes by its name. A value of any other goes by {@code name=value}.
 */
public final class Survey {
  private final NarrowedProblem problem;
  private final Model model;
  private final Domain[] live;
  private final FeatureTree tree;
  private final List<Selection> core = new ArrayList<>();
  private final List<Selection> dead = new ArrayList<>();
  private final List<Integer> falseOptional;
  private final List<List<Value>> atomicSets;

  public Survey(NarrowedProblem problem, Session session) {
    this.problem = problem;
    model = problem.loaded().model();
    live = Queries.liveValues(problem, session);
    tree = new FeatureTree(model);
    for (int variable : variables()) {
      Variable declared = model.variables().get(variable);
      int[] asked = declared.isFlag() ? Ranges.of(1) : declared.domain().ranges();
      int[] gone = Ranges.minus(asked, live[variable].ranges());
      if (gone.length > 0) {
        dead.addAll(Lint.singledOut(variable, gone));
      }
      if (live[variable].size() == 1 && Ranges.contains(asked, live[variable].value(0))) {
        core.add(Selection.of(variable, live[variable].ranges()));
      }
    }
    session.run.monitor().phase("analysing");
    Anomalies anomalies = new Anomalies(problem, live, session);

    atomicSets = mayBeVoid() ? List.of() : anomalies.atomicSets();
    falseOptional =
        mayBeVoid()
            ? List.of()
            : anomalies.falseOptional(tree).stream()
                .filter(Scopes.bits(problem.shown())::get)
                .toList();
  }

  /** Whether there is no solution, or no variable to tell. */
  public boolean mayBeVoid() {
    return live.length == 0 || live[0].size() == 0;
  }

  /** The shown variables, but for those that hold the number or string of a typed feature. */
  public int[] variables() {
    return Arrays.stream(Scopes.sorted(problem.shown()))
        .filter(variable -> model.catalog().featureOf(variable) == variable)
        .toArray();
  }

  /** The name of a variable with some of its values, as {@link Ranges}. */
  public String name(int variable, int... values) {
    int named = model.catalog().traits().values().getOrDefault(variable, variable);
    return model.variables().get(named).name()
        + (model.variables().get(variable).isFlag() ? "" : "=" + model.text(variable, values));
  }

  private String name(Selection values) {
    return name(values.variable(), values.values());
  }

  private String name(Value value) {
    return name(value.selection(true));
  }

  public List<String> core() {
    return core.stream().map(this::name).toList();
  }

  public List<String> dead() {
    return dead.stream().map(this::name).toList();
  }

  public List<String> falseOptional() {
    return falseOptional.stream().map(feature -> name(feature, 1, 1)).toList();
  }

  public List<List<String>> atomicSets() {
    return atomicSets.stream().map(set -> set.stream().map(this::name).toList()).toList();
  }

  /** A line for each feature or value, with its findings and the choices that they rule out. */
  public List<Line> lines() {
    Map<String, Line> lines = new LinkedHashMap<>();
    Map<Integer, String> kinds = new HashMap<>();
    tree.groups()
        .forEach(group -> group.members().forEach(member -> kinds.put(member, group.kind())));
    Function<Selection, List<Claim>> claimsOn =
        values ->
            lines
                .computeIfAbsent(
                    name(values), name -> new Line(name, values.variable(), "", new ArrayList<>()))
                .claims();
    for (int variable : variables()) {
      if (model.variables().get(variable).isFlag()) {
        String name = name(variable, 1, 1);
        lines.put(
            name, new Line(name, variable, kinds.getOrDefault(variable, ""), new ArrayList<>()));
      }
    }
    for (Selection values : core) {
      Selection without = Selection.of(values.variable(), Ranges.complement(values.values()));
      claimsOn
          .apply(values)
          .add(claim("core", inherits(values.variable(), true), List.of(without)));
    }
    for (Selection values : dead) {
      claimsOn
          .apply(values)
          .add(claim("dead", inherits(values.variable(), false), List.of(values)));
    }
    for (int feature : falseOptional) {
      Selection parent = Selection.of(requireNonNull(model.catalog().parents().get(feature)), 1, 1);
      claimsOn
          .apply(Selection.of(feature, 1, 1))
          .add(claim("false-optional", "", List.of(parent, Selection.of(feature, 0, 0))));
    }
    for (int number = 1; number <= atomicSets.size(); number++) {
      List<Value> set = atomicSets.get(number - 1);
      for (Value member : set) {
        claimsOn.apply(member.selection(true)).add(atomic(number, set.get(0), member));
      }
    }
    return lines.values().stream().sorted(Comparator.comparing(Line::variable)).toList();
  }

  /** A feature or a value, with the kind of its group in a feature model. */
  public record Line(String name, int variable, String group, List<Claim> claims) {}

  /**
   * A finding.
   *
   * @param set the number of its atomic set, or 0
   * @param lead the reason if it is plain, and otherwise what the constraints are to explain
   * @param refuted the sets of choices that clash, for which constraints are to be named
   */
  public record Claim(String kind, int set, String lead, List<List<Selection>> refuted) {}

  private static Claim claim(String kind, String plain, List<Selection> refuted) {
    return new Claim(kind, 0, plain, plain.isEmpty() ? List.of(refuted) : List.of());
  }

  /** The reason why a feature is core or dead, if the tree alone passes that down to it. */
  private String inherits(int feature, boolean isCore) {
    Integer parent = model.catalog().parents().get(feature);
    if (parent == null) {
      return isCore && tree.isMandatory(feature) ? "It is the root." : "";
    }
    if (isCore) {
      return tree.isMandatory(feature) ? "It is mandatory below " + name(parent, 1, 1) + "." : "";
    }
    return live[parent].indexOf(1) < 0 ? "Its parent " + name(parent, 1, 1) + " is dead." : "";
  }

  private Claim atomic(int number, Value first, Value member) {
    String plain =
        member.equals(first) ? "It is the first of the set." : inherits(member.variable(), true);
    return plain.isEmpty()
        ? new Claim(
            "atomic",
            number,
            "It comes and goes with " + name(first) + ".",
            List.of(
                List.of(first.selection(true), member.selection(false)),
                List.of(member.selection(true), first.selection(false))))
        : new Claim("atomic", number, plain, List.of());
  }

  /** Names the constraints behind each claim, and hands them over as they are found. */
  public void explain(List<Line> lines, Session session, BiConsumer<Claim, List<String>> found) {
    session.run.monitor().phase("explaining");
    Explainer explainer = new Explainer(problem.model(), session);
    lines.stream()
        .flatMap(line -> line.claims().stream())
        .filter(claim -> !claim.refuted().isEmpty())
        .sorted(Comparator.comparing(claim -> claim.set() > 0))
        .forEach(
            claim ->
                found.accept(
                    claim,
                    claim.refuted().stream()
                        .flatMap(choices -> explainer.reasons(choices).stream())
                        .distinct()
                        .toList()));
  }
}
