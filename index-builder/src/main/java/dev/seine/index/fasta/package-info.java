/** Reads a reference from FASTA files. Internal. */
package dev.seine.index.fasta;
