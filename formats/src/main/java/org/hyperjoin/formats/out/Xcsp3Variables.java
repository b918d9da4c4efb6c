package org.hyperjoin.formats.out;

import java.io.IOException;
import java.io.Writer;
import java.text.Normalizer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;

/**
 * Declares variables in XCSP3. Runs of names such as {@code x[0][1]} become arrays again. A name or
 * symbol that XCSP3 does not allow is respelled, and a note keeps the original.
 */
final class Xcsp3Variables {
  private static final Pattern IDENTIFIER = Pattern.compile("[A-Za-z][A-Za-z0-9_]*");
  private static final Pattern SYMBOL = Pattern.compile("\\p{L}[\\p{L}0-9_]*");
  private static final Pattern CELL =
      Pattern.compile("([A-Za-z][A-Za-z0-9_]*)((?:\\[(?:0|[1-9][0-9]{0,6})\\])+)");
  private static final Set<String> KEYWORDS =
      Set.of(
          "neg abs add sub mul div mod sqr pow min max dist lt le ge gt ne eq set in not and or xor iff imp if card union inter diff sdiff hull djoint subset subseq supseq supset convex others"
              .split(" "));

  private final Model model;
  private final List<String> symbols;
  private final Writer out;
  private final String[] ids;
  private final Set<String> taken = new HashSet<>(KEYWORDS);
  private final Set<String> wanted = new HashSet<>();
  private final Map<Integer, String> symbolIds = new HashMap<>();

  /** The symbolic variables whose symbols are all integers, which are written as such. */
  private final BitSet numeric = new BitSet();

  Xcsp3Variables(Model model, boolean numberSymbols, Writer out) {
    this.model = model;
    symbols =
        numberSymbols
            ? IntStream.range(0, model.symbols().size()).mapToObj(Integer::toString).toList()
            : model.symbols();
    this.out = out;
    ids = new String[model.variables().size()];
    for (int variable = 0; variable < ids.length; variable++) {
      Variable declared = model.variables().get(variable);
      wanted.add(declared.name());
      numeric.set(
          variable,
          !declared.isSymbolic()
              || Arrays.stream(declared.values())
                  .allMatch(symbol -> symbols.get(symbol).matches("0|-?[1-9][0-9]{0,8}")));
    }
  }

  String id(int variable) {
    return ids[variable];
  }

  String value(int variable, int value) {
    String text =
        model.variables().get(variable).isSymbolic() ? symbols.get(value) : Integer.toString(value);
    if (numeric.get(variable) || SYMBOL.matcher(text).matches()) {
      return text;
    }
    return symbolIds.computeIfAbsent(
        value,
        symbol -> respell(text, "s", id -> symbols.contains(id) || symbolIds.containsValue(id)));
  }

  private static String respell(String text, String prefix, Predicate<String> isTaken) {
    String plain =
        Normalizer.normalize(text, Normalizer.Form.NFD)
            .replaceAll("\\p{M}", "")
            .replaceAll("[^A-Za-z0-9_]", "_");
    String base = IDENTIFIER.matcher(plain).matches() ? plain : prefix + plain;
    String id = base;
    for (int i = 2; isTaken.test(id); i++) {
      id = base + "_" + i;
    }
    return id;
  }

  /** A valid id that is not in use yet: the name itself where it can be. */
  String claim(String name, String prefix) {
    String id =
        IDENTIFIER.matcher(name).matches() && !taken.contains(name)
            ? name
            : respell(name, prefix, other -> taken.contains(other) || wanted.contains(other));
    taken.add(id);
    return id;
  }

  void write() throws IOException {
    int variable = 0;
    while (variable < ids.length) {
      int end = writeArray(variable);
      if (end == variable) {
        String name = model.variables().get(variable).name();
        ids[variable] = claim(name, "x");
        out.write(
            "    <var id=\""
                + ids[variable]
                + "\""
                + type(variable)
                + note(variable, variable + 1)
                + "> "
                + domain(variable)
                + " </var>\n");
      }
      variable = Math.max(end, variable + 1);
    }
  }

