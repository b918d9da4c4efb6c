/**
 * The search over all solutions, which splits what is left into independent parts and caches them.
 * Uses {@code search}.
 */
package org.hyperjoin.engine.search.components;
