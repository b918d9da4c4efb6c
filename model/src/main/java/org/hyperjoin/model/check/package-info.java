/**
 * Checks an assignment against the constraints as they were written. It shares no code with the
 * engines.
 */
package org.hyperjoin.model.check;
