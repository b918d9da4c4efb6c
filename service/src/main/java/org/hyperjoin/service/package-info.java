/**
 * Questions and answers in JSON, which {@code ask} and the server share. It uses nothing but the
 * API.
 */
package org.hyperjoin.service;
