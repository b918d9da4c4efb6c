package org.hyperjoin;

import java.util.List;

/**
 * Why a problem has no solution. Without any one of these choices the others have a solution, and
 * without any one of these constraints the others allow the choices.
 *
 * @param choices each like {@code motor=hub}; none if the problem itself is unsatisfiable
 * @param constraints by their names in the file; in a product, a rule by its message or text, and a
 *     table by its sheet and the rows that matter
 */
public record Explanation(List<String> choices, List<String> constraints) {}
