package org.hyperjoin.optimiser.local;

import java.math.BigDecimal;
import org.hyperjoin.model.Costs;
import org.hyperjoin.model.Domain;
import org.hyperjoin.model.Expression;
import org.hyperjoin.model.Model;
import org.jspecify.annotations.Nullable;

/**
 * A problem as its model states it, and how the incumbents count its cost: the sum of a level and
 * of some prices, less a base, in units of the last of some decimals.
 *
 * @param domains those of the model's variables, which choices may have narrowed. None is empty
 * @param level null if the cost is no such sum
 */
public record Target(
    Model model,
    Domain[] domains,
    @Nullable Expression level,
    Costs prices,
    BigDecimal base,
    int decimals,
    boolean maximize) {}
