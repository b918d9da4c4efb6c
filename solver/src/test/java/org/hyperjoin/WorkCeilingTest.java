package org.hyperjoin;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import org.hyperjoin.answers.Queries;
import org.hyperjoin.answers.space.Need;
import org.hyperjoin.answers.space.Session;
import org.hyperjoin.answers.space.Spaces;
import org.hyperjoin.model.base.Meter;
import org.hyperjoin.model.base.Threads;
import org.hyperjoin.options.Options;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Puts a ceiling on the work for real files, so that a slower route fails without a clock. With one
 * thread and the tests' heap, the work is the same on every machine. Skipped without the folder
 * {@code shared}.
 */
@Tag("slow")
class WorkCeilingTest {
  private static final Path FOLDER =
      Path.of(System.getProperty("hyperjoin.root"), "..", "shared", "instances");

  /** Room for a change that only moves work about. */
  private static final double SLACK = 1.25;

  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          count,    structured/renault_ext.xml,                       3180000
          compile,  structured/big.xml,                               2850000
          count,    structured/RenaultMod-00.xml.xz,                  3450000
          count,    structured/ring-400.xml,                          370000000
          count,    structured/busybox.dimacs,                        317000
          count,    structured/ssa7552-038.cnf,                       4700000
          count,    counting/erp.dimacs.xz,                           576000000
          count,    counting/financial-april.uvl.xz,                  67600000
          compile,  counting/automotive01.uvl.xz,                     5010000
          solve,    structured/Kakuro-medium-000-ext.xml,             3270
          solve,    structured/ssa2670-130.cnf,                       483000
          optimize, optimization/warehouse.wcsp,                      8180
          optimize, optimization/Knapsack-30-100-00.xml.lzma,         60100
          optimize, optimization/FlexibleJobshop-easy01.xml.lzma,     1340000
          """)
  void theWorkStaysNearItsFigure(String question, String file, long figure) {
    assumeTrue(Files.isDirectory(FOLDER), "the shared instances are absent");
    Options options = Options.defaults().withThreads(1);
    Problem problem = Hyperjoin.read(FOLDER.resolve(file), options);
    Meter meter = Meter.unlimited();
    Threads.call(
        problem.variables().size(),
        meter,
        () -> ask(question, problem, new Session(Calls.run(problem, options, meter))));
    long work = meter.totalWork();
    assertTrue(work <= figure * SLACK, file + " took " + work);
    assertTrue(work >= figure / 2, file + " took only " + work + ", so lower its figure");
  }

  private static Object ask(String question, Problem problem, Session session) {
    return switch (question) {
      case "count" -> Queries.count(problem.narrowed(), session);
      case "compile" -> Spaces.compiled(problem.narrowed(), Need.LISTING, session);
      case "solve" -> Queries.solve(problem.narrowed(), session);
      default -> {
        PriceList prices = PriceList.of(problem);
        yield Queries.best(
            problem.narrowed(),
            prices.aim(problem, prices.asksForMaximum()),
            1,
            (values, bound) -> {},
            session);
      }
    };
  }
}
