/** Weighted problems in the text formats of toulbar2 and of MaxSAT. */
package org.hyperjoin.formats.weighted;
