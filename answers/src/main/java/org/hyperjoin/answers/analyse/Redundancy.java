package org.hyperjoin.answers.analyse;

import static org.hyperjoin.model.Expression.Constant.ONE;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.Operator;
import org.hyperjoin.model.Selection;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.TableBuilder;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;

/**
 * Finds the formulas and forbidden rows that all other constraints imply. A block of them at a time
 * gets a switch each, which says that it is broken, and one search then tries each switch alone.
 */
final class Redundancy {

  /** A formula, with the row 0, or a row of a table of conflicts. */
  private record Suspect(int constraint, int row) {}

  private Redundancy() {}

  /** What a row asks of each variable that it does not leave free. */
  static List<Selection> cells(Constraint.Extension extension, int row) {
    List<Selection> cells = new ArrayList<>();
    for (int column = 0; column < extension.scope().length; column++) {
      int cell = extension.table().cell(row, column);
      if (cell != Table.ANY) {
        cells.add(Selection.of(extension.scope()[column], extension.table().ranges(cell)));
      }
    }
    return cells;
  }

  /** Tells the number of the constraint and the row of each. The model must have a solution. */
  static void find(
      Model model, IntPredicate isSpared, Session session, BiConsumer<Integer, Integer> implied) {
    List<Suspect> suspects = new ArrayList<>();
    for (int number = 0; number < model.constraints().size(); number++) {
      Constraint constraint = model.constraints().get(number);
      int rows =
          constraint instanceof Constraint.Extension extension && !extension.table().allowed()
              ? extension.table().rows()
              : constraint instanceof Constraint.Formula formula
                      && canBeNegated(formula.expression())
                  ? 1
                  : 0;
      for (int row = 0; row < rows && !isSpared.test(number); row++) {
        suspects.add(new Suspect(number, row));
      }
    }
    for (int from = 0;
        from < suspects.size();
        from += session.run.policy().whole(Tuning.SWITCHES_PER_SEARCH)) {
      session.run.monitor().phase("checking rules");
      List<Suspect> block =
          suspects.subList(
              from,
              Math.min(
                  suspects.size(), from + session.run.policy().whole(Tuning.SWITCHES_PER_SEARCH)));
      Model switched = switched(model, block);
      Network network = Translation.flat(switched, false, session.run);
      Predicate<List<Selection>> oracle =
          network.factors().stream().anyMatch(Factor.Linear.class::isInstance)
              ? choices -> session.isSatisfiable(network.assuming(choices))
              : session.oracle(network);
      for (int i = 0; i < block.size(); i++) {
        int broken = i;
        if (!oracle.test(
            IntStream.range(0, block.size())
                .mapToObj(
                    each ->
                        Selection.of(
                            model.variables().size() + each, Ranges.of(each == broken ? 1 : 0)))
                .toList())) {
          implied.accept(block.get(i).constraint(), block.get(i).row());
        }
      }
    }
  }

  private static boolean canBeNegated(Expression formula) {
    return !(formula instanceof Expression.Call call)
        || (call.operator().compareTo(Operator.CIRCUIT) < 0
            && call.operands().stream().allMatch(Redundancy::canBeNegated));
  }

  private static Model switched(Model model, List<Suspect> block) {
    List<Variable> variables = new ArrayList<>(model.variables());
    List<Constraint> constraints = new ArrayList<>(model.constraints());
    for (Suspect suspect : block) {
      int flag = variables.size();
      variables.add(Variable.integer("", Domain.BOOLEAN));
      Constraint constraint = model.constraints().get(suspect.constraint());
      if (constraint instanceof Constraint.Formula formula) {
        Expression broken = Expression.call(Operator.EQ, new Expression.Reference(flag), ONE);
        constraints.set(
            suspect.constraint(),
            new Constraint.Formula(
                "", Expression.call(Operator.XOR, broken, formula.expression())));
      } else if (constraint instanceof Constraint.Extension extension) {
        List<Selection> cells = cells(extension, suspect.row());
        constraints.add(forbidding(cells, flag, 0));
        cells.forEach(
            cell ->
                constraints.add(
                    forbidding(
                        List.of(Selection.of(cell.variable(), Ranges.complement(cell.values()))),
                        flag,
                        1)));
      }
    }
    block.stream()
        .collect(
            Collectors.groupingBy(
                Suspect::constraint, Collectors.mapping(Suspect::row, Collectors.toSet())))
        .forEach(
            (number, rows) -> {
              if (model.constraints().get(number) instanceof Constraint.Extension extension) {
                constraints.set(
                    number,
                    new Constraint.Extension(
                        "",
                        extension.scope(),
                        extension
                            .table()
                            .only(
                                IntStream.range(0, extension.table().rows())
                                    .boxed()
                                    .filter(row -> !rows.contains(row))
                                    .toList())));
              }
            });
    return new Model(
        variables, model.symbols(), constraints, null, Notation.PLAIN, Tally.PLAIN, Catalog.NONE);
  }

  /** Forbids some cells together with a value of a switch. */
  private static Constraint forbidding(List<Selection> cells, int flag, int value) {
    TableBuilder table = new TableBuilder(cells.size() + 1);
    table.add(
        IntStream.concat(
                cells.stream().mapToInt(cell -> table.cell(cell.values())), IntStream.of(value))
            .toArray());
    return new Constraint.Extension(
        "",
        IntStream.concat(cells.stream().mapToInt(Selection::variable), IntStream.of(flag))
            .toArray(),
        table.build(false));
  }
}
