package org.hyperjoin;

import java.util.List;

/**
 * How a wish can be met.
 *
 * @param isPossible whether any solution meets it
 * @param undo the fewest other options whose choices must be given up
 * @param reasons the constraints that stand in the way, named as in an {@link Explanation}, for the
 *     first few of those options
 */
public record Repair(boolean isPossible, List<String> undo, List<String> reasons) {}
