package org.hyperjoin.engine.search.learning;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.engine.search.Fixpoint;
import org.hyperjoin.engine.search.assembly.Searches;
import org.hyperjoin.engine.search.branching.DegreeBrancher;
import org.hyperjoin.engine.search.state.Domains;
import org.hyperjoin.model.Draws;
import org.hyperjoin.model.Model;
import org.hyperjoin.relational.network.Network;

class ConflictAnalysisTest {
  @Property(tries = 200, seed = "1")
  void aLearnedClauseHoldsInEverySolutionAndHasOneLiteralOfTheLastLevel(@ForAll long seed) {
    Random random = Draws.of(seed);
    Model model =
        random.nextBoolean()
            ? RandomModels.uniform(seed, 10, 2, 38, 3, 0.125)
            : RandomModels.uniform(seed, 7, 3, 12, 2, 0.35);
    Set<List<Integer>> solutions = RandomModels.bruteForce(model);
    Network network = RandomModels.network(model);
    Run run = RandomModels.run(model);
    Fixpoint fixpoint = Searches.fixpoint(network, List.of(), List.of(), null, run);
    Domains domains = fixpoint.domains;
    ConflictAnalysis analysis =
        new ConflictAnalysis(
            fixpoint,
            new DegreeBrancher(domains, network.scopes(), false, run.meter()),
            run.meter());
    if (!fixpoint.clauses.assertUnits() || !fixpoint.propagate()) {
      assertEquals(Set.of(), solutions);
      return;
    }
    for (int step = 0; step < 60; step++) {
      int variable = random.nextInt(domains.count());
      if (domains.size(variable) == 1) {
        continue;
      }
      domains.push();
      domains.set(
          domains.assigned(
              variable, random.nextBoolean() ? domains.first(variable) : domains.last(variable)),
          Domains.DECISION);
      if (!fixpoint.propagate()) {
        int level = analysis.failureLevel();
        int[] clause = analysis.clause(level);
        assertTrue(Arrays.stream(clause).allMatch(domains::isFalse));
        assertArrayEquals(
            new int[] {clause[0]},
            Arrays.stream(clause).filter(literal -> domains.levelOf(literal) == level).toArray());
        for (List<Integer> solution : solutions) {
          assertTrue(
              Arrays.stream(clause)
                  .anyMatch(
                      literal ->
                          (literal
                                  == domains.removed(
                                      domains.variableOf(literal), domains.valueOf(literal)))
                              != (solution.get(domains.variableOf(literal))
                                  == domains.valueOf(literal))));
        }
        fixpoint.backtrack(0);
      }
    }
  }
}
