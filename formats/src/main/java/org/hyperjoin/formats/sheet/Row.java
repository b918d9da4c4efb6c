package org.hyperjoin.formats.sheet;

import java.util.List;

/**
 * The trimmed cells of a row.
 *
 * @param afterGap whether an empty row stands above it
 */
public record Row(int line, List<String> cells, boolean afterGap) {}
