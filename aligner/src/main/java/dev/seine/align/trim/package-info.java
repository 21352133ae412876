/**
 * Finds where to clip reads: adapters, the overlap of mates, and bad tails, behind {@link
 * dev.seine.align.trim.Trimmer}. Internal.
 */
package dev.seine.align.trim;
