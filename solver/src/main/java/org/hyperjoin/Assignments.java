package org.hyperjoin;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.formats.SolutionReader;
import org.hyperjoin.formats.features.ConfigurationReader;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.check.AssignmentCheck;
import org.hyperjoin.options.Options;

/** Reads the files that give values to variables: solutions, and configurations of features. */
final class Assignments {
  private Assignments() {}

  /** Reads a file under the default options. */
  static Map<String, String> read(Function<ReadSettings, Map<String, String>> reading) {
    return Calls.read(Options.defaults(), new ArrayList<>(), reading);
  }

  /** The values that a file gives, and no others. */
  static Map<String, String> given(Source source, Problem problem) throws IOException {
    Names names = problem.loaded().names();
    return ConfigurationReader.isOne(source, names)
        ? named(ConfigurationReader.read(source, names), problem)
        : SolutionReader.read(source, problem.head());
  }

  /**
   * The values of a whole solution. The abstract features that a configuration leaves open get any
   * values that make it valid, if there are such.
   */
  static Map<String, String> whole(Source source, Problem problem) throws IOException {
    Model head = problem.head();
    if (!ConfigurationReader.isOne(source, problem.loaded().names())) {
      return SolutionReader.read(source, head);
    }
    Map<Integer, String> decided = ConfigurationReader.read(source, problem.loaded().names());
    Map<Integer, String> whole = ConfigurationReader.completed(decided, head);
    List<Integer> open =
        head.catalog().traits().abstracts().stream()
            .filter(feature -> !decided.containsKey(feature))
            .toList();
    if (!open.isEmpty() && Hyperjoin.check(problem, named(whole, problem)).isPresent()) {
      List<Selection> choices = new ArrayList<>(problem.narrowed().choices());
      Map<Integer, String> fixed = new HashMap<>(whole);
      open.forEach(fixed::remove);
      fixed.forEach(
          (variable, text) ->
              problem
                  .loaded()
                  .names()
                  .find(variable, text)
                  .ifPresent(value -> choices.add(Selection.of(variable, value, value))));
      NarrowedProblem narrowed = new NarrowedProblem(problem.loaded(), choices, head.tally());
      Calls.ask(problem, Options.defaults(), session -> Queries.solve(narrowed, session))
          .ifPresent(
              values ->
                  open.forEach(feature -> whole.put(feature, Integer.toString(values[feature]))));
    }
    return named(whole, problem);
  }

  /**
   * What is wrong with an assignment. That of a flattened model gives only its output, so a search
   * finds values for the rest.
   */
  static Optional<String> firstFault(Problem problem, Map<String, ?> assignment) {
    Names names = problem.loaded().names();
    Map<String, Object> whole = new LinkedHashMap<>(assignment);
    Model head = problem.head();
    if (head.presented().length < head.variables().size()
        && Arrays.stream(head.presented())
            .allMatch(variable -> assignment.containsKey(head.variables().get(variable).name()))
        && assignment.entrySet().stream()
            .allMatch(
                given ->
                    names
                        .find(names.variable(given.getKey()), given.getValue().toString())
                        .isPresent())) {
      Problem chosen = problem.assume(assignment);
      Optional<int[]> values =
          Calls.ask(
              problem, Options.defaults(), session -> Queries.solve(chosen.narrowed(), session));
      if (values.isEmpty()) {
        Explanation why = Hyperjoin.explain(chosen, Options.defaults()).orElseThrow();
        return Optional.of(
            String.join(" ", why.choices()) + " breaks " + String.join("; ", why.constraints()));
      }
      for (int variable = 0; variable < head.variables().size(); variable++) {
        whole.putIfAbsent(
            head.variables().get(variable).name(), head.text(variable, values.get()[variable]));
      }
    }
    return Calls.deeply(() -> AssignmentCheck.firstFault(problem.narrowed().model(), names, whole));
  }

  private static Map<String, String> named(Map<Integer, String> values, Problem problem) {
    Map<String, String> named = new LinkedHashMap<>();
    values.forEach(
        (variable, text) -> named.put(problem.head().variables().get(variable).name(), text));
    return named;
  }
}
