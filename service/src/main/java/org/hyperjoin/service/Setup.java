package org.hyperjoin.service;

import java.util.function.Function;
import org.hyperjoin.options.Options;

/**
 * How questions are to be answered.
 *
 * @param options their time limit holds for each question
 * @param strict whether a warning about a file that a question names is an error
 * @param advice puts a failure into words, with what the user can do about it
 */
public record Setup(Options options, boolean strict, Function<RuntimeException, String> advice) {}
