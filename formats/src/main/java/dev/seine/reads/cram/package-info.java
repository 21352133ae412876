/** Turns CRAM into the bytes of BAM, with the index as its reference. Internal. */
package dev.seine.reads.cram;
