package dev.seine.job;

import static java.util.Objects.requireNonNull;

import dev.seine.align.model.Library;
import dev.seine.align.model.ReadBatch;
import dev.seine.io.Message;
import dev.seine.job.spark.SparkAccess;
import dev.seine.job.table.ReadTable;
import dev.seine.job.task.Libraries;
import dev.seine.job.task.LibrarySample;
import dev.seine.job.task.LibrarySample.Estimate;
import dev.seine.job.task.WorkerHandle;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.header.ReadGroups;
import dev.seine.reads.ReadInput;
import dev.seine.reads.parse.Decoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Samples the first pairs of each read group, and from them settles its library. */
final class LibrarySurvey {
  private static final int MOST_PAIRS = 10_000;
  private static final int FEWEST_PAIRS = 500;

  /** All samples are held at once, so many groups get fewer pairs each. */
  private static final int PAIRS_IN_ALL = 500_000;

  /** How many reads of a file are searched for its groups: one that it declares may be absent. */
  private static final long READS_OF_FILE = 10_000_000;

  /** The same for a pipe, which is kept in memory that far. */
  private static final long READS_OF_PIPE = 400_000;

  private final PairingRequest pairing;
  private final ReadGroups groups;
  private final Map<ReadGroup, LibrarySample> samples = new LinkedHashMap<>();

  /** The groups that may have pairs past where the search ended. */
  private final Set<ReadGroup> cutShort = new HashSet<>();

  private long readsSeen;

  /** Reads the samples, unless the reads are single or the user has said all. */
  LibrarySurvey(ReadInput input, ReadGroups groups, PairingRequest pairing) throws IOException {
    this.pairing = pairing;
    this.groups = groups;
    int share = PAIRS_IN_ALL / groups.distinct().size();
    int pairs = Math.max(FEWEST_PAIRS, Math.min(MOST_PAIRS, share));
    for (int i = 0; input.paired() && i < input.inputs(); i++) {
      groups.of(i).forEach(group -> samples.putIfAbsent(group, new LibrarySample(pairs)));
      if (pairing.given() == null && wantsMore(i)) {
        sample(input, i);
      }
    }
  }

  /** The same for a table of reads, which has one group. */
  LibrarySurvey(ReadTable table, Decoding decoding, ReadGroups groups, PairingRequest pairing)
      throws IOException {
    this.pairing = pairing;
    this.groups = groups;
    if (table.paired()) {
      samples.put(groups.of(0, 0), new LibrarySample(MOST_PAIRS));
      if (pairing.given() == null) {
        table.sample(MOST_PAIRS, decoding, batch -> add(batch, 0));
      }
    }
  }

  private LibrarySample sampleOf(ReadGroup group) {
    return requireNonNull(samples.get(group));
  }

  private boolean wantsMore(int input) {
    return groups.of(input).stream()
        .anyMatch(group -> !group.equals(ReadGroup.NONE) && !sampleOf(group).isFull());
  }

  private void sample(ReadInput input, int number) throws IOException {
    long limit = input.piped(number) ? READS_OF_PIPE : READS_OF_FILE;
    readsSeen = 0;
    input.sample(
        number,
        batch -> {
          add(batch, number);
          return readsSeen < limit && wantsMore(number);
        });
    if (readsSeen >= limit) {
      cutShort.addAll(groups.of(number));
      cutShort.remove(ReadGroup.NONE);
    }
  }

  private void add(ReadBatch batch, int input) {
    readsSeen += batch.size();
    for (int read = 0; batch.paired() && read < batch.size(); read += 2) {
      sampleOf(groups.of(input, batch.readGroup(read))).add(batch, read);
    }
  }

  /** Whether {@link #settle} has anything to align. */
  boolean estimates() {
    return !samples.isEmpty() && pairing.given() == null;
  }

  Libraries settle(SparkAccess spark, WorkerHandle handle, Consumer<Message> warnings)
      throws IOException {
    Map<String, Library> libraries = new LinkedHashMap<>();
    if (!estimates()) {
      samples.keySet().forEach(group -> libraries.put(group.id(), pairing.given()));
      return new Libraries(libraries);
    }
    List<ReadGroup> all = List.copyOf(samples.keySet());
    List<Estimate> estimates =
        LibrarySample.estimate(List.copyOf(samples.values()), spark, handle, pairing.orientation());
    Map<List<String>, Estimate> byLibrary = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      Estimate estimate = estimates.get(i);
      if (estimate.reliable()) {
        all.get(i).library().ifPresent(name -> byLibrary.putIfAbsent(name, estimate));
      }
    }
    List<ReadGroup> guessed = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      ReadGroup group = all.get(i);
      Estimate own = estimates.get(i);
      Estimate estimate = own.reliable() ? own : group.library().map(byLibrary::get).orElse(own);
      libraries.put(group.id(), pairing.complete(estimate.library()));
      boolean hasPairs = !sampleOf(group).isEmpty() || cutShort.contains(group);
      if (!estimate.reliable() && (hasPairs || all.size() == 1)) {
        guessed.add(group);
      }
    }
    if (!guessed.isEmpty()) {
      warnings.accept(guess(guessed, requireNonNull(libraries.get(guessed.get(0).id()))));
    }
    return new Libraries(libraries);
  }

  private Message guess(List<ReadGroup> guessed, Library library) {
    String first = guessed.get(0).id();
    String whose = first.isEmpty() ? " of reads without a group" : " of read group " + first;
    String others = guessed.size() == 1 ? "" : " and " + (guessed.size() - 1) + " more";
    return Message.of(
        "too few pairs map uniquely to estimate the library%s, so %s with inserts of %d to %d is"
            + " taken; {orientation} and {max-insert} set it",
        samples.size() == 1 ? "" : whose + others,
        library.orientation(),
        library.minInsert(),
        library.maxInsert());
  }
}
