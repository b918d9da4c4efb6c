package org.hyperjoin.relational.budget;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.base.Scopes;

/**
 * An upper limit on a sum to which each of some variables adds an amount. The least amount of each
 * is 0, and no sum of them overflows.
 *
 * @param amounts for each variable of the scope, that of each index of its domain
 * @param origin the number of the constraint that it comes from, or -1
 */
public record Budget(int[] scope, Domain[] domains, long[][] amounts, long limit, int origin) {
  /** Takes any amounts. It moves the least to 0, and divides all by their common factor. */
  public static Budget of(int[] scope, Domain[] domains, long[][] amounts, long limit, int origin) {
    long room = limit;
    long factor = 0;
    long[][] extras = new long[amounts.length][];
    for (int i = 0; i < extras.length; i++) {
      long least = Arrays.stream(amounts[i]).min().orElse(0);
      room -= least;
      extras[i] = Arrays.stream(amounts[i]).map(amount -> amount - least).toArray();
      factor = Arrays.stream(extras[i]).reduce(factor, Budget::commonFactor);
    }
    long unit = Math.max(1, factor);
    Arrays.setAll(extras, i -> Arrays.stream(extras[i]).map(extra -> extra / unit).toArray());
    return new Budget(scope, domains, extras, Math.floorDiv(room, unit), origin);
  }

  private static long commonFactor(long left, long right) {
    return right == 0 ? left : commonFactor(right, left % right);
  }

  /** The same limit where the variables have at most the values of some other domains. */
  Budget over(Domain[] all) {
    Domain[] live = Arrays.stream(scope).mapToObj(variable -> all[variable]).toArray(Domain[]::new);
    long[][] kept = new long[scope.length][];
    Arrays.setAll(
        kept,
        i ->
            IntStream.range(0, live[i].size())
                .mapToLong(index -> amounts[i][domains[i].indexOf(live[i].value(index))])
                .toArray());
    return of(scope, live, kept, limit, origin);
  }

  /** The greatest sum of the amounts. */
  public long most() {
    return Arrays.stream(amounts).mapToLong(own -> Arrays.stream(own).max().orElse(0)).sum();
  }

  /** The same limit with each variable {@code v} replaced by {@code images[v]}. */
  public Budget renamed(int[] images) {
    return new Budget(Scopes.pick(images, scope), domains, amounts, limit, -1);
  }
}
