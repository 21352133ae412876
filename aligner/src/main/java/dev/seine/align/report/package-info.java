/** Turns a read's hits into records: the primary, MAPQ, flags and mate fields. Internal. */
package dev.seine.align.report;
