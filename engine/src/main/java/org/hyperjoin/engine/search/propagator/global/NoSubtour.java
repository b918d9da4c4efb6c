package org.hyperjoin.engine.search.propagator.global;

import java.util.Arrays;
import org.hyperjoin.engine.search.propagator.EagerlyExplained;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Domain;

/**
 * Keeps a circuit to one cycle, given that the successors differ. A path may not close while a
 * place outside it must be visited, and once a cycle is closed all other places are their own
 * successors.
 */
public final class NoSubtour extends EagerlyExplained {
  private static final int NONE = -1;

  private final Domain[] values;

  /** For each place, the successor that it has been given if that is another, or {@link #NONE}. */
  private final int[] next;

  private final boolean[] isEntered;

  /** For each place, the first of the path or cycle on which it was met, or {@link #NONE}. */
  private final int[] path;

  /** Takes the declared domains of all variables. */
  public NoSubtour(Site site, Domain[] values) {
    super(site);
    this.values =
        Arrays.stream(scope).mapToObj(variable -> values[variable]).toArray(Domain[]::new);
    next = new int[scope.length];
    isEntered = new boolean[scope.length];
    path = new int[scope.length];
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public boolean propagate(int changed) {
    meter.add(4L * scope.length);
    Arrays.fill(isEntered, false);
    Arrays.fill(path, NONE);
    for (int place = 0; place < scope.length; place++) {
      int successor =
          domains.size(scope[place]) == 1
              ? values[place].value(domains.first(scope[place]))
              : place;
      next[place] =
          successor == place || successor < 0 || successor >= scope.length ? NONE : successor;
      if (next[place] != NONE) {
        if (isEntered[successor]) {
          // That the successors differ is another propagator's to enforce.
          return true;
        }
        isEntered[successor] = true;
      }
    }
    for (int start = 0; start < scope.length; start++) {
      if (next[start] != NONE && !isEntered[start] && !keepOpen(start, walk(start))) {
        return false;
      }
    }
    for (int start = 0; start < scope.length; start++) {
      if (next[start] != NONE && path[start] == NONE) {
        walk(start);
        return leaveOut(start);
      }
    }
    return true;
  }

  /** Marks the places from a start on, and returns the last. */
  private int walk(int start) {
    int place = start;
    for (path[start] = start; next[place] != NONE && next[place] != start; path[place] = start) {
      place = next[place];
    }
    return place;
  }

  private void blamePath(int start) {
    meter.add(scope.length);
    because();
    for (int place = 0; place < scope.length; place++) {
      if (path[place] == start && next[place] != NONE) {
        cause(domains.assigned(scope[place], domains.first(scope[place])));
      }
    }
  }

  private boolean keepOpen(int start, int end) {
    int closing = values[end].indexOf(start);
    for (int place = 0;
        closing >= 0 && domains.contains(scope[end], closing) && place < scope.length;
        place++) {
      int loop = values[place].indexOf(place);
      if (path[place] != start && (loop < 0 || !domains.contains(scope[place], loop))) {
        blamePath(start);
        cause(loop < 0 ? Domains.NO_LITERAL : domains.removed(scope[place], loop));
        return domains.remove(scope[end], closing, id);
      }
    }
    return true;
  }

  private boolean leaveOut(int start) {
    boolean isBlamed = false;
    for (int place = 0; place < scope.length; place++) {
      int loop = values[place].indexOf(place);
      if (path[place] != start
          && (loop < 0 || !domains.isTrue(domains.assigned(scope[place], loop)))) {
        if (!isBlamed) {
          blamePath(start);
          isBlamed = true;
        }
        if (loop < 0 ? !domains.fail(id) : !domains.set(domains.assigned(scope[place], loop), id)) {
          return false;
        }
      }
    }
    return true;
  }
}
