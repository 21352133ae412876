/**
 * Alignments as SAM, BAM or Parquet, their coordinate sort, and the summary of a run. Internal: not
 * part of the supported API.
 *
 * <p>A task feeds an {@link dev.seine.output.AlignmentSink}, which counts and encodes. A {@link
 * dev.seine.output.ShardWriter} stores the records at once; a {@link dev.seine.output.SortSink}
 * cuts them into blocks for a shuffle, after which a {@link dev.seine.output.RangeSorter} stores
 * them in order. A {@link dev.seine.output.Merger} joins pieces into one file. Nothing here knows
 * Spark.
 */
package dev.seine.output;
