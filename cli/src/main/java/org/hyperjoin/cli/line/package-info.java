/**
 * A command line at work: its syntax, its arguments and the standard streams. Uses the API and the
 * service.
 */
package org.hyperjoin.cli.line;
