/**
 * What CSV files and worksheets have in common: cells, a header, and the words and amounts in them.
 */
package org.hyperjoin.sheets.sheet;
