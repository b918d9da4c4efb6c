/** A problem in the form that engines work on: factors over value indices. */
package org.hyperjoin.relational.network;
