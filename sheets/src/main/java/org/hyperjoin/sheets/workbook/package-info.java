/** Reads the worksheets of an xlsx workbook as the text that they show. */
package org.hyperjoin.sheets.workbook;
