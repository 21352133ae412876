/**
 * The coordinate sort. A {@code SortSink} cuts records into blocks for a shuffle, after which a
 * {@code RangeSorter} stores them in order. Internal.
 */
package dev.seine.output.sort;
