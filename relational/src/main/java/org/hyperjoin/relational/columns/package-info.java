/** Long tables as sorted columns, and their joins. */
package org.hyperjoin.relational.columns;
