package org.hyperjoin.relational.circuit;

import java.math.BigInteger;
import org.hyperjoin.model.base.Meter;

/** All solutions in their order, counted so that each can be found by its rank. */
public interface Ranking {
  BigInteger total();

  /** The solutions after the first {@code rank}, which must be below the total. */
  Listings.Rows from(BigInteger rank);

  /** How many solutions have each value. */
  ValueCounts byValue(Meter meter);
}
