package org.hyperjoin.answers.analyse;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Keeps together the values that no solution so far has told apart. All of a class hold in the last
 * solution or none does, so a new solution splits classes in time linear in what it changes.
 */
final class Partition {
  private final Map<Value, Set<Value>> classes = new HashMap<>();

  private int size = 1;

  /** Begins with one class of values that are all taken not to hold. */
  Partition(List<Value> values) {
    Set<Value> all = new LinkedHashSet<>(values);
    values.forEach(value -> classes.put(value, all));
  }

  /** Takes the values that have begun or ceased to hold. Unknown ones are passed over. */
  void split(List<Value> flipped) {
    IdentityHashMap<Set<Value>, Set<Value>> offshoots = new IdentityHashMap<>();
    for (Value value : flipped) {
      Set<Value> old = classes.get(value);
      if (old != null) {
        Set<Value> offshoot = offshoots.computeIfAbsent(old, fresh -> new LinkedHashSet<>());
        old.remove(value);
        offshoot.add(value);
        classes.put(value, offshoot);
        size += (offshoot.size() == 1 ? 1 : 0) - (old.isEmpty() ? 1 : 0);
      }
    }
  }

  /** The values that are together with one, itself included. None once it has been removed. */
  Set<Value> classOf(Value value) {
    return classes.getOrDefault(value, Set.of());
  }

  /** The number of classes, those of removed values included. */
  int size() {
    return size;
  }

  void remove(Value value) {
    requireNonNull(classes.remove(value)).remove(value);
  }
}
