package org.hyperjoin.formats.graph;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.hyperjoin.decomposition.Decomposition;
import org.hyperjoin.decomposition.Validator;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.ReadSettings;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.hypergraph.NamedHypergraph;
import org.hyperjoin.model.Constraint;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Variable;

/** Reads a decomposition that was made elsewhere, and validates it against a model's hypergraph. */
public final class DecompositionFile {
  /**
   * The characters in which the start of JSON is looked for, with room for blank lines before it.
   */
  private static final int JSON_WITHIN = 4096;

  private DecompositionFile() {}

  /**
   * The hypergraph with a vertex for each variable and an edge for each constraint, in the file's
   * order.
   */
  public static NamedHypergraph hypergraph(Model model) {
    int[][] edges =
        model.constraints().stream()
            .map(constraint -> Arrays.stream(constraint.scope()).distinct().toArray())
            .toArray(int[][]::new);
    return new NamedHypergraph(
        new Hypergraph(model.variables().size(), edges),
        model.variables().stream().map(Variable::name).toList(),
        model.constraints().stream().map(Constraint::name).toList());
  }

  public static Decomposition read(Path file, Model model, ReadSettings settings) {
    NamedHypergraph graph = hypergraph(model);
    Decomposition decomposition =
        Source.read(
            file,
            settings,
            source -> {
              try {
                return source.text().peek(0, JSON_WITHIN).strip().startsWith("{")
                    ? JsonFormat.read(source.text(), graph)
                    : PaceFormat.read(source.text(), graph.graph());
              } catch (MalformedException malformed) {
                throw source.error(malformed.line(), String.valueOf(malformed.getMessage()));
              }
            });
    Optional<String> violation = Validator.violation(decomposition, graph);
    if (violation.isPresent()) {
      throw new InputException(
          file + ": this is not a valid decomposition of the problem: " + violation.get());
    }
    return decomposition;
  }
}
