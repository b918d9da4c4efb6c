/**
 * The walk up a decomposition that JAS and CJAS share. At each node it joins the node's factors
 * with the messages of its children, sums out the variables that are not in the separator, and
 * sends the rest up. Hidden variables are eliminated first.
 */
package org.hyperjoin.engine.join;
