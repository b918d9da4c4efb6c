/**
 * Questions and answers in JSON, which {@code ask} and the server share. It uses nothing but the
 * API.
 *
 * <p>The page is plain JavaScript modules in the resources, typed by JSDoc, with no build step. It
 * has one state, in {@code state.js}: a model, the choices, and the server's answer to them. {@code
 * steps.js} runs the user's {@code actions.js} in order, and each commits a new state or nothing.
 * All that is shown is drawn from it, but for a number that is being typed.
 */
package org.hyperjoin.service;
