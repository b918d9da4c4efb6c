/** The JSON of the answers, and of the description of a model. */
package org.hyperjoin.service.json;
