package dev.seine.reads;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.reads.parse.MateMarks;
import dev.seine.reads.split.FirstRecords;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Learns from the first records of each input how its mates are named, and notices reads that are
 * paired otherwise than the options say.
 */
final class MateCheck {
  /** With fewer records, a few pairs among many single reads prove nothing. */
  private static final int ENOUGH_RECORDS = 100;

  private final boolean interleaved;
  private final Consumer<Message> warnings;

  /** The first record of each file so far, until two have turned out to be mates. */
  private final List<FirstRecords> files = new ArrayList<>();

  private boolean warnedOfMates;
  private boolean anyInterleaved;
  private @Nullable Message refusal;

  MateCheck(boolean interleaved, Consumer<Message> warnings) {
    this.interleaved = interleaved;
    this.warnings = warnings;
  }

  /** The marks of two files of mates, if most of their first pairs have the same. */
  static @Nullable MateMarks marks(FirstRecords reads, FirstRecords mates) {
    Votes votes = new Votes();
    int pairs = Math.min(reads.size(), mates.size());
    for (int i = 0; i < pairs; i++) {
      votes.add(reads, i, mates, i);
    }
    return 2 * votes.marked > pairs ? votes.marks : null;
  }

  /** Takes a file that was given without one of mates. Returns its marks if it is interleaved. */
  @Nullable MateMarks add(FirstRecords file) {
    Votes votes = new Votes();
    for (int i = 1; i < file.size(); i++) {
      votes.add(file, i - 1, file, i);
    }
    boolean marked = votes.marked > votes.alike && 4 * votes.marked > file.size();
    int pairs = votes.alike + (marked ? votes.marked : 0);
    if (interleaved) {
      requirePairs(file, pairs);
    } else if (holdsBothMates(file, pairs)) {
      warnings.accept(
          Message.of(
              "%s holds both first and second mates; to pair them, use {interleaved}",
              file.file()));
    }
    if (file.size() > 0 && !warnedOfMates) {
      lookForMates(file.limit(1));
    }
    return interleaved && marked ? votes.marks : null;
  }

  /** More than half as many neighbours alike as there are reads means one name for many reads. */
  private static boolean holdsBothMates(FirstRecords file, int pairs) {
    return (hasSuffix(file, "/1") && hasSuffix(file, "/2"))
        || (pairs > 1 && 4 * pairs > file.size() && 2 * pairs <= file.size());
  }

  private static boolean hasSuffix(FirstRecords file, String suffix) {
    for (int i = 0; i < file.size(); i++) {
      if (file.name(i).length() > 2 && file.name(i).endsWith(suffix)) {
        return true;
      }
    }
    return false;
  }

  private void requirePairs(FirstRecords file, int pairs) {
    if (file.size() < 2) {
      return;
    }
    boolean flaggedSingle = file.flagged() && !hasSuffix(file, "/1") && !hasSuffix(file, "/2");
    boolean scarce = pairs == 0 || (file.size() >= ENOUGH_RECORDS && 20 * pairs < file.size());
    anyInterleaved |= flaggedSingle || !scarce;
    if (scarce && refusal == null) {
      refusal =
          Message.of(
              "%s: the mates are out of step: %s of its first %,d records stand next to a mate; %s",
              file.file(),
              pairs == 0 ? "none" : "only " + 2 * pairs,
              file.size(),
              file.flagged()
                  ? "group them by name with samtools collate"
                  : Message.of("if they are single reads, leave out {interleaved}"));
    }
  }

  /** Refuses interleaved input in which no file starts with pairs. */
  void finish() {
    if (refusal != null && !anyInterleaved) {
      throw new InputException(refusal);
    }
  }

  private void lookForMates(FirstRecords file) {
    for (FirstRecords earlier : files) {
      if (areMates(earlier, file)) {
        warnedOfMates = true;
        warnings.accept(
            Message.of(
                "%s and %s look like first and second mates, but both are given as {reads}; to"
                    + " pair them, give the second mates as {mates}",
                earlier.file(), file.file()));
        return;
      }
    }
    files.add(file);
  }

  /** Equal titles alone prove nothing: simulators give every file the same. */
  private static boolean areMates(FirstRecords one, FirstRecords other) {
    MateMarks ofFiles = MateMarks.betweenFiles(one.file(), other.file());
    if (one.stem(0).equals(other.stem(0))) {
      return ofFiles != null
          || !one.name(0).equals(other.name(0))
          || (hasComment(one, '1') && hasComment(other, '2'))
          || (hasComment(one, '2') && hasComment(other, '1'));
    }
    return MateMarks.between(one.name(0), other.name(0)) != null
        && (ofFiles != null || one.name(0).contains("/"));
  }

  /** Whether the first title has Illumina's comment for this mate, such as 1:N:0:ACGT. */
  private static boolean hasComment(FirstRecords file, char mate) {
    return file.titles().get(0).startsWith(mate + ":", file.name(0).length() + 1);
  }

  /** Counts how would-be mates' names agree. */
  private static final class Votes {
    private final Map<MateMarks, Integer> counts = new HashMap<>();

    /** Those that need no marks. */
    int alike;

    /** The commonest marks, and how many have them. */
    @Nullable MateMarks marks;

    int marked;

    void add(FirstRecords one, int record, FirstRecords other, int otherRecord) {
      if (one.stem(record).equals(other.stem(otherRecord))) {
        alike++;
        return;
      }
      MateMarks found = MateMarks.between(one.name(record), other.name(otherRecord));
      if (found == null) {
        found = MateMarks.between(one.stem(record), other.stem(otherRecord));
      }
      int count = found == null ? 0 : counts.merge(found, 1, Integer::sum);
      if (count > marked) {
        marked = count;
        marks = found;
      }
    }
  }
}
