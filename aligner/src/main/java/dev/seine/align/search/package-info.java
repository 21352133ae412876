/**
 * Searches the index for a batch of reads, behind {@link dev.seine.align.search.HitFinder}.
 * Internal.
 */
package dev.seine.align.search;
