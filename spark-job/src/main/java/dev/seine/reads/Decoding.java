package dev.seine.reads;

import java.io.Serializable;

/** The part of {@link ReadOptions} that a task needs. */
record Decoding(boolean interleaved, boolean phred64, boolean copyTags) implements Serializable {}
