package org.hyperjoin.service.json;

import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Problem;

/** What a page needs to know of a problem before the first click. */
public final class Description {
  private Description() {}

  public static Map<String, Object> of(String name, int edition, Problem problem) {
    return Json.object(
        "name",
        name,
        "edition",
        edition,
        "options",
        problem.variables().stream().map(variable -> option(problem, variable)));
  }

  private static Map<String, Object> option(Problem problem, String name) {
    Map<String, Object> option = Json.object("name", name, "values", problem.values(name));
    if (problem.isProduct()) {
      option.put("declared", true);
    }
    problem.group(name).ifPresent(group -> option.put("group", group));
    problem.parent(name).ifPresent(parent -> option.put("parent", parent));
    problem.defaultValue(name).ifPresent(value -> option.put("default", value));
    Optional.of(problem.labels(name))
        .filter(labels -> !labels.isEmpty())
        .ifPresent(labels -> option.put("labels", labels));
    return option;
  }
}
