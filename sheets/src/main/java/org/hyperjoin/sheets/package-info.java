/**
 * Reads what people write in spreadsheets. {@code Spreadsheets} takes a CSV file, a workbook or a
 * folder, and hands its sheets to {@code product} if one of them declares options, and otherwise to
 * {@code plain}.
 */
package org.hyperjoin.sheets;
