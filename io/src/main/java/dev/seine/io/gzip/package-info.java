/**
 * Lets many readers share one gzip file. Internal.
 *
 * <p>DEFLATE refers back into a window of the last 32 KiB of text, so it cannot be read from the
 * middle as it is. Each {@link dev.seine.io.gzip.GzipRange} is first decoded blind, from a guessed
 * block start and with its window unknown. A {@link dev.seine.io.gzip.GzipMap} joins the ranges in
 * order, which proves each guess and fills in each window. From then on zlib can start at any
 * {@link dev.seine.io.gzip.Stretch}. The method is that of pugz and rapidgzip.
 */
package dev.seine.io.gzip;
