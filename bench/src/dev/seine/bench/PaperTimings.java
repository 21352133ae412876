package dev.seine.bench;

import dev.seine.align.Aligner;
import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.FmIndex;
import dev.seine.index.IndexFile;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Strategy;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Repeats the paper's timing experiments on the engine, in one thread. For each case it prints the
 * case's own line, the patterns searched, and the microseconds a pattern for k+1 equal parts, k+1
 * unequal, k+2 equal, k+2 unequal, {@code auto}, and any further schemes.
 */
final class PaperTimings {
  /** Cases are scaled so that one timing takes about this long. */
  private static final double SECONDS = 0.06;

  /** The choices take turns this often. */
  private static final int ROUNDS = 11;

  private static final int MAX_PATTERNS = 50_000;

  private PaperTimings() {}

  /** Arguments: the index, and the table of cases. Simulated reads are in the current directory. */
  public static void main(String[] args) throws IOException {
    FmIndex index;
    try (InputStream in = Files.newInputStream(Path.of(args[0]))) {
      index = IndexFile.read(in, args[0]);
    }
    List<String> cases = Files.readAllLines(Path.of(args[1]));
    cases.removeIf(line -> line.startsWith("#"));
    // The first pass only warms the JIT up.
    for (int rounds : new int[] {1, ROUNDS}) {
      for (String line : cases) {
        String times = run(index, line.split("\t", -1), rounds);
        if (rounds == ROUNDS) {
          System.out.println(line + times);
        }
      }
    }
  }

  private static String run(FmIndex index, String[] fields, int rounds) throws IOException {
    Metric metric = Metric.valueOf(fields[1].toUpperCase(Locale.ROOT));
    int all = AlignOptions.UNLIMITED;
    var options = new AlignOptions(metric, Integer.valueOf(fields[2]), BigDecimal.ZERO, all, all);
    List<Strategy> strategies =
        new ArrayList<>(
            List.of(
                Strategy.named("kucherov-k+1", "equal"),
                Strategy.named("kucherov-k+1", fields[4]),
                Strategy.named("kucherov-k+2", "equal"),
                Strategy.named("kucherov-k+2", fields[5]),
                Strategy.AUTO));
    if (fields[3].equals("short")) {
      for (String name : List.of("pigeonhole", "suffix-filter", "designed")) {
        strategies.add(Strategy.named(name, "optimal"));
      }
    }
    List<Aligner> aligners = strategies.stream().map(s -> new Aligner(index, options, s)).toList();
    List<String> patterns = patterns(index, fields[3]);
    int count = 1;
    time(aligners.get(0), Patterns.batch(patterns.subList(0, 1)));
    while (2 * count <= patterns.size()
        && time(aligners.get(0), Patterns.batch(patterns.subList(0, count))) < SECONDS) {
      count *= 2;
    }
    ReadBatch batch = Patterns.batch(patterns.subList(0, count));
    StringBuilder times = new StringBuilder("\t" + count);
    for (double seconds : compare(aligners, batch, rounds)) {
      times.append(String.format(Locale.ROOT, "\t%.2f", 1e6 * seconds / count));
    }
    return times.toString();
  }

  /** A machine's speed drifts, so each choice gets its median share of a round, of the fastest. */
  private static double[] compare(List<Aligner> aligners, ReadBatch batch, int rounds) {
    double[][] shares = new double[aligners.size()][rounds];
    double fastest = Double.MAX_VALUE;
    for (int round = 0; round < rounds; round++) {
      double[] times = aligners.stream().mapToDouble(aligner -> time(aligner, batch)).toArray();
      double total = Arrays.stream(times).sum();
      fastest = Math.min(fastest, total);
      for (int i = 0; i < times.length; i++) {
        shares[i][round] = times[i] / total;
      }
    }
    double[] seconds = new double[shares.length];
    for (int i = 0; i < shares.length; i++) {
      Arrays.sort(shares[i]);
      seconds[i] = fastest * shares[i][rounds / 2];
    }
    return seconds;
  }

  private static List<String> patterns(FmIndex index, String lengthOrName) throws IOException {
    if (Character.isDigit(lengthOrName.charAt(0))) {
      int length = Integer.parseInt(lengthOrName);
      return Patterns.random(MAX_PATTERNS, length, index.letterFrequencies());
    }
    List<String> lines = Files.readAllLines(Path.of(lengthOrName + ".bwa.read1.fastq"));
    return IntStream.range(0, lines.size() / 4).mapToObj(i -> lines.get(4 * i + 1)).toList();
  }

  private static double time(Aligner aligner, ReadBatch batch) {
    long start = System.nanoTime();
    aligner.align(batch, record -> {});
    return (System.nanoTime() - start) / 1e9;
  }
}
