/**
 * The tasks that align and sort. Each finds the index in its JVM's {@code Worker}, writes a file of
 * its own attempt, and sends an {@code Outcome} to the driver. Internal.
 */
package dev.seine.job.task;
