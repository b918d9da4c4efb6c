/** The commands that serve other tools and solvers, and answer no question about solutions. */
package org.hyperjoin.cli.tools;
