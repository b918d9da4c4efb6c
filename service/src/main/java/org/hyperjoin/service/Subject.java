package org.hyperjoin.service;

import java.nio.file.Path;
import java.util.List;
import org.hyperjoin.Configurator;
import org.hyperjoin.PriceList;
import org.hyperjoin.Problem;
import org.hyperjoin.options.Options;
import org.jspecify.annotations.Nullable;

/**
 * What the questions are about.
 *
 * @param prices null for the problem's own
 * @param old what {@code diff} compares with, if anything
 * @param files the files and folders that the problem and the prices were read from
 */
public record Subject(
    Problem problem, @Nullable PriceList prices, @Nullable Problem old, List<Path> files) {
  /** All questions share what is compiled for one. */
  public Subject {
    problem = problem.keepingSolutions();
  }

  /** With prices that come from no file of their own. */
  public Subject(Problem problem, @Nullable PriceList prices, @Nullable Problem old) {
    this(problem, prices, old, problem.sources());
  }

  Configurator configurator(Options options) {
    return prices == null
        ? Configurator.of(problem, options)
        : Configurator.of(problem, prices, options);
  }
}
