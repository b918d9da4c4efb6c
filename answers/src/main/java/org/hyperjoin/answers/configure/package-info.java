/**
 * A configurator's clicks, from a circuit or by search. Uses {@code answer} and {@code explain}.
 */
package org.hyperjoin.answers.configure;
