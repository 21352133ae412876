package dev.seine.reads.split;

import dev.seine.reads.parse.Decoding;
import java.util.List;

/** One input: a file, or the files of the first and the second mates. */
public record Lane(List<Source> sources, Decoding decoding) {}
