package org.hyperjoin.formats.xcsp;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLStreamException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.error.UnsupportedException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.formats.xml.Element;
import org.hyperjoin.formats.xml.Xml;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.ModelBuilder;
import org.hyperjoin.model.Objective;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.Variable;
import org.hyperjoin.model.base.Limits;
import org.hyperjoin.model.base.SequenceTable;
import org.jspecify.annotations.Nullable;

/** Reads XCSP 2.0 and 2.1 in abridged notation: relations, predicates, and weighted problems. */
final class Xcsp2Reader {
  /** More than any solver's integers hold. */
  private static final int MOST_DIGITS = 30;

  /** Beyond any sum of finite costs, which have at most {@link #MOST_DIGITS} digits. */
  private static final BigDecimal INFINITY = BigDecimal.ONE.scaleByPowerOfTen(40);

  /** A table, with the cost of its rows and of all other tuples if it is soft. */
  private record Relation(Table table, List<BigDecimal> costs, @Nullable BigDecimal defaultCost) {
    boolean isLike(Relation other) {
      int length = table.rows() * table.arity();
      return table.arity() == other.table.arity()
          && table.rows() == other.table.rows()
          && table.allowed() == other.table.allowed()
          && Arrays.equals(table.cells(), 0, length, other.table.cells(), 0, length)
          && costs.equals(other.costs)
          && String.valueOf(defaultCost).equals(String.valueOf(other.defaultCost));
    }
  }

  private final Xml xml;
  private final Source source;
  private final ModelBuilder model;
  private final Xcsp2Formulas formulas;
  private final Map<String, Domain> domains = new HashMap<>();
  private final Map<String, Relation> relations = new HashMap<>();
  private final List<Costs.Term> costs = new ArrayList<>();
  private final Set<String> softConstraints = new HashSet<>();
  private boolean weighted;

  Xcsp2Reader(Xml xml, Source source, ModelBuilder model) {
    this.xml = xml;
    this.source = source;
    this.model = model;
    formulas = new Xcsp2Formulas(model);
  }

  void read(@Nullable String first) throws XMLStreamException {
    if (first == null) {
      throw new InputException("the instance is empty");
    }
    for (String section = first; section != null; section = xml.child()) {
      Element start = xml.start();
      switch (section) {
        case "presentation" -> presentation(start);
        case "domains", "variables", "relations", "predicates", "constraints" -> section(start);
        case "functions", "quantification" ->
            throw new UnsupportedException("<" + section + "> in XCSP 2 is not supported");
        default -> throw new InputException("unexpected element <" + section + ">");
      }
    }
  }

  private void presentation(Element presentation) throws XMLStreamException {
    String type = presentation.attribute("type", "CSP");
    weighted = type.equals("WCSP");
    if (!weighted && !type.equals("CSP")) {
      throw new UnsupportedException("XCSP 2 instances of type '" + type + "' are not supported");
    }
    xml.skip();
  }

  private void section(Element section) throws XMLStreamException {
    for (String kind = xml.child(); kind != null; kind = xml.child()) {
      if (!section.name.equals(kind + "s")) {
        throw new InputException("unexpected element <" + kind + "> in <" + section.name + ">");
      }
      switch (kind) {
        case "domain" -> domain(xml.element());
        case "variable" -> variable(xml.element());
        case "relation" -> relation(xml.start());
        case "predicate" -> formulas.define(xml.element(), source);
        default -> constraint(xml.element());
      }
    }
    if (section.name.equals("constraints") && (weighted || !costs.isEmpty())) {
      weigh(section);
    }
  }

  private void domain(Element domain) {
    if (!domain.children().isEmpty()) {
      throw new UnsupportedException("the fully tagged notation of XCSP 2 is not supported");
    }
    List<String> words = Words.of(domain.text());
    if (words.isEmpty()) {
      throw new InputException("domain '" + domain.required("name") + "' has no values");
    }
    Domain values = Domain.ofRanges(Words.ranges(words));
    Domain earlier = domains.put(domain.required("name"), values);
    if (earlier != null) {
      domain.declaredAgain(domain.required("name"), earlier.equals(values), source);
    }
  }

  private void variable(Element variable) {
    Domain domain = domains.get(variable.required("domain"));
    if (domain == null) {
      throw new InputException("unknown domain '" + variable.required("domain") + "'");
    }
    String name = variable.required("name");
    if (model.find(name) >= 0) {
      variable.declaredAgain(
          name, model.variable(model.find(name)).domain().equals(domain), source);
    } else {
      model.declare(Variable.integer(name, domain));
    }
  }

