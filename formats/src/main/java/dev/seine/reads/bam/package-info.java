/** Turns the records of a BAM file into text for the parser. Internal. */
package dev.seine.reads.bam;
