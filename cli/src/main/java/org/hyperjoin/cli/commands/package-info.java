/**
 * One class for each command: it declares its flags, calls the API and prints. Uses {@code line}.
 */
package org.hyperjoin.cli.commands;
