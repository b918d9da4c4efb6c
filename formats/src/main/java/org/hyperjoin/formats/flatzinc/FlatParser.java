package org.hyperjoin.formats.flatzinc;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Spelling;
import org.jspecify.annotations.Nullable;

/** Parses FlatZinc, and puts in the values of its parameters and aliases. */
final class FlatParser {
  /** The type of a declaration. The kind is null for a float or a string. */
  private record Type(
      boolean isVariable, FlatModel.@Nullable Kind kind, FlatModel.@Nullable Numbers domain) {}

  private final FlatTokens tokens;
  private final FlatModel model = new FlatModel();
  private final Map<String, Object> values = new HashMap<>();
  private int depth;

  private FlatParser(FlatTokens tokens) {
    this.tokens = tokens;
  }

  static FlatModel parse(Source source) throws IOException {
    FlatTokens tokens = null;
    try {
      tokens = new FlatTokens(source.text());
      FlatParser parser = new FlatParser(tokens);
      while (!tokens.accept("solve")) {
        parser.item();
        tokens.expect(";");
      }
      parser.goal();
      return parser.model;
    } catch (HyperjoinException failure) {
      throw source.locate(tokens == null ? 1 : tokens.line, failure);
    }
  }

  private void item() throws IOException {
    if (tokens.accept("predicate")) {
      while (!tokens.peek().equals(";") && !tokens.peek().isEmpty()) {
        tokens.take();
      }
    } else if (tokens.accept("constraint")) {
      String name = name();
      int line = tokens.line;
      tokens.expect("(");
      List<Object> arguments = list(")", false);
      FlatModel.Call defines = annotations().get("defines_var");
      Object defined =
          defines == null || defines.arguments().isEmpty() ? null : defines.arguments().get(0);
      model.constraints.add(
          new FlatModel.Call(
              name, arguments, defined instanceof FlatModel.Var own ? own : null, line));
    } else if (tokens.peek().isEmpty()) {
      throw tokens.unexpected("a solve item");
    } else {
      declaration();
    }
  }

  private void goal() throws IOException {
    while (tokens.accept("::")) {
      model.search.addAll(SearchAdvice.steps(value(true)));
    }
    model.maximizes = tokens.accept("maximize");
    if (model.maximizes || tokens.accept("minimize")) {
      model.objective = value(false);
    } else {
      tokens.expect("satisfy");
    }
    tokens.expect(";");
    if (!tokens.peek().isEmpty()) {
      throw tokens.unexpected("the end of the file");
    }
  }

  private String name() throws IOException {
    if (tokens.peek().isEmpty() || !Character.isJavaIdentifierStart(tokens.peek().charAt(0))) {
      throw tokens.unexpected("a name");
    }
    return tokens.take();
  }

  private void declaration() throws IOException {
    long length = -1;
    if (tokens.accept("array")) {
      tokens.expect("[");
      length = Ranges.size(numbers(value(false)).ranges());
      tokens.expect("]");
      tokens.expect("of");
    }
    Type type = type();
    tokens.expect(":");
    String name = name();
    Map<String, FlatModel.Call> notes = annotations();
    if (type.isVariable() && type.kind() == null) {
      throw new UnsupportedException("float variables, such as '" + name + "', are not supported");
    }
    Object value = tokens.accept("=") ? value(false) : fresh(name, type, length, notes);
    List<Object> cells = value instanceof List<?> list ? List.copyOf(list) : List.of(value);
    if ((length >= 0) != (value instanceof List<?>) || (length >= 0 && cells.size() != length)) {
      throw new InputException("the value of '" + name + "' has not the shape that is declared");
    }
    if (values.put(name, value) != null) {
      throw new InputException("'" + name + "' is declared twice");
    }
    if (type.isVariable()) {
      cells.forEach(cell -> confine(cell, type));
      output(name, requireNonNull(type.kind()), cells, notes);
    }
  }

  private Type type() throws IOException {
    boolean isVariable = tokens.accept("var");
    if (tokens.accept("bool")) {
      return new Type(isVariable, FlatModel.Kind.BOOL, FlatModel.Numbers.between(0, 1));
    }
    boolean isSet = tokens.accept("set");
    if (isSet) {
      tokens.expect("of");
    }
    FlatModel.Kind kind = isSet ? FlatModel.Kind.SET : FlatModel.Kind.INT;
    if (tokens.accept("int")) {
      return new Type(isVariable, kind, null);
    }
    Object domain =
        tokens.accept("float") || tokens.accept("string") ? Double.valueOf(0) : value(false);
    return domain instanceof Double
        ? new Type(isVariable, null, null)
        : new Type(isVariable, kind, numbers(domain));
  }

  private static FlatModel.Numbers numbers(Object value) {
    if (!(value instanceof FlatModel.Numbers numbers)) {
      throw new InputException("expected a type, a range or a set");
    }
    return numbers;
  }

