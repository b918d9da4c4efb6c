package org.hyperjoin.cli.line;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arguments and options of one command. It reads a plain command line itself, because loading
 * picocli takes a third of a short run. Every other line, and all help and errors, go to picocli.
 */
public final class Syntax {
  /** How many values an option takes. */
  public enum Kind {
    TOGGLE,
    VALUE,
    REPEATABLE
  }

  /**
   * An option.
   *
   * @param names the first is the one that commands ask for
   * @param words the values that it takes, if they are few
   */
  public record Option(
      List<String> names, Kind kind, String label, List<String> words, String description) {}

  /** A required argument, or with {@code several} all that are left. */
  public record Positional(String label, boolean several, String description) {}

  /** A command line as it was read, with the values of each option under its first name. */
  public record Line(List<String> positionals, Map<String, List<String>> options) {}

  public final List<Positional> positionals = new ArrayList<>();
  public final List<Option> options = new ArrayList<>();
  public final List<String> footer = new ArrayList<>();

  @Nullable Option find(String name) {
    for (Option option : options) {
      if (option.names().contains(name)) {
        return option;
      }
    }
    return null;
  }

  /**
   * Returns null unless each word is an argument, an option's whole name, or a value without a
   * leading dash.
   */
  public @Nullable Line readPlain(List<String> words) {
    Line line = new Line(new ArrayList<>(), new HashMap<>());
    Iterator<String> rest = words.iterator();
    while (rest.hasNext()) {
      String word = rest.next();
      if (isValue(word)) {
        line.positionals().add(word);
      } else if (!take(find(word), rest, line.options())) {
        return null;
      }
    }
    return line.positionals().size() == positionals.size() ? line : null;
  }

  private static boolean isValue(String word) {
    return !word.startsWith("-") || word.equals("-");
  }

  private static boolean take(
      @Nullable Option option, Iterator<String> rest, Map<String, List<String>> taken) {
    if (option == null || (option.kind() != Kind.TOGGLE && !rest.hasNext())) {
      return false;
    }
    String value = option.kind() == Kind.TOGGLE ? "true" : rest.next();
    List<String> values = new ArrayList<>(taken.getOrDefault(option.names().get(0), List.of()));
    values.add(value);
    taken.put(option.names().get(0), values);
    return isValue(value) && (values.size() == 1 || option.kind() == Kind.REPEATABLE);
  }
}
