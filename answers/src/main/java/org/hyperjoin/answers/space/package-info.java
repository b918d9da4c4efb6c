/**
 * The solutions of a problem, in whichever form is to be had. A question says what it needs and how
 * long it will wait, and {@code Spaces} gives it a circuit or a search. Uses {@code price}.
 */
package org.hyperjoin.answers.space;
