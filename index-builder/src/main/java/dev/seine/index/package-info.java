/**
 * The bidirectional FM-index in memory, and the bytes of its file. Internal: programs use {@code
 * dev.seine.GenomeIndex}.
 */
package dev.seine.index;
