package org.hyperjoin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.function.Function;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.Validator;
import org.hyperjoin.decomposition.narrow.Narrowing;
import org.hyperjoin.formats.graph.DecompositionFile;
import org.hyperjoin.formats.graph.DotFormat;
import org.hyperjoin.formats.graph.JsonFormat;
import org.hyperjoin.formats.graph.PaceFormat;
import org.hyperjoin.formats.graph.SummaryFormat;
import org.hyperjoin.formats.graph.SvgFormat;
import org.hyperjoin.formats.out.MeteredOutput;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.hyperjoin.hypergraph.Structure;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;

/**
 * A generalized hypertree decomposition that is as narrow as could be found. The search goes on
 * until the options' time limit. Without one it is brief, and gives the same result every time.
 */
public final class Hypertree {
  /** The forms in which a decomposition is written. */
  public enum Format {
    /** A few lines for people. */
    SUMMARY,
    /** Nodes with their parents, bags and covers, by name. */
    JSON,
    /** The format of PACE 2019. */
    PACE,
    /** For Graphviz. */
    DOT,
    /** A picture. */
    SVG
  }

  private final NamedHypergraph graph;
  private final Decomposition decomposition;

  private Hypertree(NamedHypergraph graph, Options options) {
    this.graph = graph;
    options.monitor().phase("decomposing");
    decomposition =
        Threads.call(
            graph.graph().vertexCount(),
            Meter.unlimited(),
            () ->
                Narrowing.search(
                    graph.graph(),
                    options.timeLimit().orElse(null),
                    options.threads(),
                    task -> Threads.thread(graph.graph().vertexCount(), task),
                    options.seed()));
    assert Validator.violation(decomposition, graph).isEmpty();
    assert Structure.isAcyclic(graph.graph()) == (decomposition.width() <= 1);
    options.monitor().statistic("width", decomposition.width());
  }

  /** Decomposes the hypergraph of a problem's constraints. */
  public static Hypertree of(Problem problem, Options options) {
    return new Hypertree(
        Calls.deeply(() -> DecompositionFile.hypergraph(problem.loaded().model())), options);
  }

  /** Decomposes a problem in any format, or a HyperBench or PACE 2019 hypergraph. */
  public static Hypertree of(Path path, Options options) {
    return read(options, settings -> ProblemFiles.hypergraph(path, settings));
  }

  /** As above, from a stream that is left open. */
  public static Hypertree of(InputStream in, String name, Options options) {
    return read(options, settings -> Source.read(name, in, settings, ProblemFiles::hypergraph));
  }

  /** Here the time limit is the time to spend on improving, so it does not cut off the reading. */
  private static Hypertree read(Options options, Function<ReadSettings, NamedHypergraph> reading) {
    ReadSettings settings =
        Calls.readSettings(options, options.monitor()::warning, Meter.unlimited());
    return new Hypertree(Calls.deeply(() -> reading.apply(settings)), options);
  }

  /** The size of the largest cover. */
  public int width() {
    return decomposition.width();
  }

  /** Writes the decomposition in UTF-8, and leaves the stream open. */
  public void write(Format format, OutputStream out) throws IOException {
    Meter meter = Meter.unlimited();
    Threads.write(
        graph.graph().vertexCount(),
        meter,
        () ->
            write(
                format,
                new BufferedWriter(new OutputStreamWriter(new MeteredOutput(out, meter), UTF_8))));
  }

  private void write(Format format, Writer text) throws IOException {
    switch (format) {
      case SUMMARY -> SummaryFormat.write(decomposition, graph.graph(), text);
      case JSON -> JsonFormat.write(decomposition, graph, text);
      case PACE -> PaceFormat.write(decomposition, graph.graph(), text);
      case DOT -> DotFormat.write(decomposition, graph, text);
      case SVG -> SvgFormat.write(decomposition, graph, text);
    }
    text.flush();
  }
}
