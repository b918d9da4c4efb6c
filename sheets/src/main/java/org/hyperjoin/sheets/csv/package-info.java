/** The syntax of CSV as people save it: separators, quotes and comment lines. */
package org.hyperjoin.sheets.csv;
