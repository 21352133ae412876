package dev.seine.reads.split;

import java.util.List;

/**
 * What a look at the start of a file shows that matters beyond that file.
 *
 * @param titles those of its first records
 * @param flagged whether it is BAM or CRAM, whose names end in /1 or /2 just if they are mates'
 * @param staleRepeat the number of the first record whose '+' line names another read, or 0
 */
public record FirstRecords(String file, List<String> titles, boolean flagged, int staleRepeat) {
  /** The first word of a title. */
  public String name(int record) {
    String title = titles.get(record);
    int end = 0;
    while (end < title.length() && title.charAt(end) > ' ') {
      end++;
    }
    return title.substring(0, end);
  }

  /** The name without a trailing /1 or /2. */
  public String stem(int record) {
    String name = name(record);
    boolean suffixed = name.length() > 2 && (name.endsWith("/1") || name.endsWith("/2"));
    return suffixed ? name.substring(0, name.length() - 2) : name;
  }

  public int size() {
    return titles.size();
  }

  /** The same, of no more than so many records. */
  public FirstRecords limit(int records) {
    List<String> kept = List.copyOf(titles.subList(0, Math.min(records, size())));
    return new FirstRecords(file, kept, flagged, staleRepeat);
  }
}
