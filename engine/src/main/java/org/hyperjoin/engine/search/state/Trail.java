package org.hyperjoin.engine.search.state;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Undoes writes to arrays when the search backtracks. */
public final class Trail {
  private Object[] arrays = new Object[256];
  private int[] indices = new int[256];
  private long[] values = new long[256];
  private int size;
  private final IntArrayList marks = new IntArrayList();

  public void set(int[] array, int index, int value) {
    if (array[index] != value) {
      save(array, index, array[index]);
      array[index] = value;
    }
  }

  public void set(long[] array, int index, long value) {
    save(array, index, array[index]);
    array[index] = value;
  }

  private void save(Object array, int index, long value) {
    if (marks.isEmpty()) {
      return;
    }
    if (size == arrays.length) {
      arrays = Arrays.copyOf(arrays, 2 * size);
      indices = Arrays.copyOf(indices, 2 * size);
      values = Arrays.copyOf(values, 2 * size);
    }
    arrays[size] = array;
    indices[size] = index;
    values[size++] = value;
  }

  void push() {
    marks.add(size);
  }

  void backtrack(int level) {
    int mark = marks.getInt(level);
    marks.size(level);
    while (size > mark) {
      size--;
      if (arrays[size] instanceof int[] ints) {
        ints[indices[size]] = (int) values[size];
      } else {
        ((long[]) arrays[size])[indices[size]] = values[size];
      }
    }
  }
}