  /** A new variable or, as early versions of the language allow, an array of them. */
  private Object fresh(String name, Type type, long length, Map<String, FlatModel.Call> notes) {
    if (!type.isVariable()) {
      throw new InputException("the parameter '" + name + "' has no value");
    }
    if (length > Limits.VARIABLES) {
      throw new LimitException("more variables than the limit of " + Limits.VARIABLES);
    }
    if (length >= 0) {
      return LongStream.rangeClosed(1, length)
          .mapToObj(index -> fresh(name + "[" + index + "]", type, -1, notes))
          .toList();
    }
    boolean isIntroduced =
        notes.containsKey("var_is_introduced") || notes.containsKey("is_defined_var");
    model.variables.add(
        new FlatModel.Var(
            model.variables.size(),
            name,
            requireNonNull(type.kind()),
            type.domain(),
            isIntroduced,
            tokens.line));
    return model.variables.get(model.variables.size() - 1);
  }

  /** The type of an alias or an array holds for what it names too. */
  @SuppressWarnings("ReferenceEquality") // A fresh variable has the very domain of its type.
  private void confine(Object cell, Type type) {
    FlatModel.Numbers domain = type.domain();
    if (domain != null
        && type.kind() != FlatModel.Kind.BOOL
        && !(cell instanceof FlatModel.Var own && own.domain() == domain)) {
      String test = type.kind() == FlatModel.Kind.SET ? "set_subset" : "set_in";
      model.constraints.add(new FlatModel.Call(test, List.of(cell, domain), null, tokens.line));
    }
  }

  private void output(
      String name, FlatModel.Kind kind, List<Object> cells, Map<String, FlatModel.Call> notes) {
    FlatModel.Call array = notes.get("output_array");
    List<FlatModel.Numbers> indices = new ArrayList<>();
    if (array != null
        && array.arguments().size() == 1
        && array.arguments().get(0) instanceof List<?> sets) {
      sets.forEach(set -> indices.add(numbers(set)));
    }
    if (array != null || notes.containsKey("output_var")) {
      if (indices.stream().mapToDouble(set -> Ranges.size(set.ranges())).reduce(1, (a, b) -> a * b)
          != cells.size()) {
        throw new InputException("the output of '" + name + "' has not the shape of its value");
      }
      model.outputs.add(new FlatModel.Output(name, kind, indices, cells));
    }
  }

  private Map<String, FlatModel.Call> annotations() throws IOException {
    Map<String, FlatModel.Call> notes = new HashMap<>();
    while (tokens.accept("::")) {
      if (value(true) instanceof FlatModel.Call note) {
        notes.put(note.name(), note);
      }
    }
    return notes;
  }

  private List<Object> list(String closing, boolean isNote) throws IOException {
    if (++depth > Limits.FORMULA_DEPTH) {
      throw new LimitException(
          "brackets are nested deeper than the limit of " + Limits.FORMULA_DEPTH);
    }
    List<Object> entries = new ArrayList<>();
    while (!tokens.accept(closing)) {
      entries.add(value(isNote));
      if (!tokens.accept(",") && !tokens.peek().equals(closing)) {
        throw tokens.unexpected("',' or '" + closing + "'");
      }
    }
    depth--;
    return entries;
  }

  /** In an annotation, a name need not be declared and may take arguments. */
  private Object value(boolean isNote) throws IOException {
    if (tokens.accept("[")) {
      return list("]", isNote);
    }
    if (tokens.accept("{")) {
      List<Object> members = list("}", isNote);
      return members.stream().allMatch(Long.class::isInstance)
          ? FlatModel.Numbers.of(members.stream().mapToLong(Long.class::cast))
          : Double.valueOf(0);
    }
    if (tokens.peek().startsWith("\"")) {
      return tokens.take().substring(1);
    }
    if (tokens.peek().startsWith("-")
        || (!tokens.peek().isEmpty() && Character.isDigit(tokens.peek().charAt(0)))) {
      Number low = number(tokens.take());
      if (!tokens.accept("..")) {
        return low;
      }
      return number(tokens.take()) instanceof Long high && low instanceof Long
          ? FlatModel.Numbers.between(low.longValue(), high)
          : Double.valueOf(0);
    }
    return named(name(), isNote);
  }

  private Object named(String name, boolean isNote) throws IOException {
    if (name.equals("true") || name.equals("false")) {
      return name.equals("true") ? 1L : 0L;
    }
    Object known = values.get(name);
    if (isNote && (known == null || tokens.peek().equals("("))) {
      return new FlatModel.Call(
          name, tokens.accept("(") ? list(")", true) : List.of(), null, tokens.line);
    }
    if (known == null) {
      throw new InputException(
          "'" + name + "' is not declared" + Spelling.nearest(name, values.keySet()));
    }
    if (!tokens.accept("[")) {
      return known;
    }
    long index = Words.longInteger(tokens.take());
    tokens.expect("]");
    if (!(known instanceof List<?> array) || index < 1 || index > array.size()) {
      throw new InputException("'" + name + "' has no entry " + index);
    }
    return array.get((int) index - 1);
  }

  private static Number number(String word) {
    try {
      if (Words.isInteger(word)) {
        return Words.longInteger(word);
      }
      if (word.matches("-?0[xo]\\p{XDigit}+")) {
        return Long.valueOf(word.replaceFirst("0[xo]", ""), word.contains("x") ? 16 : 8);
      }
      return Double.valueOf(word);
    } catch (NumberFormatException notNumber) {
      throw new InputException("expected a number but found " + Words.quote(word));
    }
  }
}
