/** How to run: the engine and its settings, limits, and where to report. Part of the public API. */
package org.hyperjoin.options;
