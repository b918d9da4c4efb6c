package org.hyperjoin.answers.compress;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.hyperjoin.answers.space.NarrowedProblem;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.translation.Translation;
import org.hyperjoin.model.Table;
import org.hyperjoin.model.base.Ranges;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.options.Method;
import org.hyperjoin.relational.compress.MaxFreq;
import org.hyperjoin.relational.compress.PatternTable;
import org.hyperjoin.relational.compress.Rewriting;
import org.hyperjoin.relational.compress.SlicedTable;
import org.hyperjoin.relational.compress.Slicer;
import org.hyperjoin.relational.diagram.Counting;
import org.hyperjoin.relational.diagram.Diagram;
import org.hyperjoin.relational.diagram.MultiwayJoin;
import org.hyperjoin.relational.diagram.WeightedDiagram;
import org.hyperjoin.relational.network.Factor;
import org.hyperjoin.relational.network.Network;
import org.hyperjoin.relational.network.TableViews;

/** Compresses each table of a network by one method. */
public final class Compressor {

  /** A table's size after compression, and how to encode it as plain tables. */
  private record Outcome(Compressed.Size size, BiConsumer<Factor.Tabular, Encoding> encoder) {}

  private final Run run;
  private final TableViews views;

  private Compressor(Network network, Run run) {
    this.run = run;
    views = new TableViews(network.domains(), run.meter());
  }

  public static Compressed compress(Network network, Method method, Run run) {
    Compressor compressor = new Compressor(network, run);
    Map<Integer, Compressed.Size> before =
        sizes(network, compressor.views.shared(compressor::plainSize));
    if (method == Method.CGR || method == Method.MRR || method == Method.MRRB) {
      Rewriting rewriting = new Rewriting(network, run.meter());
      Network rewritten =
          method == Method.CGR
              ? rewriting.constraintGraph()
              : method == Method.MRR
                  ? rewriting.microstructure()
                  : rewriting.binaryMicrostructure();
      return new Compressed(
          before,
          sizes(
              rewritten,
              factor ->
                  Compressed.Size.of(
                      factor.table().rows(),
                      (long) factor.table().rows() * factor.table().arity())),
          () -> rewritten);
    }
    Function<Factor.Tabular, Outcome> outcomes =
        compressor.views.shared(factor -> compressor.outcome(factor, method));
    return new Compressed(
        before,
        sizes(network, factor -> outcomes.apply(factor).size()),
        () -> {
          Encoding encoding = new Encoding(network.domains());
          for (Factor factor : network.factors()) {
            outcomes
                .apply(TableViews.tabular(factor))
                .encoder()
                .accept(TableViews.tabular(factor), encoding);
          }
          return encoding.network();
        });
  }

  private static Map<Integer, Compressed.Size> sizes(
      Network network, Function<Factor.Tabular, Compressed.Size> measure) {
    Map<Integer, Compressed.Size> sizes = new LinkedHashMap<>();
    for (Factor factor : network.factors()) {
      sizes.merge(
          factor.origin(), measure.apply(TableViews.tabular(factor)), Compressed.Size::plus);
    }
    return sizes;
  }

  /** Counts the allowed tuples on the diagram, so that none has to be listed. */
  private Compressed.Size plainSize(Factor.Tabular factor) {
    Counting counting = new Counting();
    WeightedDiagram<BigInteger> count =
        MultiwayJoin.of(
            List.of(WeightedDiagram.of(views.diagram(factor), counting)),
            factor.scope(),
            0,
            views.sizes(),
            counting,
            run.meter());
    BigInteger tuples = count.weight(count.diagram().root());
    return new Compressed.Size(tuples, tuples.multiply(BigInteger.valueOf(factor.scope().length)));
  }

  private Outcome outcome(Factor.Tabular factor, Method method) {
    if (method == Method.DIAGRAM) {
      return diagram(views.diagram(factor), factor.scope());
    }
    Table tuples = views.tuples(factor);
    if (method == Method.MAXFREQ) {
      Table ctuples = MaxFreq.compress(tuples, views.sizes(factor), run.meter());
      long values =
          Arrays.stream(ctuples.cells()).mapToLong(cell -> Ranges.size(ctuples.ranges(cell))).sum();
      return new Outcome(
          Compressed.Size.of(ctuples.rows(), values),
          (user, encoding) -> encoding.addCtuples(user, ctuples));
    }
    if (method == Method.PATTERNS) {
      PatternTable table = run.miner().compress(tuples, run.meter());
      return new Outcome(
          Compressed.Size.of(table.rows(), table.size()),
          (user, encoding) -> encoding.addPatterns(user, table));
    }
    Slicer usual = run.slicer();
    SlicedTable table =
        new Slicer(method == Method.FPTCM_PLUS, usual.minSupport(), usual.minSubTable())
            .compress(tuples, views.sizes(factor), run.meter());
    return new Outcome(
        Compressed.Size.of(table.entries().size(), table.size()),
        (user, encoding) -> encoding.addSlices(user, table));
  }

  /** A diagram's entries are its paths, and it stores the values on its edges. */
  private static Outcome diagram(Diagram diagram, int[] scope) {
    Map<Integer, BigInteger> paths = new HashMap<>(Map.of(Diagram.TRUE, BigInteger.ONE));
    long values = 0;
    for (int node = 0; node < diagram.code().length; node = diagram.next(node)) {
      for (Map.Entry<Integer, IntArrayList> edge : diagram.edges(node).entrySet()) {
        values += Ranges.size(edge.getValue().toIntArray());
        paths.merge(node, requireNonNull(paths.get(edge.getKey())), BigInteger::add);
      }
    }
    Diagram byColumn =
        new Diagram(Scopes.columns(scope, diagram.scope()), diagram.code(), diagram.root());
    return new Outcome(
        new Compressed.Size(
            paths.getOrDefault(diagram.root(), BigInteger.ZERO), BigInteger.valueOf(values)),
        (user, encoding) -> encoding.addDiagram(user, byColumn));
  }

  public static Compressed compress(NarrowedProblem problem, Method method, Session session) {
    session.run.monitor().phase("compressing");
    return compress(Translation.tables(problem.model(), session.run), method, session.run);
  }
}