  private void relation(Element relation) throws XMLStreamException {
    String name = relation.required("name");
    String semantics = relation.required("semantics");
    boolean soft = semantics.equals("soft");
    if (!soft && !semantics.equals("supports") && !semantics.equals("conflicts")) {
      throw new InputException(
          "semantics must be supports, conflicts or soft, not " + Words.quote(semantics));
    }
    int arity = Words.integer(relation.required("arity"));
    if (arity < 0 || arity > Limits.VARIABLES) {
      throw new InputException("relation '" + name + "' cannot have arity " + arity);
    }
    TupleScanner scanner =
        new TupleScanner(
            xml,
            model,
            soft ? TupleScanner.Syntax.BARS_WITH_COSTS : TupleScanner.Syntax.BARS,
            arity);
    Table table = scanner.read(!semantics.equals("conflicts")).table();
    xml.line = relation.line;
    String declared = relation.attribute("nbTuples");
    if (declared != null && !declared.strip().equals(Integer.toString(table.rows()))) {
      source.warn(
          relation.line,
          "relation '"
              + name
              + "' declares "
              + declared
              + " tuples but lists "
              + table.rows()
              + "; the list counts");
    }
    Relation read =
        soft
            ? soft(table, scanner.costs(), cost(relation.required("defaultCost")))
            : new Relation(table, List.of(), null);
    Relation earlier = relations.put(name, read);
    if (earlier != null) {
      relation.declaredAgain(name, earlier.isLike(read), source);
    }
  }

  /** A listed tuple costs its own amount instead of the default, and only once. */
  private static Relation soft(Table table, List<BigDecimal> listed, BigDecimal defaultCost) {
    SequenceTable distinct = new SequenceTable();
    List<BigDecimal> extras = new ArrayList<>();
    for (int row = 0; row < table.rows(); row++) {
      int number = distinct.intern(table.row(row));
      BigDecimal extra = listed.get(row).subtract(defaultCost);
      if (number == extras.size()) {
        extras.add(extra);
      } else if (extras.get(number).compareTo(extra) != 0) {
        throw new InputException(
            "the tuple " + Arrays.toString(table.row(row)) + " is given two different costs");
      }
    }
    return new Relation(
        Table.plain(table.arity(), distinct.size(), distinct.toArray()), extras, defaultCost);
  }

  static BigDecimal cost(String text) {
    if (text.equals("infinity")) {
      return INFINITY;
    }
    if (!Words.isInteger(text) || text.length() > MOST_DIGITS) {
      throw new InputException("expected a cost but found " + Words.quote(text));
    }
    return new BigDecimal(text);
  }

  private void constraint(Element constraint) {
    String name = constraint.attribute("name", model.nextName());
    String reference = constraint.required("reference");
    List<String> names = Words.of(constraint.required("scope"));
    int[] scope = new int[names.size()];
    for (int i = 0; i < scope.length; i++) {
      scope[i] = model.require(names.get(i));
    }
    Relation relation = relations.get(reference);
    if (relation == null) {
      model.add(formulas.apply(name, reference, scope, constraint.optional("parameters")));
    } else if (relation.table().arity() != scope.length) {
      throw new InputException(
          "constraint '"
              + name
              + "' has "
              + scope.length
              + " variables, but relation '"
              + reference
              + "' has arity "
              + relation.table().arity());
    } else if (relation.defaultCost() != null) {
      if (constraint.attribute("name") != null
          && !softConstraints.add(name + " " + reference + " " + names)) {
        throw source.error(
            constraint.line,
            "constraint '"
                + name
                + "' is declared twice, so it may be paid for once or twice; delete one, or give it"
                + " another name");
      }
      costs.add(new Costs.Term(scope, relation.table(), relation.costs(), relation.defaultCost()));
    } else {
      model.add(new Constraint.Extension(name, scope, relation.table()));
    }
  }

  /** The maximal cost becomes a constraint if some total could reach it. */
  private void weigh(Element constraints) {
    BigDecimal initial = cost(constraints.attribute("initialCost", "0"));
    BigDecimal ceiling = cost(constraints.attribute("maximalCost", "infinity"));
    BigDecimal worst = initial;
    for (Costs.Term term : costs) {
      worst =
          worst
              .add(term.base())
              .add(term.amounts().stream().reduce(BigDecimal.ZERO, BigDecimal::max));
    }
    Costs total =
        new Costs(initial, List.copyOf(costs), worst.compareTo(ceiling) >= 0 ? ceiling : null);
    if (total.ceiling() != null) {
      model.add(new Constraint.CostBound("maximalCost", total));
    }
    model.objective(new Objective.Sum(total, false));
  }
}
