/**
 * The command line: it parses arguments, calls the API and prints.
 *
 * <p>Start-up and reading cost more than joining on most real files. So the launcher makes a
 * class-data archive on first use, and {@code lib/jvm.options} gives each JVM option with its
 * reason. {@code Syntax} reads a plain command line, and leaves all else to picocli. The common
 * path avoids regular expressions and the generated methods of records, because each is slow to
 * link.
 */
package org.hyperjoin.cli;
