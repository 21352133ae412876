package dev.seine.output;

import java.io.Serializable;

/**
 * What every task needs to know to write its records.
 *
 * @param omitUnmapped leave out unmapped reads. The unmapped mate of a mapped read stays, because a
 *     pair with one record missing is not valid.
 */
public record OutputOptions(Format format, OutputHeader header, boolean omitUnmapped)
    implements Serializable {}
