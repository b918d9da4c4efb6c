/** Sheets without an options sheet: each is a table of text, with warnings of likely slips. */
package org.hyperjoin.formats.plain;
