/** Numbers as people write them, and the values that a cell or a choice stands for. */
package org.hyperjoin.sheets.product.values;
