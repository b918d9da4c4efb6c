package org.hyperjoin.bench;

import java.time.Duration;

/**
 * The conditions of a race.
 *
 * @param listed the most solutions to list
 * @param memory the memory limit in MiB: the heap of a JVM, or the resident size of another program
 * @param runs how often each contender runs on each file
 */
public record BenchSettings(Task task, long listed, Duration timeLimit, int memory, int runs) {}
