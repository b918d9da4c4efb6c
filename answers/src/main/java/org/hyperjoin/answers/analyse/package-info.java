/** Questions about a model as a whole: lint, the analyses of product lines, and differences. */
package org.hyperjoin.answers.analyse;
