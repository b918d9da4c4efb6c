/** Reads what a product costs: price lists, tiers and grids. */
package org.hyperjoin.sheets.product.prices;
