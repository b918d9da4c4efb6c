package org.hyperjoin.cli;

import static org.hyperjoin.cli.Outcome.ROOT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the tests and the checks of the Python package. Each is skipped without its tools. */
@Tag("slow")
class PythonIT {
  private static final Path PACKAGE = ROOT.resolve("python");

  /** Debian's packages serve only its own Python, which need not be the first on the path. */
  private static String pythonWith(String modules) throws Exception {
    for (String python : List.of("python3", "/usr/bin/python3")) {
      if (Outcome.ofShell(ROOT, python + " -c 'import " + modules + "'").status() == 0) {
        return python;
      }
    }
    return abort("no Python has " + modules);
  }

  private static void passes(String command) throws Exception {
    Outcome outcome = Outcome.ofShell(PACKAGE, command);
    assertEquals(0, outcome.status(), outcome.out() + outcome.err());
  }

  @Test
  void theInstalledWheelPassesItsTests(@TempDir Path site) throws Exception {
    String python = pythonWith("hatchling, jpype, pandas, pip, pytest");
    passes(
        "HYPERJOIN_JARS=../cli/target/unpacked/hyperjoin/lib %s -m pip install -q --no-index --no-build-isolation --no-deps --target '%s' ."
            .formatted(python, site));
    passes("PYTHONPATH='%s' %s -m pytest -q --tb=short".formatted(site, python));
  }

  @Test
  void theSourceIsTyped() throws Exception {
    passes(pythonWith("hatchling, mypy, pandas") + " -m mypy");
  }

  @Test
  void ruffFindsNothing() throws Exception {
    assumeTrue(Outcome.ofShell(ROOT, "command -v ruff").status() == 0, "ruff is not installed");
    String files = " --config pyproject.toml . ../examples";
    passes("ruff check" + files + " && ruff format --check" + files);
  }
}
