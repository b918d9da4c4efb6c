/** What every algorithm shares: interned sequences, sets of values, limits and the work meter. */
package org.hyperjoin.model.base;
