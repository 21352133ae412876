package dev.seine.reads.split;

import dev.seine.reads.split.FileRange.Cut;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** Where the blocks of a BGZF file start, from the last cut on. Thread-safe. */
final class BlockStarts {
  private final NavigableMap<Long, Long> storedByText = new TreeMap<>(Map.of(0L, 0L));

  synchronized void add(long textOffset, long storedOffset) {
    storedByText.put(textOffset, storedOffset);
  }

  /** The cut at this offset of the text. Offsets must not decrease from call to call. */
  synchronized Cut cutAt(long textOffset) {
    Map.Entry<Long, Long> block = Objects.requireNonNull(storedByText.floorEntry(textOffset));
    storedByText.headMap(block.getKey()).clear();
    return new Cut(block.getValue(), textOffset - block.getKey());
  }
}
