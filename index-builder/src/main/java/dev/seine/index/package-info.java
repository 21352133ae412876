/**
 * The bidirectional FM-index: its structures, its builder and its file. Internal: programs use
 * {@code dev.seine.Seine}.
 */
package dev.seine.index;
