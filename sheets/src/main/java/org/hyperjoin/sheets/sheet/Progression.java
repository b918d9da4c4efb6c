package org.hyperjoin.sheets.sheet;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A list of ints that takes no room for as long as they rise in equal steps, as the lines of most
 * long tables do.
 */
final class Progression {
  private int first;
  private int step;

  /** How many numbers at the beginning follow the steps. */
  private int regular;

  private final IntArrayList rest = new IntArrayList();

  void add(int number) {
    first = regular == 0 ? number : first;
    step = regular == 1 ? number - first : step;
    if (rest.isEmpty() && number == first + step * regular) {
      regular++;
    } else {
      rest.add(number);
    }
  }

  int get(int place) {
    return place < regular ? first + step * place : rest.getInt(place - regular);
  }

  int size() {
    return regular + rest.size();
  }
}
