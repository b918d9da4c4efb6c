/** The one scheduler: methods that work toward the same answer take turns. Uses only the meter. */
package org.hyperjoin.engine.portfolio;
