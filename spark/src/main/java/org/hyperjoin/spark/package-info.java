/**
 * Solutions as a Spark data source, and counting on a cluster. It uses nothing of hyperjoin but the
 * API.
 */
package org.hyperjoin.spark;
