/** Product models: declared options, with tables, matrices, rules in words and prices on them. */
package org.hyperjoin.sheets.product;
