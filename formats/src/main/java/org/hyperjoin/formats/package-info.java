/**
 * Recognises the format of a file by its content, and reads the problems and solutions of other
 * solvers.
 */
package org.hyperjoin.formats;
