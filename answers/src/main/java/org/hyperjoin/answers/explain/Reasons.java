package org.hyperjoin.answers.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ProductDetails;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.base.Ranges;

/** Puts a constraint behind a clash into words, for the model's author or for a customer. */
record Reasons(Model model) {
  /** More rows would not be read. */
  private static final int MOST_ROWS = 10;

  /** No rule is without one of these. */
  private static final Pattern RULE = Pattern.compile("(?i)[=<>≤≥≠]|\\bin\\h*\\(|\\bhas\\b");

  /** Its name, and for a table the rows that matter with their message. */
  String forAuthor(int constraint, List<Integer> rows) {
    String name = model.constraints().get(constraint).name();
    Catalog.Origin origin = model.catalog().origins().get(constraint);
    if (origin == null || rows.isEmpty()) {
      return name;
    }
    return name
        + (rows.size() == 1 ? ", row " : ", rows ")
        + rows.stream()
            .limit(MOST_ROWS)
            .map(row -> Integer.toString(origin.lines()[row]))
            .collect(Collectors.joining(", "))
        + (rows.size() > MOST_ROWS ? " and " + (rows.size() - MOST_ROWS) + " more" : "")
        + message(constraint, rows).map(text -> ": " + text).orElse("");
  }

  /**
   * Its message, or else a sentence about the choices. A rule's text may tell of the seller's
   * costs.
   */
  String forCustomers(int constraint, List<Integer> rows, List<Selection> choices) {
    return model.cnf()
        ? clause(model.constraints().get(constraint))
        : message(constraint, rows).orElseGet(() -> sentence(choices));
  }

  /** Such as "Heating and Roof need Battery or Mains". A clause is a table of one forbidden row. */
  private String clause(Constraint constraint) {
    if (!(constraint instanceof Constraint.Extension clause)
        || clause.table().allowed()
        || clause.table().rows() != 1) {
      return Arrays.stream(constraint.scope())
          .mapToObj(variable -> model.variables().get(variable).name())
          .collect(Collectors.joining(", ", "A rule on ", ""));
    }
    List<String> given = new ArrayList<>();
    List<String> needed = new ArrayList<>();
    for (int place = 0; place < clause.scope().length; place++) {
      (clause.table().cell(0, place) == 1 ? given : needed)
          .add(model.variables().get(clause.scope()[place]).name());
    }
    String all = String.join(" and ", given);
    String any = String.join(" or ", needed);
    if (given.isEmpty()) {
      return needed.isEmpty() ? "A clause is empty" : any + " is always there";
    }
    return needed.isEmpty()
        ? all + (given.size() == 1 ? " is never there" : " do not go together")
        : all + (given.size() == 1 ? " needs " : " need ") + any;
  }

  private Optional<String> message(int number, List<Integer> rows) {
    Catalog.Origin origin = model.catalog().origins().get(number);
    if (origin == null) {
      return Optional.empty();
    }
    if (origin.messages().isEmpty()) {
      // Before version 9, a compiled file has a rule's message or else its text as its name.
      return Optional.of(model.constraints().get(number))
          .filter(
              rule ->
                  rule instanceof Constraint.Formula
                      && !model.catalog().details().implicit().contains(number))
          .map(Constraint::name)
          .filter(name -> !RULE.matcher(name).find());
    }
    return (rows.isEmpty() ? origin.messages().stream() : rows.stream().map(origin.messages()::get))
        .filter(text -> !text.isEmpty())
        .findFirst();
  }

  private String sentence(List<Selection> choices) {
    if (choices.isEmpty()) {
      return "No product is offered";
    }
    List<String> others = choices.stream().skip(1).map(this::phrase).toList();
    return "The "
        + phrase(choices.get(0))
        + " is not offered"
        + (others.isEmpty() ? "" : " with the " + String.join(" and the ", others));
  }

  /** Such as "top Solid oak", from the option's title and the value's label. */
  private String phrase(Selection choice) {
    int variable = choice.variable();
    ProductDetails.OptionDisplay display = model.catalog().details().display(variable);
    String value = model.text(variable, choice.values());
    if (display.choose() != null) {
      return (value.equals("yes") ? "choice of " : "choice of no ") + display.title();
    }
    String label =
        model.catalog().options().get(variable).values().stream()
            .filter(
                shown ->
                    Arrays.equals(Ranges.of(shown.value()), choice.values())
                        && !shown.label().isEmpty())
            .map(Catalog.Value::label)
            .findFirst()
            .orElse(
                (value.replace("|", " or ").replace("..", " to ") + " " + display.unit()).strip());
    String title =
        display.title().isEmpty() ? model.variables().get(variable).name() : display.title();
    // A capital that begins an ordinary word would look odd within a sentence.
    String noun =
        title.matches("\\p{Lu}\\p{Ll}.*")
            ? Character.toLowerCase(title.charAt(0)) + title.substring(1)
            : title;
    return switch (value) {
      case "yes" -> "choice of " + noun;
      case "no" -> "choice of no " + noun;
      default -> noun + " " + label;
    };
  }
}
