package org.hyperjoin.formats.flatzinc;

import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.base.Scopes;

/**
 * Reads FlatZinc over integers, Booleans and sets. Its output variables are the model's shown ones.
 */
public final class FlatZincReader {
  /** A constraint is named by its text, of which more would not be read. */
  private static final int LONGEST_NAME = 120;

  private static final Pattern TELLTALE =
      Pattern.compile("(?m)^constraint (int|bool|array|set)_\\w+\\(|:: *output_(var|array)");

  private final FlatModel flat;
  private final Source source;
  private final ModelBuilder model = new ModelBuilder();
  private final Definitions definitions;
  private final Columns columns;
  private final FlatTerms terms;

  /** Reads values that stand outside any constraint. */
  private final Operands loose;

  private FlatZincReader(FlatModel flat, Naming naming, Source source) {
    this.flat = flat;
    this.source = source;
    naming.learn(flat);
    definitions = new Definitions(flat);
    columns = new Columns(naming.outputs(flat), naming, model, source);
    terms = new FlatTerms(flat, definitions, columns.printed, model, source);
    loose = new Operands(new FlatModel.Call("solve", List.of(), null, 0), terms);
  }

  public static boolean looksLikeFlatZinc(String head) {
    return TELLTALE.matcher(head).find();
  }

  public static Model read(Source source) throws IOException {
    return read(source, new Naming(Map.of(), ""));
  }

  static Model read(Source source, Naming naming) throws IOException {
    return new FlatZincReader(FlatParser.parse(source), naming, source).build();
  }

  private void at(int line, Runnable action) {
    try {
      action.run();
    } catch (HyperjoinException failure) {
      throw source.locate(line, failure);
    } catch (ArithmeticException overflow) {
      throw source.locate(line, new LimitException("a number is over the limit of 64 bits"));
    }
  }

  private Model build() {
    // The decisions come first, since the searches try early variables first.
    for (FlatModel.Var variable : flat.variables) {
      if (!variable.isIntroduced() && terms.stays(variable)) {
        resolve(variable);
      }
    }
    flat.variables.forEach(this::resolve);
    at(1, () -> columns.declare(terms, loose, flat.objective));
    for (FlatModel.Call call : flat.constraints) {
      source.settings().meter().add(Long.SIZE);
      if (!terms.hasAbsorbed(call)) {
        at(
            call.line(),
            () -> model.add(Predicates.of(call, nameOf(call), new Operands(call, terms))));
      }
      at(call.line(), () -> Builtins.requireNoSurplus(call));
    }
    Object objective = flat.objective;
    if (objective != null) {
      at(
          1,
          () ->
              model.objective(
                  new Objective.Formula(List.of(objective(objective)), flat.maximizes)));
      at(1, () -> terms.addCap(loose.termOf(objective)));
    }
    List<Notation.Phase> search =
        flat.search.stream().map(step -> SearchAdvice.phase(step, terms)).toList();
    List<Notation.Output> outputs = flat.outputs.stream().map(this::output).toList();
    return model
        .build(
            new Notation(
                false,
                Map.of(),
                new Notation.Flattened(outputs, followers(), search, terms.capped())))
        .withTally(Tally.PLAIN.showing(columns.shown.toIntArray()));
  }

  private void resolve(FlatModel.Var variable) {
    at(
        variable.line(),
        () -> {
          if (variable.kind() == FlatModel.Kind.SET) {
            terms.elements(variable);
          } else {
            terms.term(variable);
          }
        });
  }

  /** A bound on a formula says more than one on its name, unless other constraints read that. */
  private Expression objective(Object value) {
    Expression formula =
        value instanceof FlatModel.Var variable && definitions.otherUses(variable) == 1
            ? terms.formula(variable)
            : null;
    return formula == null ? loose.termOf(value) : formula;
  }

  /** The variables that are not shown, but follow from those that are. */
  private int[] followers() {
    List<FlatModel.Var> given = new ArrayList<>(columns.told);
    given.removeIf(
        variable ->
            variable.kind() != FlatModel.Kind.SET
                && terms.term(variable) instanceof Expression.Call);
    BitSet known = definitions.following(given);
    BitSet shown = Scopes.bits(columns.shown.toIntArray());
    return IntStream.range(0, model.variableCount())
        .filter(
            variable -> {
              FlatModel.Var origin = terms.origin(variable);
              return !shown.get(variable)
                  && (model.variable(variable).domain().size() == 1
                      || (origin != null && known.get(origin.number())));
            })
        .toArray();
  }

  private Notation.Output output(FlatModel.Output output) {
    boolean isSet = output.kind() == FlatModel.Kind.SET;
    return new Notation.Output(
        output.name(),
        output.indices().stream().map(set -> set.least() + ".." + set.greatest()).toList(),
        output.kind() == FlatModel.Kind.BOOL,
        isSet ? List.of() : output.cells().stream().map(loose::termOf).toList(),
        isSet ? output.cells().stream().map(loose::setOf).toList() : List.of());
  }

  private String nameOf(FlatModel.Call call) {
    StringBuilder text = new StringBuilder(call.name().replace("hyperjoin_", ""));
    append(call.arguments(), "()", text);
    return text.length() > LONGEST_NAME ? text.substring(0, LONGEST_NAME) + "..." : text.toString();
  }

  private void append(List<?> values, String brackets, StringBuilder text) {
    text.append(brackets.charAt(0));
    for (int i = 0; i < values.size() && text.length() <= LONGEST_NAME; i++) {
      text.append(i == 0 ? "" : ", ");
      if (values.get(i) instanceof List<?> list) {
        append(list, "[]", text);
      } else if (values.get(i) instanceof FlatModel.Var variable) {
        text.append(columns.printed.getOrDefault(variable, variable.name()));
      } else if (values.get(i) instanceof FlatModel.Numbers set) {
        text.append(
            set.isEmpty()
                ? "{}"
                : set.least() + (set.ends().length > 2 ? ",...," : "..") + set.greatest());
      } else {
        text.append(values.get(i));
      }
    }
    text.append(brackets.charAt(1));
  }
}
