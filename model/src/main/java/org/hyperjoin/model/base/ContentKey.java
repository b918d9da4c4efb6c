package org.hyperjoin.model.base;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A hash key made of an object and some ints, compared by content. A record would do, but linking
 * its generated {@code hashCode} is slow at start-up.
 */
public final class ContentKey {
  private final Object owner;
  private final int[] numbers;

  public ContentKey(Object owner, int[] numbers) {
    this.owner = owner;
    this.numbers = numbers;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ContentKey key
        && owner.equals(key.owner)
        && Arrays.equals(numbers, key.numbers);
  }

  @Override
  public int hashCode() {
    return 31 * owner.hashCode() + Arrays.hashCode(numbers);
  }
}
