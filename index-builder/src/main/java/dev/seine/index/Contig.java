package dev.seine.index;

import java.io.Serializable;

/**
 * One sequence of the reference.
 *
 * @param name the first word of its FASTA title
 * @param length its number of bases
 * @param md5 the SAM header's M5: the digest of its upper-case letters, in hexadecimal
 */
public record Contig(String name, int length, String md5) implements Serializable {}
