/** The papers' compressors, applied to all tables of a problem. */
package org.hyperjoin.answers.compress;
