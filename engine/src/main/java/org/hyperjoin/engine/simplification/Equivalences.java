package org.hyperjoin.engine.simplification;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.engine.search.state.Literals;
import org.hyperjoin.hypergraph.Hypergraph;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Finds two-valued variables that imply each other through clauses of two literals, as the strongly
 * connected components of those implications, and lets one stand for each class in all clauses. Two
 * clauses tie each of the others to it, so no solution is lost and nothing has to be restored.
 */
final class Equivalences implements Pass {
  @Override
  public void apply(ClauseNetwork network, Run run) {
    Domains facts = network.facts;
    int[][] pairs =
        network.clauses.stream()
            .filter(
                clause ->
                    clause.length == 2
                        && facts.initialSize(facts.variableOf(clause[0])) == 2
                        && facts.initialSize(facts.variableOf(clause[1])) == 2)
            .toArray(int[][]::new);
    run.meter().add(network.size());
    int[] images = new Classes(new Hypergraph(facts.literalCount(), pairs), network).images;
    List<int[]> rewritten = new ArrayList<>(network.clauses.size());
    for (int literal = 0; literal < images.length; literal++) {
      if (images[literal] == Literals.not(literal)
          || images[literal] != Literals.not(images[Literals.not(literal)])) {
        network.refute();
        return;
      }
      if (images[literal] != literal) {
        rewritten.add(Scopes.sorted(new int[] {Literals.not(literal), images[literal]}));
      }
    }
    for (int[] clause : network.clauses) {
      int[] image = image(clause, images);
      if (image != null) {
        rewritten.add(image);
      }
    }
    network.clauses = rewritten;
  }

  /** The clause on the representatives, or null if it has become a tautology. */
  private static int @Nullable [] image(int[] clause, int[] images) {
    int[] sorted = Scopes.pick(images, clause);
    if (Arrays.equals(sorted, clause)) {
      return clause;
    }
    Arrays.sort(sorted);
    int size = 0;
    for (int literal : sorted) {
      if (size > 0 && sorted[size - 1] == Literals.not(literal)) {
        return null;
      }
      if (size == 0 || sorted[size - 1] != literal) {
        sorted[size++] = literal;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  /** Tarjan's algorithm. JGraphT's would first need an object for each of the many implications. */
  private static final class Classes {
    final int[] images;
    private final Hypergraph pairs;
    private final ClauseNetwork network;
    private final int[] visits;
    private final IntArrayList stack = new IntArrayList();
    private int time;

    Classes(Hypergraph pairs, ClauseNetwork network) {
      this.pairs = pairs;
      this.network = network;
      images = Scopes.identity(pairs.vertexCount());
      visits = new int[images.length];
      for (int literal = 0; literal < images.length; literal++) {
        if (visits[literal] == 0) {
          visit(literal);
        }
      }
    }

    /**
     * Returns the earliest visit that the literal reaches among those whose class is still open.
     */
    private int visit(int literal) {
      int bottom = stack.size();
      stack.add(literal);
      visits[literal] = ++time;
      int earliest = time;
      for (int pair : pairs.edgesOf(Literals.not(literal))) {
        int implied = pairs.edge(pair)[0] ^ pairs.edge(pair)[1] ^ Literals.not(literal);
        earliest = Math.min(earliest, visits[implied] == 0 ? visit(implied) : visits[implied]);
      }
      if (earliest == visits[literal]) {
        int best = literal;
        for (int i = bottom; i < stack.size(); i++) {
          best = rank(stack.getInt(i)) < rank(best) ? stack.getInt(i) : best;
        }
        while (stack.size() > bottom) {
          images[stack.topInt()] = best;
          visits[stack.popInt()] = Integer.MAX_VALUE;
        }
      }
      return earliest;
    }

    /** The representative is the variable that later passes are least free to remove. */
    private long rank(int literal) {
      int variable = network.facts.variableOf(literal);
      int freedom =
          network.inOthers.get(variable)
              ? 0
              : network.roles.isHidden(variable)
                  ? 3
                  : network.roles.isOnlyCounted(variable) ? 2 : 1;
      return (long) freedom << Integer.SIZE | variable;
    }
  }
}
