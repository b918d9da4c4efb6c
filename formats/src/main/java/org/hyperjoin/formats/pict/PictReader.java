package org.hyperjoin.formats.pict;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.base.Rational;

/** Reads a PICT model: a line for each parameter, and then the constraints. */
public final class PictReader {
  private static final Pattern CONSTRAINT =
      Pattern.compile("(?i)(\\(|\\s|IF\\b|NOT\\b)*+(\\[|Is(Negative|Positive)\\s*\\(|$).*");

  private static final Pattern LIKELY_PARAMETER =
      Pattern.compile("[\\p{L}$_][^:,;\\t\"]*\\s*:[^;]+");
  private static final Pattern WEIGHTED =
      Pattern.compile("(.*?)\\s*\\(\\s*\\+?0*[1-9]\\d*(\\.\\d*)?\\s*\\)");

  private static final Pattern ORDERED = Pattern.compile("([^@]*?)\\s*@\\s*\\d+(\\.\\d*)?");
  private static final Pattern SUB_MODEL = Pattern.compile("\\{[^{}]+}\\s*(@\\s*\\d+)?");

  private final Source source;
  private final ModelBuilder model = new ModelBuilder();
  private final Map<String, Parameter> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Set<String> warned = new HashSet<>();
  private boolean hasOwnStrengths;
  private int line;

  private PictReader(Source source) {
    this.source = source;
  }

  /**
   * Whether text begins with two or more parameters of different names, of which some has a list.
   */
  public static boolean beginsLikePict(String head) {
    List<String> lines =
        head.lines()
            .map(String::strip)
            .filter(text -> !isIgnored(text))
            .takeWhile(text -> !CONSTRAINT.matcher(text).matches() && !text.startsWith("{"))
            .toList();
    // The last line of a long text may have been cut off.
    List<String> whole =
        lines.size() > 2 && head.endsWith(lines.get(lines.size() - 1))
            ? lines.subList(0, lines.size() - 1)
            : lines;
    return whole.stream().allMatch(LIKELY_PARAMETER.asMatchPredicate())
        && whole.stream().anyMatch(text -> text.contains(","))
        && whole.stream().map(text -> text.substring(0, text.indexOf(':'))).distinct().count()
            >= Math.max(2, whole.size());
  }

  private static boolean isIgnored(String line) {
    return line.isBlank() || line.strip().startsWith("#");
  }

  public static Model read(Source source) throws IOException {
    PictReader reader = new PictReader(source);
    StringBuilder constraints = new StringBuilder();
    int first = 0;
    for (String text = source.text().line(); text != null; text = source.text().line()) {
      reader.line = source.text().linesPassed();
      if (first == 0 && !isIgnored(text) && CONSTRAINT.matcher(text).matches()) {
        first = reader.line;
      }
      if (first > 0) {
        constraints.append(isIgnored(text) ? "" : text).append('\n');
      } else if (!isIgnored(text)) {
        try {
          reader.parameter(text.strip());
        } catch (HyperjoinException failure) {
          throw source.locate(reader.line, failure);
        }
      }
    }
    if (reader.parameters.isEmpty()) {
      throw source.error(1, "the model has no parameters");
    }
    new PictConstraints(constraints.toString(), first, reader.parameters, source)
        .addTo(reader.model);
    return reader
        .model
        .build(false)
        .withTally(new Tally(null, Map.of(), null, Rational.ONE, reader.hasOwnStrengths));
  }

  private void parameter(String text) {
    if (SUB_MODEL.matcher(text).matches()) {
      hasOwnStrengths = true;
      return;
    }
    // Without a colon, the name ends at the first comma.
    int colon = text.startsWith("{") ? -1 : text.indexOf(text.contains(":") ? ':' : ',');
    if (colon <= 0) {
      throw new InputException("expected a parameter, such as 'Size: 10, 20', or a constraint");
    }
    Matcher ordered = ORDERED.matcher(text.substring(0, colon).strip());
    hasOwnStrengths |= ordered.matches();
    String name = ordered.matches() ? ordered.group(1) : text.substring(0, colon).strip();
    if (name.startsWith("$")) {
      throw new UnsupportedException(
          "result parameters, such as '" + name + "', are not supported");
    }
    if (parameters.containsKey(name)) {
      throw new InputException("parameter '" + name + "' is declared twice");
    }
    Set<String> values = new LinkedHashSet<>();
    for (String written : text.substring(colon + 1).split(",", -1)) {
      for (String value : values(written.strip())) {
        if (!values.add(value)) {
          source.warn(line, "the value " + Words.quote(value) + " stands twice, and counts once");
        }
      }
    }
    if (values.equals(Set.of(""))) {
      throw new InputException("parameter '" + name + "' has no values");
    }
    parameters.put(name, Parameter.declare(name, List.copyOf(values), model));
  }

  /** One value, or with {@code <Name>} those of an earlier parameter. */
  private Collection<String> values(String written) {

    Parameter reused =
        written.startsWith("<") && written.endsWith(">")
            ? parameters.get(written.substring(1, written.length() - 1).strip())
            : null;
    if (reused != null) {
      return reused.values().values();
    }
    if (written.startsWith("~")) {
      throw new UnsupportedException(
          "negative values, such as "
              + Words.quote(written)
              + ", are not supported; drop the tilde, and say in constraints what it may go with");
    }
    Matcher weighted = WEIGHTED.matcher(written);
    String names = weighted.matches() ? weighted.group(1) : written;
    if (weighted.matches()) {
      warnOnce("weights are passed over, so no value is preferred");
    }
    if (names.contains("|")) {
      warnOnce("a value with aliases goes by its first name alone");
      return List.of(names.substring(0, names.indexOf('|')).strip());
    }
    return List.of(names);
  }

  private void warnOnce(String message) {
    if (warned.add(message)) {
      source.warn(line, message);
    }
  }
}
