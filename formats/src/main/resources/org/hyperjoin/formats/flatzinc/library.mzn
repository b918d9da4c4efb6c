% hyperjoin's library for MiniZinc. Each line that begins with two percent signs names the file that
% the lines below it become. The class Predicates gives the constraints of hyperjoin.mzn their meaning.
% A predicate that replaces one of MiniZinc's has the same names for its parameters, or MiniZinc 2.10 warns.

%% hyperjoin.mzn
predicate hyperjoin_all_different(array[int] of var int: x, set of int: except);
predicate hyperjoin_all_equal(array[int] of var int: x);
predicate hyperjoin_table(array[int] of var int: x, array[int] of int: rows);
predicate hyperjoin_automaton(array[int] of var int: x, int: start, array[int] of int: from,
  array[int] of set of int: values, array[int] of int: to, set of int: finals);
predicate hyperjoin_circuit(array[int] of var int: x, int: first);
predicate hyperjoin_cumulative(array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: b);
predicate hyperjoin_disjunctive(array[int] of var int: s, array[int] of var int: d, bool: strict);
predicate hyperjoin_diffn(array[int] of var int: x, array[int] of var int: y,
  array[int] of var int: dx, array[int] of var int: dy, bool: strict);
predicate hyperjoin_inverse(array[int] of var int: f, int: fFirst, array[int] of var int: g, int: gFirst);
predicate hyperjoin_lex(array[int] of var int: x, array[int] of var int: y, bool: strict);
predicate hyperjoin_nvalue(var int: n, array[int] of var int: x, set of int: possible);
predicate hyperjoin_precede(array[int] of int: values, array[int] of var int: x);
predicate hyperjoin_count(array[int] of var int: x, var int: y, var int: n);
predicate hyperjoin_cardinality(array[int] of var int: x, array[int] of int: values,
  array[int] of var int: least, array[int] of var int: most);
predicate hyperjoin_bin_packing(array[int] of var int: load, int: first, array[int] of var int: bin, array[int] of int: w);

% Of two lists of different lengths, the shorter comes first if it is the other's beginning.
predicate hyperjoin_lex_any(array[int] of var int: x, array[int] of var int: y, bool: strict) =
  let { int: n = min(length(x), length(y)) } in
  hyperjoin_lex(x[1..n], y[1..n], length(x) > length(y) \/ (strict /\ length(x) = length(y)));

%% fzn_all_different_int.mzn
include "hyperjoin.mzn";
predicate fzn_all_different_int(array[int] of var int: xs) =
  hyperjoin_all_different(xs, {});

%% fzn_alldifferent_except_0.mzn
include "hyperjoin.mzn";
predicate fzn_alldifferent_except_0(array[int] of var int: vs) =
  hyperjoin_all_different(vs, {0});

%% fzn_alldifferent_except.mzn
include "hyperjoin.mzn";
predicate fzn_alldifferent_except(array[int] of var int: xs, set of int: except) =
  hyperjoin_all_different(xs, except);

%% fzn_all_equal_int.mzn
include "hyperjoin.mzn";
predicate fzn_all_equal_int(array[int] of var int: xs) =
  hyperjoin_all_equal(xs);

%% fzn_table_int.mzn
include "hyperjoin.mzn";
predicate fzn_table_int(array[int] of var int: xs, array[int, int] of int: tuples) =
  if length(xs) = 0 then true else hyperjoin_table(xs, array1d(tuples)) endif;

%% fzn_table_bool.mzn
include "hyperjoin.mzn";
predicate fzn_table_bool(array[int] of var bool: xs, array[int, int] of bool: tuples) =
  if length(xs) = 0 then true else hyperjoin_table(xs, array1d(tuples)) endif;

%% fzn_regular.mzn
include "hyperjoin.mzn";
predicate fzn_regular(array[int] of var int: xs, int: Q, int: S, array[int, int] of int: d, int: q0, set of int: F) =
  hyperjoin_automaton(xs, q0,
    [q | q in 1..Q, s in 1..S where d[q, s] > 0],
    [{s} | q in 1..Q, s in 1..S where d[q, s] > 0],
    [d[q, s] | q in 1..Q, s in 1..S where d[q, s] > 0], F);

