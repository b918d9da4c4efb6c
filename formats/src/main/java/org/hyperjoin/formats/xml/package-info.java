/** A cursor over XML, and small elements in memory, for the readers of all XML formats. */
package org.hyperjoin.formats.xml;
