package dev.seine.reads.bam;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The read groups that a header declares, numbered from 1. */
final class HeaderGroups {
  /** The number of a read that names no group, or one that is not declared. */
  static final int NONE = 0;

  final List<String> lines = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();

  // Neighbours mostly share their group.
  private byte[] lastId = {};
  private int lastNumber = NONE;

  /** Takes any line of the header. Of two with one ID, the first counts. */
  void add(String line) {
    if (!line.startsWith("@RG\t")) {
      return;
    }
    for (String field : line.split("\t", -1)) {
      if (field.startsWith("ID:") && field.length() > 3) {
        if (numbers.putIfAbsent(field.substring(3), lines.size() + 1) == null) {
          lines.add(line);
        }
        return;
      }
    }
  }

  /** The number of the group whose ID stands in this range. */
  int numberOf(byte[] bytes, int from, int to) {
    if (!Arrays.equals(lastId, 0, lastId.length, bytes, from, to)) {
      lastId = Arrays.copyOfRange(bytes, from, to);
      lastNumber = numbers.getOrDefault(new String(lastId, UTF_8), NONE);
    }
    return lastNumber;
  }
}
