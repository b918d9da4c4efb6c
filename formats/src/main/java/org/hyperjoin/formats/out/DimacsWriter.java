package org.hyperjoin.formats.out;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.error.LimitException;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Choice;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Rational;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;
import org.jspecify.annotations.Nullable;

/**
 * Writes a network as a CNF with the same count. A variable of two values is one Boolean, true for
 * the second. Any other has a Boolean for each value. A factor that is no clause gets a Boolean for
 * each node of its diagram, true where the rest of the path leads to true.
 */
public final class DimacsWriter {
  private final Network network;
  private final Meter meter;

  /** For each variable its first Boolean. */
  private final int[] firsts;

  private final IntArrayList literals = new IntArrayList();
  private int booleans;
  private int clauses;

  private DimacsWriter(Network network, Meter meter) {
    this.network = network;
    this.meter = meter;
    firsts = new int[network.domains().length];
    for (int variable = 0; variable < firsts.length; variable++) {
      firsts[variable] = booleans + 1;
      booleans += size(variable) == 2 ? 1 : size(variable);
      requireRoom(booleans);
    }
  }

  /** Nothing is written if the clauses would be too many. */
  public static void write(Model model, Network network, OutputStream out, Meter meter)
      throws IOException {
    DimacsWriter writer = new DimacsWriter(network, meter);
    writer.encode();
    Writer text = new BufferedWriter(new OutputStreamWriter(new MeteredOutput(out, meter), UTF_8));
    text.write("p cnf " + writer.booleans + " " + writer.clauses + "\n");
    writer.writeComments(model, text);
    for (int i = 0; i < writer.literals.size(); i++) {
      text.write(writer.literals.getInt(i) + (writer.literals.getInt(i) == 0 ? "\n" : " "));
    }
    text.flush();
  }

  private int size(int variable) {
    return network.domains()[variable].size();
  }

  private int literal(int variable, int index) {
    return size(variable) != 2
        ? firsts[variable] + index
        : index == 1 ? firsts[variable] : -firsts[variable];
  }

  private static void requireRoom(long size) {
    if (size > Limits.EXPANDED_CELLS) {
      throw new LimitException(
          "the clauses would hold more than " + Limits.EXPANDED_CELLS + " literals");
    }
  }

  private void clause(int... clause) {
    meter.add(clause.length);
    requireRoom((long) literals.size() + clause.length);
    literals.addElements(literals.size(), clause);
    literals.add(0);
    clauses++;
  }

  private void atMostOne(int[] group) {
    for (int i = 0; i < group.length; i++) {
      for (int j = 0; j < i; j++) {
        clause(-group[j], -group[i]);
      }
    }
  }

  private void encode() {
    if (network.isPlainlyUnsatisfiable()) {
      clause();
      return;
    }
    for (int variable = 0; variable < firsts.length; variable++) {
      if (size(variable) != 2) {
        int[] values =
            IntStream.range(firsts[variable], firsts[variable] + size(variable)).toArray();
        clause(values);
        atMostOne(values);
      }
    }
    TableViews views = new TableViews(network.domains(), meter);
    int[] ranks = Scopes.identity(firsts.length);
    for (Factor factor : network.factors()) {
      IntStream columns = IntStream.range(0, factor.scope().length);
      if (factor instanceof Factor.Tabular table && table.isClause()) {
        clause(
            columns
                .map(column -> -literal(factor.scope()[column], table.table().cell(0, column)))
                .toArray());
      } else if (factor instanceof Factor.AtMostOne group) {
        atMostOne(
            columns
                .map(column -> literal(factor.scope()[column], group.marked()[column]))
                .toArray());
      } else {
        encode(views.diagram(factor, ranks));
      }
    }
  }

  private void encode(Diagram diagram) {
    int[] names = new int[diagram.code().length];
    for (int node = 0; node < names.length; node = diagram.next(node)) {
      names[node] = ++booleans;
      for (int run = 0; run < diagram.runs(node); run++) {
        int child = diagram.child(node, run);
        for (int index = diagram.start(node, run); index < diagram.end(node, run); index++) {
          int other = -literal(diagram.scope()[diagram.column(node)], index);
          if (child < 0) {
            clause(other, child == Diagram.TRUE ? names[node] : -names[node]);
          } else {
            clause(other, -names[node], names[child]);
            clause(other, names[node], -names[child]);
          }
        }
      }
    }
    if (diagram.root() != Diagram.TRUE) {
      clause(diagram.root() < 0 ? new int[0] : new int[] {names[diagram.root()]});
    }
  }

  /** Names the model's Booleans, and passes on its projection and weights. */
  private void writeComments(Model model, Writer text) throws IOException {
    for (int variable = 0; variable < model.variables().size(); variable++) {
      Variable declared = model.variables().get(variable);
      for (int index = size(variable) == 2 ? 1 : 0; index < size(variable); index++) {
        String name =
            declared.isSymbolic() || !declared.domain().equals(Domain.BOOLEAN)
                ? new Choice(variable, declared.domain().value(index)).describe(model)
                : declared.name();
        if (!name.equals(Integer.toString(literal(variable, index)))) {
          text.write(
              "c " + literal(variable, index) + " " + String.join(" ", Words.of(name)) + "\n");
        }
      }
    }
    writeList("c p show", model.tally().shown(), text);
    writeList("c ind", model.tally().samplingSet(), text);
    if (!model.tally().factor().equals(Rational.ONE)) {
      text.write("c MUST MULTIPLY BY " + model.tally().factor() + "\n");
    }
    Map<Integer, Rational> weights = new LinkedHashMap<>();
    model
        .tally()
        .weights()
        .forEach(
            (choice, weight) -> {
              int literal =
                  literal(
                      choice.variable(),
                      network.domains()[choice.variable()].indexOf(choice.value()));
              weights.put(literal, weight);
              weights.putIfAbsent(-literal, Rational.ONE);
            });
    for (Map.Entry<Integer, Rational> weight : weights.entrySet()) {
      text.write("c p weight " + weight.getKey() + " " + weight.getValue() + " 0\n");
    }
  }

  private void writeList(String head, int @Nullable [] variables, Writer text) throws IOException {
    if (variables != null) {
      text.write(
          Arrays.stream(variables)
              .flatMap(
                  variable ->
                      IntStream.range(
                          firsts[variable],
                          firsts[variable] + (size(variable) == 2 ? 1 : size(variable))))
              .mapToObj(number -> " " + number)
              .collect(Collectors.joining("", head, " 0\n")));
    }
  }
}
