/**
 * Writes a task's alignments in a format, and joins the tasks' pieces into one file. {@link
 * dev.seine.output.OutputOptions} picks each format's encoder and file. Internal.
 */
package dev.seine.output;
