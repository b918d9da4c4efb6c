/** The papers' compressors, applied to all tables of a problem. Uses {@code answer}. */
package org.hyperjoin.answers.compress;
