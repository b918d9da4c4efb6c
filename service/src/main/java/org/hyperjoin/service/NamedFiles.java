package org.hyperjoin.service;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.hyperjoin.Hyperjoin;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.error.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files that questions name. Only {@code ask} has one, since its user could open them
 * anyway.
 */
final class NamedFiles {
  private final Setup setup;
  private @Nullable PriceList lastPrices;
  private String lastVersion = "";

  NamedFiles(Setup setup) {
    this.setup = setup;
  }

  /** A pipe or a device could keep the process waiting, or swallow the next questions. */
  private static Path ordinary(String name, boolean mayBeFolder) {
    Path file = Path.of(name);
    if (Files.exists(file)
        && !Files.isRegularFile(file)
        && !(mayBeFolder && Files.isDirectory(file))) {
      throw new InputException(file + ": expected an ordinary file");
    }
    return file;
  }

  private void heed(List<String> warnings) {
    if (setup.strict() && !warnings.isEmpty()) {
      throw new InputException(warnings.get(0));
    }
  }

  Problem problem(String name) {
    Problem problem = Hyperjoin.read(ordinary(name, true), setup.options());
    heed(problem.warnings());
    return problem;
  }

  /** The last price list is kept until its file changes, since its prices are compiled in. */
  synchronized PriceList prices(List<String> names, Problem problem) {
    List<Path> files = names.stream().map(name -> ordinary(name, false)).toList();
    String version =
        files.stream()
            .map(file -> file + " " + file.toFile().lastModified() + " " + file.toFile().length())
            .toList()
            .toString();
    if (lastPrices == null || !version.equals(lastVersion)) {
      lastPrices =
          files.stream()
              .map(file -> PriceList.read(file, problem, setup.options()))
              .reduce(PriceList::plus)
              .orElseThrow(() -> new InputException("\"costs\" names no file"));
      lastVersion = version;
    }
    heed(lastPrices.warnings());
    return lastPrices;
  }
}