%% fzn_regular_set.mzn
include "hyperjoin.mzn";
predicate fzn_regular_set(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  hyperjoin_automaton(xs, q0,
    [q | q in 1..Q, s in S where d[q, s] > 0],
    [{s} | q in 1..Q, s in S where d[q, s] > 0],
    [d[q, s] | q in 1..Q, s in S where d[q, s] > 0], F);
% MiniZinc 2.8 and later call it by this name.
predicate fzn_regular(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of int: d, int: q0, set of int: F) =
  fzn_regular_set(xs, Q, S, d, q0, F);

%% fzn_regular_nfa.mzn
include "hyperjoin.mzn";
predicate fzn_regular_nfa(array[int] of var int: xs, int: Q, int: S, array[int, int] of set of int: d, int: q0, set of int: F) =
  hyperjoin_automaton(xs, q0,
    [q | q in 1..Q, s in 1..S, t in d[q, s]],
    [{s} | q in 1..Q, s in 1..S, t in d[q, s]],
    [t | q in 1..Q, s in 1..S, t in d[q, s]], F);

%% fzn_regular_nfa_set.mzn
include "hyperjoin.mzn";
predicate fzn_regular_nfa_set(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of set of int: d, int: q0, set of int: F) =
  hyperjoin_automaton(xs, q0,
    [q | q in 1..Q, s in S, t in d[q, s]],
    [{s} | q in 1..Q, s in S, t in d[q, s]],
    [t | q in 1..Q, s in S, t in d[q, s]], F);
% MiniZinc calls it by this name too.
predicate fzn_regular_nfa(array[int] of var int: xs, int: Q, set of int: S, array[int, int] of set of int: d, int: q0, set of int: F) =
  fzn_regular_nfa_set(xs, Q, S, d, q0, F);

%% fzn_mdd.mzn
include "hyperjoin.mzn";
predicate fzn_mdd(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
  array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
  hyperjoin_automaton(xs, 1, from, label, to, {0});

%% fzn_mdd_nondet.mzn
include "hyperjoin.mzn";
predicate fzn_mdd_nondet(array[int] of var int: xs, int: N, array[int] of int: level, int: E,
  array[int] of int: from, array[int] of set of int: label, array[int] of int: to) =
  hyperjoin_automaton(xs, 1, from, label, to, {0});

%% fzn_circuit.mzn
include "hyperjoin.mzn";
predicate fzn_circuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else
    forall(i in index_set(xs))(xs[i] in index_set(xs) /\ xs[i] != i) /\ hyperjoin_circuit(xs, min(index_set(xs)))
  endif;

%% fzn_subcircuit.mzn
include "hyperjoin.mzn";
predicate fzn_subcircuit(array[int] of var int: xs) =
  if length(xs) = 0 then true else
    % Our circuit is never empty, so two further places form one if these do not.
    let {
      int: spare = max(index_set(xs)) + 1;
      var 0..1: empty = forall(i in index_set(xs))(xs[i] = i);
    } in
    forall(i in index_set(xs))(xs[i] in index_set(xs)) /\
    hyperjoin_circuit(array1d(xs) ++ [spare + empty, spare + 1 - empty], min(index_set(xs)))
  endif;

%% fzn_cumulative.mzn
include "hyperjoin.mzn";
predicate fzn_cumulative(array[int] of var int: start, array[int] of var int: duration,
  array[int] of var int: resource, var int: capacity) =
  hyperjoin_cumulative(start, duration, resource, capacity);

%% fzn_disjunctive.mzn
include "hyperjoin.mzn";
predicate fzn_disjunctive(array[int] of var int: start, array[int] of var int: duration) =
  forall(length in duration)(length >= 0) /\ hyperjoin_disjunctive(start, duration, false);

%% fzn_disjunctive_strict.mzn
include "hyperjoin.mzn";
predicate fzn_disjunctive_strict(array[int] of var int: start, array[int] of var int: duration) =
  forall(length in duration)(length >= 0) /\ hyperjoin_disjunctive(start, duration, true);

%% fzn_diffn.mzn
include "hyperjoin.mzn";
predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y,
  array[int] of var int: dx, array[int] of var int: dy) =
  hyperjoin_diffn(x, y, dx, dy, true);

%% fzn_diffn_nonstrict.mzn
include "hyperjoin.mzn";
predicate fzn_diffn_nonstrict(array[int] of var int: x, array[int] of var int: y,
  array[int] of var int: dx, array[int] of var int: dy) =
  hyperjoin_diffn(x, y, dx, dy, false);

%% fzn_inverse.mzn
include "hyperjoin.mzn";
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: invf) =
  if length(f) = 0 \/ length(f) != length(invf) then length(f) = length(invf) else
    forall(place in f)(place in index_set(invf)) /\ forall(place in invf)(place in index_set(f)) /\
    hyperjoin_inverse(f, min(index_set(f)), invf, min(index_set(invf)))
  endif;

