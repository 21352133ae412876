package dev.seine.job.task;

import dev.seine.align.Aligner;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Alignment;
import dev.seine.align.model.ReadBatch;
import dev.seine.job.spark.SparkAccess;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The input's first reads, for advice on options. They travel to an executor, which has the index.
 */
public final class FirstReads implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_READS = 2000;

  private final int[] lengths = new int[MOST_READS];
  private final boolean[] hasQualities = new boolean[MOST_READS];
  private byte[] letters = {};
  private int size;
  private int reads;
  private boolean paired = true;

  /** Takes the next reads, and returns whether more are wanted. */
  public boolean add(ReadBatch batch) {
    paired &= batch.paired();
    for (int read = 0; read < batch.size() && reads < MOST_READS; read++, reads++) {
      lengths[reads] = batch.length(read);
      hasQualities[reads] = batch.qualitiesOffset(read) != ReadBatch.NO_QUALITIES;
      append(batch.data(), batch.basesOffset(read), lengths[reads]);
      if (hasQualities[reads]) {
        append(batch.data(), batch.qualitiesOffset(read), lengths[reads]);
      }
    }
    return reads < MOST_READS;
  }

  private void append(byte[] data, int from, int length) {
    if (size + length > letters.length) {
      letters = Arrays.copyOf(letters, 2 * size + length);
    }
    System.arraycopy(data, from, letters, size, length);
    size += length;
  }

  public ReadBatch batch() {
    ReadBatch batch = new ReadBatch();
    batch.reset(letters, paired);
    for (int read = 0, at = 0; read < reads; read++) {
      int length = lengths[read];
      batch.add(0, 0, 0, 0, at, length, hasQualities[read] ? at + length : ReadBatch.NO_QUALITIES);
      at += hasQualities[read] ? 2 * length : length;
    }
    return batch;
  }

  /** How many of them the job leaves unmapped and these other options would map. */
  public int gainBy(AlignOptions other, SparkAccess spark, WorkerHandle handle) throws IOException {
    if (spark.isLocal()) {
      return gainBy(other, handle.get());
    }
    try (Tasks tasks = new Tasks(spark.context())) {
      tasks.submit(
          spark.context().parallelize(List.of(0), 1),
          unused -> Outcome.of("advice", 0, outcome -> outcome.gain = gainBy(other, handle.get())));
      tasks.end(null);
      List<Outcome> outcomes = new ArrayList<>();
      tasks.drain(outcome -> {}, outcomes::add, () -> {});
      return outcomes.get(0).gain;
    }
  }

  private int gainBy(AlignOptions other, Worker worker) throws IOException {
    BitSet unmapped = worker.withAligner(aligner -> unmapped(aligner, batch()));
    ReadBatch all = batch();
    ReadBatch left = new ReadBatch();
    left.reset(letters, false);
    unmapped.stream()
        .forEach(
            read ->
                left.add(
                    0,
                    0,
                    0,
                    0,
                    all.basesOffset(read),
                    all.length(read),
                    all.qualitiesOffset(read)));
    return left.size()
        - unmapped(new Aligner(worker.awaitIndex(), other, Strategy.AUTO), left).cardinality();
  }

  private static BitSet unmapped(Aligner aligner, ReadBatch batch) {
    BitSet unmapped = new BitSet();
    aligner.align(batch, record -> unmapped.set(record.read, record.has(Alignment.UNMAPPED)));
    return unmapped;
  }
}
