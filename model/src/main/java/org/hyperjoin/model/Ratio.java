package org.hyperjoin.model;

/** An exact number that depends on the variables. Its denominator is always positive. */
public record Ratio(Expression numerator, Expression denominator) {}
