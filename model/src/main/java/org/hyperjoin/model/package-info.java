/**
 * A problem as its file wrote it: variables, domains, constraints and costs. Values here are the
 * file's integers, or numbers that stand for its symbols.
 */
package org.hyperjoin.model;
