/**
 * What the stages share while they work on a batch: packed reads, their view of the text, and their
 * hits. Internal.
 */
package dev.seine.align.batch;