  private String note(int first, int end) {
    Set<String> changes = new LinkedHashSet<>();
    for (int variable = first; variable < end; variable++) {
      Variable declared = model.variables().get(variable);
      if (!ids[variable].equals(declared.name())) {
        changes.add(declared.name());
      }
      for (int symbol : declared.isSymbolic() ? declared.values() : new int[0]) {
        if (!value(variable, symbol).equals(model.text(variable, symbol))) {
          changes.add(value(variable, symbol) + "=" + model.text(variable, symbol));
        }
      }
    }
    return changes.isEmpty()
        ? ""
        : changes.stream()
            .map(ValueLines::escape)
            .collect(Collectors.joining(" ", " note=\"", "\""));
  }

  private String type(int variable) {
    return numeric.get(variable) ? "" : " type=\"symbolic\"";
  }

  private String domain(int variable) {
    Variable declared = model.variables().get(variable);
    if (!numeric.get(variable)) {
      return Arrays.stream(declared.values())
          .mapToObj(symbol -> value(variable, symbol))
          .collect(Collectors.joining(" "));
    }
    int[] ranges =
        declared.isSymbolic()
            ? Ranges.of(
                Arrays.stream(declared.values())
                    .map(symbol -> Integer.parseInt(symbols.get(symbol)))
                    .toArray())
            : declared.domain().ranges();
    // A variable without values is in a table without rows, so any value keeps the problem
    // unsatisfiable.
    StringJoiner text = new StringJoiner(" ").setEmptyValue("0");
    for (int i = 0; i < ranges.length; i += 2) {
      text.add(ranges[i] + (ranges[i] == ranges[i + 1] ? "" : ".." + ranges[i + 1]));
    }
    return text.toString();
  }

  /** Writes the array that begins at a variable, if one does, and returns the variable after it. */
  private int writeArray(int first) throws IOException {
    Matcher start = CELL.matcher(model.variables().get(first).name());
    if (!start.matches() || taken.contains(start.group(1)) || wanted.contains(start.group(1))) {
      return first;
    }
    int[] sizes = new int[indices(start).length];
    int[] previous = {-1};
    int end = first;
    for (; end < ids.length; end++) {
      Matcher cell = CELL.matcher(model.variables().get(end).name());
      int[] indices =
          cell.matches() && cell.group(1).equals(start.group(1)) ? indices(cell) : new int[0];
      if (indices.length != sizes.length
          || Arrays.compare(previous, indices) >= 0
          || numeric.get(end) != numeric.get(first)) {
        break;
      }
      Arrays.setAll(sizes, i -> Math.max(sizes[i], indices[i] + 1));
      previous = indices;
    }
    double cells = Arrays.stream(sizes).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (cells > Limits.VARIABLES) {
      return first;
    }
    Map<String, StringJoiner> byDomain = new LinkedHashMap<>();
    for (int variable = first; variable < end; variable++) {
      ids[variable] = model.variables().get(variable).name();
      byDomain
          .computeIfAbsent(domain(variable), domain -> new StringJoiner(" "))
          .add(ids[variable]);
    }
    out.write(
        "    <array id=\""
            + claim(start.group(1), "x")
            + "\""
            + type(first)
            + note(first, end)
            + " size=\""
            + Arrays.stream(sizes).mapToObj(size -> "[" + size + "]").collect(Collectors.joining())
            + "\">");
    for (Map.Entry<String, StringJoiner> part : byDomain.entrySet()) {
      out.write(
          byDomain.size() == 1 && cells == end - first
              ? " " + part.getKey() + " "
              : "\n      <domain for=\"" + part.getValue() + "\"> " + part.getKey() + " </domain>");
    }
    out.write("</array>\n");
    return end;
  }

  private static int[] indices(Matcher cell) {
    return Arrays.stream(cell.group(2).split("[\\[\\]]+", -1))
        .filter(part -> !part.isEmpty())
        .mapToInt(Integer::parseInt)
        .toArray();
  }
}
