package org.hyperjoin.model;

/** A variable and the value that the user gave it. */
public record Choice(int variable, int value) {}
