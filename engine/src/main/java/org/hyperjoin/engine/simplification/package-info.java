/**
 * Makes a network smaller without changing its answers. A {@code Goal} gives each variable a role:
 * its value is needed, it is only counted, or it is hidden. A hidden variable may be dropped, and
 * so may a counted one that shown variables define.
 *
 * <p>{@code Simplifier} runs the methods, each with an allowance in proportion to the network. Arc
 * consistency and the cutting of long constraints serve every question. The passes on clauses run
 * before the race, unless the tree is cheap without them, and on other problems after two rounds.
 * {@code Bicliques} and {@code Dependents} may widen a tree as well as narrow it, so their result
 * is taken only if its tree is far cheaper.
 *
 * <p>For a circuit, each variable that {@code Elimination} removes gets a {@code Derivation}: the
 * clauses that force it. Each solution of the circuit then stands for one of the problem, so
 * samples stay uniform.
 */
package org.hyperjoin.engine.simplification;
