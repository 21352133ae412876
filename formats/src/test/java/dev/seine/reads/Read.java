package dev.seine.reads;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.seine.align.model.ReadBatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A read as tests write and expect it; {@code qualities} is null where there are none. */
public record Read(String name, String bases, String qualities, String tags) {
  public Read(String name, String bases, String qualities) {
    this(name, bases, qualities, "");
  }

  static List<Read> of(ReadBatch batch) {
    List<Read> reads = new ArrayList<>();
    byte[] data = batch.data();
    for (int i = 0; i < batch.size(); i++) {
      int qualities = batch.qualitiesOffset(i);
      reads.add(
          new Read(
              new String(data, batch.nameOffset(i), batch.nameLength(i), ISO_8859_1),
              new String(data, batch.basesOffset(i), batch.length(i), ISO_8859_1),
              qualities == ReadBatch.NO_QUALITIES
                  ? null
                  : new String(data, qualities, batch.length(i), ISO_8859_1),
              batch.tagsLength(i) == 0
                  ? ""
                  : new String(data, batch.tagsOffset(i), batch.tagsLength(i), ISO_8859_1)));
    }
    return reads;
  }

  /** Reads named r1, r2, ..., whose qualities often look like titles, '+' lines and bases. */
  public static List<Read> random(Random random, int count, int maxLength) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(
            i -> {
              int length = random.nextInt(maxLength + 1);
              String alphabet = random.nextInt(4) == 0 ? "ACGTNRY" : "ACGT";
              return new Read(
                  "r" + i,
                  letters(random, alphabet, length),
                  letters(random, "@@++>AC!~5", length));
            })
        .toList();
  }

  static String letters(Random random, String alphabet, int length) {
    StringBuilder letters = new StringBuilder();
    for (int i = 0; i < length; i++) {
      letters.append(alphabet.charAt(random.nextInt(alphabet.length())));
    }
    return letters.toString();
  }

  public static String fastq(List<Read> reads) {
    return reads.stream().map(Read::fastq).collect(Collectors.joining());
  }

  public String fastq() {
    return "@" + name + "\n" + bases + "\n+\n" + qualities + "\n";
  }

  static List<Read> interleave(List<Read> first, List<Read> second) {
    return IntStream.range(0, 2 * first.size())
        .mapToObj(i -> (i % 2 == 0 ? first : second).get(i / 2))
        .toList();
  }

  public Read named(String newName) {
    return new Read(newName, bases, qualities, tags);
  }

  public Read withoutQualities() {
    return new Read(name, bases, null, tags);
  }

  /** The record in one of the ways that FASTQ is found written. */
  public String messyFastq(Random random, boolean mayWrap) {
    String end = random.nextInt(3) == 0 ? "\r\n" : random.nextInt(9) == 0 ? " \n" : "\n";
    String title = name + (random.nextBoolean() ? "" : " 1:N:0:@+");
    String letters =
        switch (random.nextInt(4)) {
          case 0 -> bases.replace('A', 'a').replace('N', 'n');
          case 1 -> bases.replace('T', 'U').replace('N', '.');
          default -> bases;
        };
    int width = mayWrap && random.nextBoolean() ? 1 + random.nextInt(20) : Integer.MAX_VALUE;
    return (random.nextInt(8) == 0 ? end : "")
        + ("@" + title + end + wrap(letters, width, end))
        + ("+" + (random.nextBoolean() ? title : "") + end + wrap(qualities, width, end));
  }

  public static String wrap(String text, int width, String end) {
    StringBuilder lines = new StringBuilder();
    int at = 0;
    do {
      int next = at + Math.min(width, text.length() - at);
      lines.append(text, at, next).append(end);
      at = next;
    } while (at < text.length());
    return lines.toString();
  }
}
