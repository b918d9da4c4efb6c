package org.hyperjoin;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.hyperjoin.answers.analyse.FeatureTree;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.base.Ranges;

/**
 * What a model says of how it is to be shown. Each text is empty where its author gave none.
 * Immutable.
 */
public final class Display {
  /** More about some values. The image is a path from the model's folder. */
  public record Note(List<Object> values, String description, String image) {}

  /** An option of which from {@code least} to {@code most} values are chosen together. */
  public record MultipleChoice(String name, String title, int least, int most) {}

  /**
   * Features under one parent.
   *
   * @param kind {@code mandatory}, {@code optional}, {@code alternative}, {@code or}, or a
   *     cardinality
   */
  public record FeatureGroup(String kind, List<String> members) {}

  private final Problem problem;
  private final ProductDetails details;

  private Display(Problem problem) {
    this.problem = problem;
    details = problem.head().catalog().details();
  }

  /** That of a problem. */
  public static Display of(Problem problem) {
    return new Display(problem);
  }

  /**
   * Those of {@code title}, {@code currency}, {@code locale}, {@code colour} and {@code logo} that
   * are given. The amounts may give the currency.
   */
  public Map<String, String> settings() {
    return Collections.unmodifiableMap(new TreeMap<>(details.settings()));
  }

  /** The decimals of the currency's smallest unit: none for yen, and two if it is not known. */
  public int decimals() {
    return details.decimals();
  }

  /** The variables that a solution is shown with: all, but of a MiniZinc model its output. */
  public List<String> variables() {
    return Arrays.stream(problem.head().presented())
        .mapToObj(variable -> problem.head().variables().get(variable).name())
        .toList();
  }

  /**
   * Whether the options were declared for people, by an options sheet or by {@link
   * ProblemBuilder#option}.
   */
  public boolean isProduct() {
    return problem.head().catalog().isProduct();
  }

  private int number(String variable) {
    return problem.loaded().names().variable(variable);
  }

  private Optional<Catalog.Option> option(String variable) {
    int number = number(variable);
    return isProduct()
        ? Optional.of(problem.head().catalog().options().get(number))
        : Optional.empty();
  }

  /** The section of a page that an option stands in, if its author gave one. */
  public Optional<String> group(String variable) {
    return option(variable).map(Catalog.Option::group).filter(group -> !group.isEmpty());
  }

  /** In a feature model, the feature above another. */
  public Optional<String> parent(String variable) {
    return Optional.ofNullable(problem.head().catalog().parents().get(number(variable)))
        .map(parent -> problem.head().variables().get(parent).name());
  }

  /** The default of an option, if it has one. */
  public Optional<Object> defaultValue(String variable) {
    return option(variable)
        .filter(option -> option.preset() >= 0)
        .map(
            option ->
                problem.shown(number(variable), option.values().get(option.preset()).value()));
  }

  /** What a page shows for those values of an option that have a label. */
  public Map<Object, String> labels(String variable) {
    int number = number(variable);
    Map<Object, String> labels = new LinkedHashMap<>();
    option(variable).stream()
        .flatMap(option -> option.values().stream())
        .filter(value -> !value.label().isEmpty())
        .forEach(value -> labels.put(problem.shown(number, value.value()), value.label()));
    return Collections.unmodifiableMap(labels);
  }

  /** Whether the model is a CNF, whose variables are each there or not. */
  public boolean isCnf() {
    return problem.head().cnf();
  }

  /** Every image that the model names, the logo included. */
  public Set<String> images() {
    return Collections.unmodifiableSet(details.images());
  }

  private ProductDetails.OptionDisplay display(String variable) {
    return details.display(number(variable));
  }

  /**
   * What to call a variable. For one of a multiple choice, that is the value which it stands for.
   */
  public String title(String variable) {
    return display(variable).title();
  }

  /** What follows a variable's numbers. */
  public String unit(String variable) {
    return display(variable).unit();
  }

  /**
   * Whether a variable has a condition, so that its value {@code n/a} means that it is not there.
   */
  public boolean isConditional(String variable) {
    return display(variable).absent() >= 0;
  }

  /** The option of which a variable stands for one value, if it does. */
  public Optional<MultipleChoice> multipleChoice(String variable) {
    return Optional.ofNullable(display(variable).choose())
        .map(
            choose ->
                new MultipleChoice(choose.option(), choose.title(), choose.least(), choose.most()));
  }

  /** The descriptions and images of a variable's values. */
  public List<Note> notes(String variable) {
    int number = number(variable);
    return display(variable).notes().stream()
        .map(
            note ->
                new Note(
                    Arrays.stream(Ranges.values(note.values()))
                        .mapToObj(value -> problem.shown(number, value))
                        .toList(),
                    note.description(),
                    note.image()))
        .toList();
  }

  /** The unit of each derived number, by its name. */
  public Map<String, String> derivedUnits() {
    Map<String, String> units = new LinkedHashMap<>();
    details.derived().forEach(number -> units.put(number.name(), number.unit()));
    return Collections.unmodifiableMap(units);
  }

  /** The groups of a feature model, and none for any other. */
  public List<FeatureGroup> featureGroups() {
    List<String> names = problem.variables();
    return problem.head().catalog().parents().isEmpty()
        ? List.of()
        : Calls.deeply(() -> new FeatureTree(problem.loaded().model()).groups()).stream()
            .map(
                group ->
                    new FeatureGroup(
                        group.kind(), group.members().stream().map(names::get).toList()))
            .toList();
  }
}
