/**
 * What goes into the aligner and what comes out: options, the read batch, the library and
 * alignments. Internal.
 */
package dev.seine.align.model;
