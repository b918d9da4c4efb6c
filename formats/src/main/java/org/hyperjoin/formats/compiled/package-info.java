/** Compiled files: a model and its circuit in binary. */
package org.hyperjoin.formats.compiled;
