/**
 * Feature models, in UVL and as FeatureIDE XML. Each feature becomes a variable with the values 0
 * and 1.
 */
package org.hyperjoin.formats.features;
