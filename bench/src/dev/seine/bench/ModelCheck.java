package dev.seine.bench;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.Aligner;
import dev.seine.align.model.AlignOptions;
import dev.seine.index.FmIndex;
import dev.seine.index.Reference;
import dev.seine.index.build.IndexBuilder;
import dev.seine.schemes.CostModel;
import dev.seine.schemes.Counting;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Partition;
import dev.seine.schemes.Strategy;
import dev.seine.schemes.Text;
import java.math.BigDecimal;
import java.util.Locale;
import java.util.SplittableRandom;

/** Prints the cost model's predictions beside the strings that the engine enumerates. */
final class ModelCheck {
  private static final int BASES = 1 << 23;
  private static final int PATTERNS = 2000;

  /** The index holds both strands, so a letter is as frequent as its complement. */
  private static final double[][] LETTERS = {
    {0.25, 0.25, 0.25, 0.25}, {0.3, 0.2, 0.2, 0.3}, {0.45, 0.05, 0.05, 0.45}
  };

  private record Case(String scheme, int k, int length) {}

  private static final Case[] CASES = {
    new Case("lam", 2, 24),
    new Case("kucherov-k+2", 2, 36),
    new Case("kucherov-k+1", 3, 24),
    new Case("kucherov-k+1", 4, 40)
  };

  private ModelCheck() {}

  public static void main(String[] args) {
    System.out.println("| A+T | scheme | k | m | Hamming: engine, model | edit: engine, model |");
    System.out.println("| --- | --- | --- | --- | --- | --- |");
    for (double[] letters : LETTERS) {
      Reference.Builder reference = new Reference.Builder();
      reference.startContig("random");
      String text = Patterns.random(new SplittableRandom(1), BASES, letters);
      reference.append(text.getBytes(US_ASCII), 0, BASES);
      FmIndex index = IndexBuilder.build(reference.build(), 0, 2, (stage, done) -> {});
      for (Case c : CASES) {
        System.out.printf(
            Locale.ROOT,
            "| %.0f%% | `%s` | %d | %d | %s | %s |%n",
            200 * letters[0],
            c.scheme,
            c.k,
            c.length,
            compare(index, letters, c, Metric.HAMMING),
            compare(index, letters, c, Metric.EDIT));
      }
    }
  }

  private static String compare(FmIndex index, double[] letters, Case c, Metric metric) {
    Strategy strategy = Strategy.named(c.scheme, "equal");
    AlignOptions options =
        new AlignOptions(metric, c.k, BigDecimal.ZERO, AlignOptions.UNLIMITED, 1);
    var patterns = Patterns.batch(Patterns.random(PATTERNS, c.length, letters));
    double counted = (double) Aligner.countStrings(index, options, strategy, patterns) / PATTERNS;
    var scheme = strategy.scheme(c.k).orElseThrow();
    double predicted =
        new CostModel(Text.of(letters, index.bwt().rows()), Counting.WALKED)
            .strings(scheme, Partition.equal(c.length, scheme.parts()), metric)
            .strings();
    return String.format(
        Locale.ROOT, "%.0f, %.0f (%+.1f%%)", counted, predicted, 100 * (counted / predicted - 1));
  }
}
