/** Rules in words, and the attributes that they calculate with. Uses {@code values}. */
package org.hyperjoin.sheets.product.rules;
