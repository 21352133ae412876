/**
 * Seine as a library. This package, {@link dev.seine.schemes}, {@link dev.seine.io.InputException}
 * and {@link dev.seine.job.SeineRegistrator} are the supported API; all other packages are
 * internal.
 *
 * <p>A {@link dev.seine.GenomeIndex} is built or opened, and gives a {@link dev.seine.ReadAligner}
 * for reads in memory. A {@link dev.seine.SparkAlignment} aligns files on the caller's Spark
 * context, and {@link dev.seine.SparkTable} a table of reads. Bad settings and bad files are
 * refused with an {@code InputException}, whose message is fit to show to a user.
 */
package dev.seine;
