/**
 * Wires reads, aligner and output together on Spark. Internal: not a supported API.
 *
 * <p>{@link dev.seine.job.AlignJob} is the driver's side. It hands each split to an {@code
 * AlignTask}, which finds the index and an aligner in its JVM's {@code Worker} and writes a file of
 * its own attempt. The driver takes each split's first {@code Outcome}, in input order, and gives
 * the file to a {@code Destination}, which publishes all at the end. {@code SortStage} stands
 * between the two when the output is sorted.
 */
package dev.seine.job;
