package org.hyperjoin.formats.features;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.hyperjoin.error.LimitException;
import org.jspecify.annotations.Nullable;

/**
 * Spells a constraint out for the copies of cloned features. One that names something inside a
 * cloned feature holds within each copy that is taken. If it names something outside as well, it
 * also holds once for all copies together, where a feature counts as chosen if any copy has it.
 */
final class UvlCopies {
  /** In place of a copy's variable, for all copies together. */
  private static final int TOGETHER = -1;

  /** Each cloned feature in a constraint multiplies its readings, and more would fill the heap. */
  private static final int MOST_READINGS = 100_000;

  /**
   * Which copies one reading of a constraint is about.
   *
   * @param copies the variable of a copy for each cloned feature that has been settled
   */
  record View(Map<UvlFeature, Integer> copies) {
    /** Those of some occurrences that lie in no other copy than these. */
    List<UvlTree.Instance> within(List<UvlTree.Instance> instances) {
      return copies.isEmpty() ? instances : instances.stream().filter(this::sees).toList();
    }

    private boolean sees(UvlTree.Instance instance) {
      return copies.entrySet().stream()
          .allMatch(
              copy ->
                  copy.getValue() == TOGETHER
                      || instance
                          .copies()
                          .getOrDefault(copy.getKey(), copy.getValue())
                          .equals(copy.getValue()));
    }

    boolean isInCopyOf(UvlFeature cloned) {
      return copies.getOrDefault(cloned, TOGETHER) != TOGETHER;
    }

    /** Whether a feature is seen in several copies at once, and so has no one value. */
    boolean blurs(UvlFeature feature) {
      return copies.entrySet().stream()
          .anyMatch(copy -> copy.getValue() == TOGETHER && feature.isWithin(copy.getKey()));
    }

    private View with(UvlFeature cloned, int copy) {
      Map<UvlFeature, Integer> more = new LinkedHashMap<>(copies);
      more.put(cloned, copy);
      return new View(more);
    }

    /** What follows the constraint's text in the name of this reading. */
    String describe(FeatureModel model) {
      return taken().isEmpty()
          ? ""
          : taken().stream().map(model::name).collect(Collectors.joining(" and ", ", in ", ""));
    }

    /** The variables of the copies, which must be taken for the reading to apply. */
    List<Integer> taken() {
      return copies.values().stream().filter(copy -> copy != TOGETHER).toList();
    }
  }

  /** For each name in the constraint, the lowest feature in whose copies it differs. */
  private final List<@Nullable UvlFeature> anchors = new ArrayList<>();

  private final List<View> views = new ArrayList<>();

  private UvlCopies() {}

  static List<View> views(UvlTerm constraint) {
    UvlCopies copies = new UvlCopies();
    copies.anchor(constraint, false);
    copies.visit(new View(Map.of()));
    return copies.views;
  }

  /** A cloned feature itself is named from outside its copies, unless its value is read. */
  private void anchor(UvlTerm term, boolean isCompared) {
    if (term instanceof UvlTerm.Named named) {
      anchors.add(isCompared && named.key() == null ? named.feature() : named.feature().parent);
    } else if (term instanceof UvlTerm.Aggregate aggregate) {
      anchors.add(aggregate.key() == null ? null : aggregate.top().parent);
    } else if (term instanceof UvlTerm.Call call) {
      boolean compares = isCompared || UvlTerm.COMPARISONS.containsKey(call.sign());
      call.operands().forEach(operand -> anchor(operand, compares));
    }
  }

  private void visit(View view) {
    UvlFeature cloned = outermostOpen(view);
    if (cloned == null) {
      if (views.size() == MOST_READINGS) {
        throw new LimitException(
            "this constraint is about more combinations of copies than the limit of "
                + MOST_READINGS
                + "; split it, or lower the cardinalities");
      }
      views.add(view);
      return;
    }
    for (UvlTree.Instance copy : view.within(cloned.instances)) {
      visit(view.with(cloned, copy.chosen()));
    }
    if (anchors.stream().anyMatch(anchor -> anchor == null || !anchor.isWithin(cloned))) {
      visit(view.with(cloned, TOGETHER));
    }
  }

  private @Nullable UvlFeature outermostOpen(View view) {
    for (UvlFeature anchor : anchors) {
      UvlFeature open = null;
      for (UvlFeature above = anchor; above != null; above = above.parent) {
        open = above.isCloned() && !view.copies().containsKey(above) ? above : open;
      }
      if (open != null && !view.blurs(open)) {
        return open;
      }
    }
    return null;
  }
}
