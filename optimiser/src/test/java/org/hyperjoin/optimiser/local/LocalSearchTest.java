package org.hyperjoin.optimiser.local;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.hyperjoin.engine.RandomModels;
import org.hyperjoin.engine.run.Run;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.check.Checker;
import org.hyperjoin.optimiser.RandomOptimization;
import org.hyperjoin.optimiser.search.Incumbents;
import org.junit.jupiter.api.Test;

class LocalSearchTest {
  private static List<Incumbents.Found> improvements(Model model, long work) {
    List<Incumbents.Found> heard = new ArrayList<>();
    Incumbents incumbents =
        new Incumbents(1, Incumbents.UNLIMITED, (best, bound) -> heard.add(best));
    Run run = RandomModels.run(model);
    LocalSearch search =
        LocalSearch.of(
                new DecisionModel(RandomOptimization.target(model), run.meter()), incumbents, run)
            .orElseThrow();
    for (int turn = 0; turn < 10; turn++) {
      search.advance(work / 10);
    }
    return heard;
  }

  /** Twelve points on a line, of which the shortest round trip goes out and back. */
  private static Model tour() {
    StringBuilder legs = new StringBuilder();
    for (int from = 0; from < 12; from++) {
      int here = from * 5 % 12;
      legs.append(
          "<element><list>%s</list><index>x[%d]</index><value>d[%d]</value></element>"
              .formatted(
                  IntStream.range(0, 12)
                      .mapToObj(
                          to -> "" + (to * 5 % 12 == here ? 99 : Math.abs(to * 5 % 12 - here)))
                      .collect(Collectors.joining(" ")),
                  from,
                  from));
    }
    return RandomModels.model(
        "<instance format='XCSP3' type='COP'><variables><array id='x'"
            + " size='[12]'>0..11</array><array id='d'"
            + " size='[12]'>1..11</array></variables><constraints><circuit>x[]</circuit>"
            + legs
            + "</constraints><objectives><minimize"
            + " type='sum'>d[]</minimize></objectives></instance>");
  }

  @Test
  void itFindsTheShortestTourAndOffersOnlySolutions() {
    Model model = tour();
    List<Incumbents.Found> heard = improvements(model, 20_000_000);
    assertEquals(22, heard.get(heard.size() - 1).cost());
    for (Incumbents.Found found : heard) {
      assertEquals(Optional.empty(), new Checker(found.values()).firstBroken(model));
    }
  }

  @Test
  void aRunRepeatsExactly() {
    Supplier<List<IntList>> run =
        () ->
            improvements(tour(), 2_000_000).stream()
                .map(found -> IntList.of(found.values()))
                .toList();
    List<IntList> first = run.get();
    assertFalse(first.isEmpty());
    assertEquals(first, run.get());
  }
}
