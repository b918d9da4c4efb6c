package org.hyperjoin.formats.out;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.model.Catalog;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Notation;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Tally;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/**
 * Writes a network of tables as XCSP3 {@code extension} constraints. Shared tables become groups.
 */
public final class Xcsp3Writer {
  private final Network network;
  private final Writer out;
  private final TableViews views;
  private final Xcsp3Variables variables;

  private Xcsp3Writer(
      Model model, Network network, boolean numberSymbols, Writer out, Meter meter) {
    this.network = network;
    this.out = out;
    views = new TableViews(network.domains(), meter);
    List<Variable> all = new ArrayList<>(model.variables());
    Set<String> names = all.stream().map(Variable::name).collect(Collectors.toSet());
    for (int next = 1; all.size() < network.domains().length; next++) {
      if (!names.contains("aux" + next)) {
        all.add(Variable.integer("aux" + next, network.domains()[all.size()]));
      }
    }
    variables =
        new Xcsp3Variables(
            new Model(
                all, model.symbols(), List.of(), null, Notation.PLAIN, Tally.PLAIN, Catalog.NONE),
            numberSymbols,
            out);
  }

  /** The network's variables beyond the model's are declared after them, under new names. */
  public static void write(
      Model model, Network network, boolean numberSymbols, Writer out, Meter meter)
      throws IOException {
    new Xcsp3Writer(model, network, numberSymbols, out, meter).write(model);
  }

  private void write(Model model) throws IOException {
    out.write("<instance format=\"XCSP3\" type=\"CSP\">\n  <variables>\n");
    variables.write();
    out.write("  </variables>\n  <constraints>\n");
    Map<List<Object>, List<Factor.Tabular>> groups = new LinkedHashMap<>();
    for (Factor factor : network.factors()) {
      Factor.Tabular tabular = TableViews.tabular(factor);
      List<Object> key = new ArrayList<>(List.of(tabular.table()));
      for (int variable : tabular.scope()) {
        key.add(
            variable < model.variables().size() && model.variables().get(variable).isSymbolic()
                ? variable
                : network.domains()[variable]);
      }
      if (tabular.scope().length > 0) {
        groups.computeIfAbsent(key, fresh -> new ArrayList<>()).add(tabular);
      }
    }
    for (List<Factor.Tabular> group : groups.values()) {
      writeGroup(group);
    }
    if (network.isPlainlyUnsatisfiable()) {
      if (network.domains().length == 0) {
        throw new UnsupportedException(
            "XCSP3 cannot state an unsatisfiable problem without variables");
      }
      out.write(
          "    <extension> <list> "
              + variables.id(0)
              + " </list> <supports> </supports> </extension>\n");
    }
    out.write("  </constraints>\n</instance>\n");
  }

  private void writeGroup(List<Factor.Tabular> group) throws IOException {
    Factor.Tabular first = group.get(0);
    Table table = first.table();
    String parameters =
        IntStream.range(0, table.arity())
            .mapToObj(column -> "%" + column)
            .collect(Collectors.joining(" "));
    String kind = table.allowed() ? "supports" : "conflicts";
    out.write(
        (group.size() > 1 ? "    <group>\n" : "")
            + "    <extension>\n      <list> "
            + (group.size() > 1 ? parameters : list(first))
            + " </list>\n      <"
            + kind
            + "> ");
    writeTuples(first);
    out.write(" </" + kind + ">\n    </extension>\n");
    if (group.size() > 1) {
      for (Factor.Tabular member : group) {
        out.write("    <args> " + list(member) + " </args>\n");
      }
      out.write("    </group>\n");
    }
  }

  /** Few solvers take stars in conflicts, so only those of supports are written as stars. */
  public static boolean keepsStars(Factor.Tabular factor) {
    return factor.table().allowed() && factor.scope().length > 1;
  }

  private String list(Factor factor) {
    return Arrays.stream(factor.scope()).mapToObj(variables::id).collect(Collectors.joining(" "));
  }

  /** Writes distinct tuples in ascending order, as the specification asks. */
  private void writeTuples(Factor.Tabular factor) throws IOException {
    int[] scope = factor.scope();
    Table table = views.listed(factor, keepsStars(factor));
    int[] rows = Scopes.identity(table.rows());
    IntArrays.quickSort(
        rows,
        (a, b) ->
            Arrays.compare(
                table.cells(),
                a * scope.length,
                (a + 1) * scope.length,
                table.cells(),
                b * scope.length,
                (b + 1) * scope.length));
    for (int row : rows) {
      StringJoiner tuple =
          scope.length == 1 ? new StringJoiner("", "", " ") : new StringJoiner(",", "(", ")");
      for (int column = 0; column < scope.length; column++) {
        int cell = table.cell(row, column);
        tuple.add(
            cell == Table.ANY
                ? "*"
                : variables.value(scope[column], network.domains()[scope[column]].value(cell)));
      }
      out.write(tuple.toString());
    }
  }
}