%% fzn_lex_less_int.mzn
include "hyperjoin.mzn";
predicate fzn_lex_less_int(array[int] of var int: xs, array[int] of var int: ys) =
  hyperjoin_lex_any(array1d(xs), array1d(ys), true);

%% fzn_lex_lesseq_int.mzn
include "hyperjoin.mzn";
predicate fzn_lex_lesseq_int(array[int] of var int: xs, array[int] of var int: ys) =
  hyperjoin_lex_any(array1d(xs), array1d(ys), false);

%% fzn_nvalue.mzn
include "hyperjoin.mzn";
predicate fzn_nvalue(var int: n, array[int] of var int: xs) =
  if length(xs) = 0 then n = 0 else hyperjoin_nvalue(n, xs, dom_array(xs)) endif;

%% fzn_value_precede_chain_int.mzn
include "hyperjoin.mzn";
predicate fzn_value_precede_chain_int(array[int] of int: order, array[int] of var int: xs) =
  hyperjoin_precede(order, xs);

%% fzn_count_eq.mzn
include "hyperjoin.mzn";
predicate fzn_count_eq(array[int] of var int: xs, var int: value, var int: n) =
  hyperjoin_count(xs, value, n);

%% fzn_global_cardinality.mzn
include "hyperjoin.mzn";
predicate fzn_global_cardinality(array[int] of var int: xs, array[int] of int: cover, array[int] of var int: count) =
  forall(n in count)(n in 0..length(xs)) /\ sum(count) <= length(xs) /\
  hyperjoin_cardinality(xs, cover, count, count);

%% fzn_global_cardinality_low_up.mzn
include "hyperjoin.mzn";
predicate fzn_global_cardinality_low_up(array[int] of var int: xs, array[int] of int: cover,
  array[int] of int: lower_bound, array[int] of int: upper_bound) =
  hyperjoin_cardinality(xs, cover, lower_bound, upper_bound);

%% fzn_bin_packing_load.mzn
include "hyperjoin.mzn";
predicate fzn_bin_packing_load(array[int] of var int: load, array[int] of var int: bin, array[int] of int: weight) =
  if length(load) = 0 then length(bin) = 0 else
    forall(b in bin)(b in index_set(load)) /\ forall(l in load)(l in 0..sum(weight)) /\ sum(load) = sum(weight) /\
    hyperjoin_bin_packing(load, min(index_set(load)), bin, weight)
  endif;

%% redefinitions-2.0.mzn
predicate bool_clause_reif(array[int] of var bool: xs, array[int] of var bool: ys, var bool: b);
predicate array_int_maximum(var int: m, array[int] of var int: xs);
predicate array_int_minimum(var int: m, array[int] of var int: xs);
predicate array_float_maximum(var float: m, array[int] of var float: xs);
predicate array_float_minimum(var float: m, array[int] of var float: xs);
