package org.hyperjoin;

import java.math.BigDecimal;

/**
 * The best solution that an optimisation has found so far.
 *
 * @param bound a cost that no solution beats
 */
public record Incumbent(BigDecimal cost, Solution solution, BigDecimal bound) {}
