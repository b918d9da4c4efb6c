/** Writes solutions as rows of CSV, JSON lines or a workbook, and writes small workbooks. */
package org.hyperjoin.sheets.out;
