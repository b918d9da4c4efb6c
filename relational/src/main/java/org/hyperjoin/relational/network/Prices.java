package org.hyperjoin.relational.network;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;

/**
 * Costs as amounts on single variables of a network.
 *
 * @param amounts for each variable that has a cost, the amount of each of its value indices
 */
public record Prices(BigDecimal constant, Map<Integer, List<BigDecimal>> amounts) {}
