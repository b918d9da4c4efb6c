/**
 * Checks an assignment against the constraints as they were written, and prices for gaps. It shares
 * no code with the engines.
 */
package org.hyperjoin.model.check;
