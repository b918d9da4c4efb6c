package org.hyperjoin;

import java.math.BigDecimal;

/**
 * One line of a quote.
 *
 * @param item what is charged, like {@code panel = oled} or {@code gears = stepless, drive = belt}
 */
public record PriceItem(String item, BigDecimal price) {}
