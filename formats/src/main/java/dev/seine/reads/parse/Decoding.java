package dev.seine.reads.parse;

import java.io.Serializable;

/** The part of {@code ReadOptions} that a task needs. */
public record Decoding(boolean interleaved, boolean phred64, boolean copyTags)
    implements Serializable {}
