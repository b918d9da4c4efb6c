package org.hyperjoin.formats.weighted;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Reads MaxSAT's WCNF: with a header and a top weight, or without one and with h before each hard
 * clause.
 */
public final class WcnfReader {
  private final Source source;
  private final Tokens tokens;
  private final ModelBuilder model = new ModelBuilder();
  private final List<Costs.Term> soft = new ArrayList<>();
  private final Map<IntList, Table> conflicts = new HashMap<>();
  private @Nullable BigDecimal top;
  private int mostVariables = Integer.MAX_VALUE;
  private int variableCount;

  private WcnfReader(Source source) throws IOException {
    this.source = source;
    tokens = new Tokens(source.text(), true);
  }

  public static Model read(Source source) throws IOException {
    try {
      return new WcnfReader(source).read();
    } catch (HyperjoinException failure) {
      throw source.locate(source.text().linesPassed(), failure);
    }
  }

  private Model read() throws IOException {
    int declared = tokens.hasNext() && tokens.peek("a clause").equals("p") ? header() : -1;
    int found = 0;
    while (tokens.hasNext()) {
      clause("c" + ++found);
    }
    String counts = "the header declares " + declared + " clauses, but the file has " + found;
    if (found < declared) {
      throw new InputException(counts);
    }
    if (declared >= 0 && found > declared) {
      source.warn(source.text().linesPassed(), counts + "; all are read");
    }
    model.reserve(variableCount);
    for (int variable = 1; variable <= variableCount; variable++) {
      model.declare(Variable.integer(Integer.toString(variable), Domain.BOOLEAN));
    }
    model.objective(new Objective.Sum(new Costs(BigDecimal.ZERO, List.copyOf(soft), null), false));
    return model.build(true);
  }

  /** Returns the number of clauses. */
  private int header() throws IOException {
    tokens.word("the header");
    if (!tokens.word("the format").equals("wcnf")) {
      throw new InputException("expected the header 'p wcnf VARIABLES CLAUSES TOP'");
    }
    variableCount = tokens.integer("the number of variables", 0, Integer.MAX_VALUE);
    mostVariables = variableCount;
    int clauses = tokens.integer("the number of clauses", 0, Integer.MAX_VALUE);
    top = tokens.endsLine() ? null : tokens.cost("the top weight");
    return clauses;
  }

  private void clause(String name) throws IOException {
    BigDecimal weight = null;
    if (tokens.peek("a weight").equals("h")) {
      tokens.word("h");
    } else {
      weight = tokens.cost("h or a weight");
    }
    IntArrayList scope = new IntArrayList();
    IntArrayList falsifying = new IntArrayList();
    for (int literal = literal(); literal != 0; literal = literal()) {
      variableCount = Math.max(variableCount, Math.abs(literal));
      scope.add(Math.abs(literal) - 1);
      falsifying.add(literal < 0 ? 1 : 0);
    }
    if (weight == null || (top != null && weight.compareTo(top) >= 0)) {
      model.add(
          new Constraint.Extension(
              name,
              scope.toIntArray(),
              conflicts.computeIfAbsent(
                  falsifying,
                  row -> new Table(row.size(), 1, row.toIntArray(), new int[0][], false))));
    } else {
      soft.add(
          new Costs.Term(
              scope.toIntArray(),
              Table.plain(scope.size(), 1, falsifying.toIntArray()),
              List.of(weight),
              BigDecimal.ZERO));
    }
  }

  /** A clause keeps to its line, since the next weight would otherwise be taken for a literal. */
  private int literal() throws IOException {
    if (tokens.endsLine()) {
      throw new InputException("this clause lacks its closing 0");
    }
    return tokens.integer("a literal", -mostVariables, mostVariables);
  }
}
