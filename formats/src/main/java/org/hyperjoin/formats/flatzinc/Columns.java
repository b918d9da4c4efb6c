package org.hyperjoin.formats.flatzinc;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Ranges;
import org.jspecify.annotations.Nullable;

/**
 * Gives each cell of the output a variable of its own under the cell's name. These are what counts
 * and lists are about. The first cell that holds a plain variable is that variable. Any other, as
 * for a constant or a member of an enumeration, is tied to what it holds.
 */
final class Columns {
  private record Cell(FlatModel.Output output, String name, Object value) {}

  private final Naming naming;
  private final ModelBuilder model;
  private final Source source;
  private final List<Cell> cells = new ArrayList<>();

  /** The name of each variable of the file that is printed. */
  final Map<FlatModel.Var, String> printed = new LinkedHashMap<>();

  /** The variables of the file whose values the cells tell. */
  final Set<FlatModel.Var> told = new HashSet<>();

  final IntArrayList shown = new IntArrayList();

  Columns(List<FlatModel.Output> outputs, Naming naming, ModelBuilder model, Source source) {
    this.naming = naming;
    this.model = model;
    this.source = source;
    for (FlatModel.Output output : outputs) {
      List<String> names = naming.cellsOf(output);
      for (int i = 0; i < names.size(); i++) {
        Cell cell = new Cell(output, names.get(i), output.cells().get(i));
        cells.add(cell);
        if (cell.value() instanceof Naming.OptionalCell optional) {
          note(optional.value(), cell.name() + " as a number", optional.occurs() == null);
          note(Objects.requireNonNullElse(optional.occurs(), 1L), cell.name() + " occurs", true);
        } else {
          note(
              cell.value(),
              cell.name() + (naming.hasLabels(output.name()) ? " as a number" : ""),
              true);
        }
      }
    }
  }

  private void note(Object value, String name, boolean isTold) {
    if (value instanceof FlatModel.Var variable) {
      printed.putIfAbsent(variable, name);
      if (isTold) {
        told.add(variable);
      }
    }
  }

  /** Declares the variables of all cells, in the order of the output. */
  void declare(FlatTerms terms, Operands in, @Nullable Object objective) {
    for (Cell cell : cells) {
      boolean isItself =
          cell.value() instanceof FlatModel.Var own && cell.name().equals(printed.get(own));
      if (cell.output().kind() == FlatModel.Kind.SET) {
        in.setOf(cell.value())
            .forEach(
                (element, test) ->
                    plain(
                        cell.name() + "/" + naming.valueOf(cell.output().name(), element),
                        test,
                        isItself,
                        terms));
      } else if (cell.value() instanceof Naming.OptionalCell optional) {
        Object occurs = optional.occurs();
        labelled(
            cell, occurs == null ? null : in.termOf(occurs), in.termOf(optional.value()), terms);
      } else if (naming.hasLabels(cell.output().name())) {
        labelled(cell, Logic.TRUE, in.termOf(cell.value()), terms);
      } else if (in.termOf(cell.value()) instanceof Expression.Call
          && cell.value().equals(objective)) {
        source.warn(
            source.name()
                + ": the objective '"
                + cell.name()
                + "' has too many values for a variable, so counts and lists leave it out");
      } else {
        plain(cell.name(), in.termOf(cell.value()), isItself, terms);
      }
    }
  }

  private int[] valuesOf(String name, Expression term) {
    if (term instanceof Expression.Call) {
      throw new LimitException(
          source.name()
              + ": the output '"
              + name
              + "' is over the limit of "
              + Limits.DOMAIN_SIZE
              + " values of 32 bits; narrow its range");
    }
    return term instanceof Expression.Reference reference
        ? model.variable(reference.variable()).domain().ranges()
        : Ranges.of(Words.integer(Long.toString(((Expression.Constant) term).value())));
  }

  private void plain(String name, Expression term, boolean isItself, FlatTerms terms) {
    Domain values = Domain.ofRanges(valuesOf(name, term));
    if (isItself && term instanceof Expression.Reference reference) {
      shown.add(reference.variable());
      return;
    }
    shown.add(terms.declare(name, own -> Variable.integer(own, values), null));
    if (term instanceof Expression.Reference) {
      model.add(
          new Constraint.Formula(
              "the value of " + name,
              Expression.call(Operator.EQ, new Expression.Reference(shown.topInt()), term)));
    }
  }

  /**
   * Ties a variable of symbols to a number, which counts unless a test fails or, without one, it is
   * 0.
   */
  private void labelled(
      Cell cell, @Nullable Expression occurs, Expression number, FlatTerms terms) {
    int[] states = Ranges.values(valuesOf(cell.name(), occurs == null ? Logic.TRUE : occurs));
    IntLinkedOpenHashSet symbols = new IntLinkedOpenHashSet();
    TableBuilder link = new TableBuilder(3);
    for (int state : states) {
      for (int value : Ranges.values(valuesOf(cell.name(), number))) {
        boolean isThere = occurs == null ? value != 0 : state == 1;
        String text =
            cell.output().kind() == FlatModel.Kind.BOOL
                ? Boolean.toString(value == 1)
                : naming.valueOf(cell.output().name(), value);
        int symbol = model.symbol(isThere ? text : Naming.ABSENT);
        symbols.add(symbol);
        link.add(symbol, value, state);
      }
    }
    shown.add(
        terms.declare(cell.name(), own -> Variable.symbolic(own, symbols.toIntArray()), null));
    int[] scope = {
      shown.topInt(), variable(number, terms), variable(occurs == null ? Logic.TRUE : occurs, terms)
    };
    model.add(new Constraint.Extension("the value of " + cell.name(), scope, link.build(true)));
  }

  private static int variable(Expression term, FlatTerms terms) {
    return term instanceof Expression.Reference reference
        ? reference.variable()
        : terms.variable(((Expression.Constant) term).value());
  }
}
