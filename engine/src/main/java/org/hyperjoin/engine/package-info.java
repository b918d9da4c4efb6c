/**
 * The engines: each puts joins, search or both behind one interface. Uses every stage between
 * translation and the answers.
 */
package org.hyperjoin.engine;
