package org.hyperjoin.engine.search.branching;

import java.util.BitSet;
import org.hyperjoin.engine.policy.Tuning;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Brancher;
import org.hyperjoin.engine.search.Clauses;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.base.Meter;

/**
 * Prefers small domains that took part in recent failures, and returns to the value that a variable
 * last had. Few variables are scanned. Many wait in a heap by activity alone, so that a decision
 * does not cost time linear in their number.
 */
public final class ActivityBrancher implements Brancher {

  /** Activities are scaled down by this before they can overflow. */
  private static final double RESCALE = 1e100;

  /** Each failure counts this much more than the last. MiniSat's value, which forgets fast. */
  private static final double CLAUSAL_GROWTH = 1.05;

  /** Failures of tables say less each, so they are remembered for about a thousand. */
  private static final double TABULAR_GROWTH = 1.001;

  /** Among clauses, a variable's degree only breaks the ties before the first failures. */
  private static final double CLAUSAL_DEGREE_WEIGHT = 0.01;

  /**
   * The remaining ties go to the earlier variable, as in a scan. Files list related variables
   * together, and a heap would scatter them.
   */
  private static final double PLACE_WEIGHT = 1e-10;

  private final Fixpoint fixpoint;
  private final Domains domains;
  private final Meter meter;
  private final double[] activities;
  private final int[] phases;
  private final int mostScanned;
  private final int preferred;
  private final double growth;
  private final boolean followsAnalysis;
  private double bump = 1;
  private int[] focused = {};
  private final BitSet inFocus = new BitSet();
  private final int[] heap;

  /** Each variable's place in the heap plus one, or 0. */
  private final int[] places;

  private int size;

  /**
   * Starts from the number of constraints of each variable.
   *
   * @param preferred the variables from this one on are left for last
   * @param clausal whether to credit every variable in a failure's analysis and forget fast, which
   *     suits clauses, or only those of the failing table, which suits larger domains
   */
  public ActivityBrancher(
      Fixpoint fixpoint, int[] degrees, int preferred, boolean clausal, Run run) {
    mostScanned =
        run.policy().whole(clausal ? Tuning.MOST_SCANNED_IN_CLAUSES : Tuning.MOST_SCANNED);
    this.preferred = preferred;
    this.fixpoint = fixpoint;
    meter = run.meter();
    domains = fixpoint.domains;
    followsAnalysis = clausal;
    growth = clausal ? CLAUSAL_GROWTH : TABULAR_GROWTH;
    phases = new int[degrees.length];
    activities = new double[degrees.length];
    for (int variable = 0; variable < preferred; variable++) {
      activities[variable] =
          degrees[variable] * (clausal ? CLAUSAL_DEGREE_WEIGHT : 1)
              + (clausal ? (preferred - variable) * PLACE_WEIGHT : 0);
    }
    heap = new int[degrees.length];
    places = new int[degrees.length];
  }

  @Override
  public void focus(int[] variables) {
    if (variables != focused && variables.length > mostScanned) {
      gather(variables);
    }
  }

  /** Puts these variables into the heap, however few they are. */
  public void gather(int[] variables) {
    while (size > 0) {
      places[heap[--size]] = 0;
    }
    focused = variables;
    inFocus.clear();
    for (int variable : variables) {
      admit(variable);
    }
  }

  /** Adds a variable to those in the heap. */
  public void admit(int variable) {
    inFocus.set(variable);
    released(variable);
  }

  @Override
  public int best(int[] variables) {
    if (variables == focused) {
      while (size > 0 && domains.size(heap[0]) == 1) {
        removeTop();
      }
      return size == 0 ? NONE : heap[0];
    }
    meter.add(variables.length);
    int best = NONE;
    for (int variable : variables) {
      if (domains.size(variable) > 1
          && (best == NONE
              || activities[variable] * domains.size(best)
                  > activities[best] * domains.size(variable))) {
        best = variable;
      }
    }
    return best;
  }

  @Override
  public void failed(int reason) {
    bump *= growth;
    if (bump > RESCALE) {
      bump /= RESCALE;
      for (int variable = 0; variable < activities.length; variable++) {
        activities[variable] /= RESCALE;
      }
    }
    if (followsAnalysis) {
      return;
    }
    if (reason >= 0) {
      for (int variable : fixpoint.propagators.get(reason).scope()) {
        credit(variable);
      }
    } else if (Clauses.isClause(reason)) {
      for (int i = 0; i < Math.min(2, fixpoint.clauses.length(reason)); i++) {
        credit(domains.variableOf(fixpoint.clauses.literal(reason, i)));
      }
    }
  }

  @Override
  public void involved(int variable) {
    if (followsAnalysis) {
      credit(variable);
    }
  }

  private void credit(int variable) {
    if (variable < preferred) {
      activities[variable] += bump;
    }
    if (places[variable] > 0) {
      raise(variable, places[variable] - 1);
    }
  }

  @Override
  public double activity(int variable) {
    return activities[variable] / bump;
  }

  @Override
  public int value(int variable) {
    return domains.contains(variable, phases[variable])
        ? phases[variable]
        : domains.first(variable);
  }

  @Override
  public void undone(int literal) {
    int variable = domains.variableOf(literal);
    int value = domains.valueLeftBy(literal);
    if (value >= 0) {
      phases[variable] = value;
    }
    released(variable);
  }

  private void released(int variable) {
    if (places[variable] == 0 && inFocus.get(variable)) {
      raise(variable, size++);
    }
  }

  private void raise(int variable, int from) {
    int at = from;
    for (; at > 0 && activities[heap[(at - 1) / 2]] < activities[variable]; at = (at - 1) / 2) {
      put(heap[(at - 1) / 2], at);
    }
    put(variable, at);
  }

  private void removeTop() {
    meter.add(16);
    places[heap[0]] = 0;
    int last = heap[--size];
    int at = 0;
    for (int child = 1; child < size; child = 2 * at + 1) {
      if (child + 1 < size && activities[heap[child + 1]] > activities[heap[child]]) {
        child++;
      }
      if (activities[heap[child]] <= activities[last]) {
        break;
      }
      put(heap[child], at);
      at = child;
    }
    if (size > 0) {
      put(last, at);
    }
  }

  private void put(int variable, int at) {
    heap[at] = variable;
    places[variable] = at + 1;
  }
}
