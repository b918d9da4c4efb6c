package org.hyperjoin.service.json;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hyperjoin.Display;
import org.hyperjoin.Problem;

/** What a page needs to know of a problem before the first click. */
public final class Description {
  private Description() {}

  public static Map<String, Object> of(String name, int edition, Problem problem) {
    Display display = Display.of(problem);
    Map<String, Object> model =
        Json.object(
            "name",
            name,
            "edition",
            edition,
            "options",
            display.variables().stream()
                .map(variable -> shown(option(problem, display, variable), display, variable)));
    putIfAny(model, "settings", display.settings());
    model.put("decimals", display.decimals());
    putIfAny(model, "cnf", display.isCnf());
    putIfAny(model, "derived", display.derivedUnits());
    putIfAny(
        model,
        "groups",
        display.featureGroups().stream()
            .map(group -> Json.object("kind", group.kind(), "members", group.members()))
            .toList());
    return model;
  }

  private static void putIfAny(Map<String, Object> object, String field, Object value) {
    if (!List.of("", false, List.of(), Map.of()).contains(value)) {
      object.put(field, value);
    }
  }

  private static Map<String, Object> shown(
      Map<String, Object> option, Display display, String name) {
    putIfAny(option, "title", display.title(name));
    putIfAny(option, "unit", display.unit(name));
    putIfAny(option, "conditional", display.isConditional(name));
    display
        .multipleChoice(name)
        .ifPresent(
            choice ->
                option.put(
                    "choice",
                    Json.object(
                        "name",
                        choice.name(),
                        "title",
                        choice.title(),
                        "least",
                        choice.least(),
                        "most",
                        choice.most())));
    putIfAny(
        option,
        "notes",
        display.notes(name).stream()
            .map(
                note ->
                    Json.object(
                        "values",
                        note.values(),
                        "description",
                        note.description(),
                        "image",
                        note.image()))
            .toList());
    return option;
  }

  private static Map<String, Object> option(Problem problem, Display display, String name) {
    Map<String, Object> option = Json.object("name", name, "values", problem.values(name));
    if (display.isProduct()) {
      option.put("declared", true);
    }
    display.group(name).ifPresent(group -> option.put("group", group));
    display.parent(name).ifPresent(parent -> option.put("parent", parent));
    display.defaultValue(name).ifPresent(value -> option.put("default", value));
    Optional.of(display.labels(name))
        .filter(labels -> !labels.isEmpty())
        .ifPresent(labels -> option.put("labels", labels));
    return option;
  }
}
