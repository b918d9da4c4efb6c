/** The failures that hyperjoin reports. Part of the public API. */
package org.hyperjoin.error;
