/** Sheets without an options sheet: each is a table of text, with warnings of likely slips. */
package org.hyperjoin.sheets.plain;
