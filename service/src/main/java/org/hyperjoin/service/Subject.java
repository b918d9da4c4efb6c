package org.hyperjoin.service;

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
 */
public record Subject(Problem problem, @Nullable PriceList prices, @Nullable Problem old) {
  Configurator configurator(Options options) {
    return prices == null
        ? Configurator.of(problem, options)
        : Configurator.of(problem, prices, options);
  }
}
