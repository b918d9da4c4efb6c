/**
 * Generalized hypertree decompositions: bucket elimination, covers, completion and validation.
 *
 * <p>Width says little about cost, so {@code Planner} ranks elimination orders by the estimated
 * size of their nodes. {@code Narrowing} serves the command {@code decompose}, and minimises width
 * alone. Orders and cuts run on arrays and not on JGraphT, because they are the hot paths of
 * planning.
 */
package org.hyperjoin.decomposition;
