/** Few solutions that together hold every possible combination of some values, as for testing. */
package org.hyperjoin.answers.cover;
