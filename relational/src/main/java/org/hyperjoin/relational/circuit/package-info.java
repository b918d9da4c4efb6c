/** The compiled result that every engine builds, and the queries on it. */
package org.hyperjoin.relational.circuit;
