/**
 * Searches put together for a purpose. Uses {@code search}, {@code branching} and {@code learning}.
 */
package org.hyperjoin.engine.search.assembly;
