/**
 * The questions, each over a solution space. Those that take more than a call have packages of
 * their own.
 */
package org.hyperjoin.answers;
