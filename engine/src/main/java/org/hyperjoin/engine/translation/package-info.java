/**
 * The first stage: a model becomes a network of factors, with formulas compiled or split. Uses no
 * other stage.
 */
package org.hyperjoin.engine.translation;
