package dev.seine.job;

import dev.seine.align.batch.PackedReads;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.ReadBatch;
import dev.seine.align.model.Strands;
import dev.seine.align.model.Trimming;
import dev.seine.align.trim.Trimmer;
import dev.seine.io.Message;
import dev.seine.job.spark.SparkAccess;
import dev.seine.job.task.FirstReads;
import dev.seine.job.task.WorkerHandle;
import dev.seine.output.summary.Tally;
import dev.seine.reads.ReadInput;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Warns of a result that other options would mend: adapters, unmapped reads, floods of records. */
final class Advice {
  /** Of the first reads, one in this many must have an adapter, or be one that a preset maps. */
  private static final int READS_PER_ADAPTER = 200;

  private static final int READS_PER_GAIN = 50;
  private static final int READS_PER_OVERLAP = 20;

  /** Rescue maps no shorter read on its own. */
  private static final int SHORTEST_RESCUED = 30;

  private final AlignOptions options;
  private final Consumer<Message> warnings;
  private final FirstReads first = new FirstReads();
  private boolean namedPreset;

  /** Looks at the first reads, and warns of their adapters at once. */
  Advice(ReadInput input, AlignOptions options, Consumer<Message> warnings) throws IOException {
    this.options = options;
    this.warnings = warnings;
    if (!options.rescue()) {
      for (int i = 0; i < input.inputs() && first.batch().size() == 0; i++) {
        input.sample(i, first::add);
      }
      if (options.trimming().adapters().isEmpty()) {
        lookForAdapters(first.batch());
      }
    }
  }

  private void lookForAdapters(ReadBatch batch) {
    PackedReads packed = new PackedReads();
    packed.clear();
    for (int read = 0; read < batch.size(); read++) {
      packed.add(batch, read, 0, batch.length(read), Strands.BOTH);
    }
    Trimmer trimmer = new Trimmer(Trimming.NONE.withAdapters(List.of(Trimming.AUTO)), packed);
    trimmer.cut(batch, 0, batch.size());
    Map<String, Integer> counts = new TreeMap<>();
    for (int read = 0; read < batch.size(); read++) {
      String adapter = trimmer.adapter(read);
      if (adapter != null) {
        counts.merge(adapter, 1, Integer::sum);
      }
    }
    // Satellites make about one human pair in 200 look so.
    counts.computeIfPresent(
        Trimmer.OVERLAP, (name, count) -> count * READS_PER_OVERLAP >= batch.size() ? count : null);
    counts.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .filter(commonest -> commonest.getValue() * READS_PER_ADAPTER >= batch.size())
        .ifPresent(
            commonest -> {
              namedPreset = true;
              warnings.accept(
                  Message.of(
                      "%,d of the first %,d reads run into an adapter: %s; use {preset} %s, or {adapter} auto, or they will hardly map",
                      commonest.getValue(),
                      batch.size(),
                      commonest.getKey(),
                      commonest.getKey().contains("small RNA") ? "small-rna" : "dna"));
            });
  }

  /** Call it once all reads are aligned. */
  void review(Tally tally, SparkAccess spark, WorkerHandle handle) throws IOException {
    if (tally.flooding() > 0) {
      warnings.accept(
          Message.of(
              "%s %,d records, as very short or repetitive reads do; {min-length} leaves short reads unmapped, and {max-hits} caps a read's records",
              reads(tally.flooding()), tally.floodRecords()));
    }
    if (tally.overflowed() > 0) {
      warnings.accept(
          Message.of(
              "%s more hits than fit in memory, so only some are written (tag ZH); {min-length} leaves short reads unmapped, and {max-hits} caps a read's records",
              reads(tally.overflowed())));
    }
    ReadBatch batch = first.batch();
    boolean rescuable =
        IntStream.range(0, batch.size()).anyMatch(read -> batch.length(read) >= SHORTEST_RESCUED);
    if (!namedPreset && rescuable && tally.unmapped() * READS_PER_GAIN >= tally.reads()) {
      int gain = first.gainBy(AlignOptions.DNA.withStrands(options.strands()), spark, handle);
      if (gain * READS_PER_GAIN >= batch.size()) {
        warnings.accept(
            Message.of(
                "%,d of the first %,d reads are unmapped but would map with {preset} dna, which clips adapters and bad tails and aligns past long gaps",
                gain, batch.size()));
      }
    }
  }

  private static Message reads(long count) {
    return count == 1 ? Message.plain("1 read has") : Message.of("%,d reads have", count);
  }
}
