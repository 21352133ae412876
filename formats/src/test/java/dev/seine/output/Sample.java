package dev.seine.output;

import static dev.seine.align.model.Alignment.FIRST_MATE;
import static dev.seine.align.model.Alignment.MATE_REVERSE;
import static dev.seine.align.model.Alignment.MATE_UNMAPPED;
import static dev.seine.align.model.Alignment.NO_CONTIG;
import static dev.seine.align.model.Alignment.PAIRED;
import static dev.seine.align.model.Alignment.PROPER_PAIR;
import static dev.seine.align.model.Alignment.REVERSE;
import static dev.seine.align.model.Alignment.SECONDARY;
import static dev.seine.align.model.Alignment.SECOND_MATE;
import static dev.seine.align.model.Alignment.UNMAPPED;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.seine.align.model.Alignment;
import dev.seine.align.model.Cigar;
import dev.seine.align.model.ReadBatch;
import dev.seine.index.Contig;
import dev.seine.output.header.OutputHeader;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Random alignments that obey SAM's rules, each with the line it should become. */
public final class Sample {
  public static final List<Contig> CONTIGS =
      List.of(contig("chr1", 200_000), contig("unused", 5), contig("chr2", 500_000_000));

  private static final String LETTERS = "ACGTNRYKMSWBDHV";
  private static final String COMPLEMENTS = "TGCANYRMKSWVHDB";

  /** Tags to copy, in the spelling that htsjdk gives them, and what a record keeps of them. */
  private record Tags(String given, String kept) {
    Tags(String given) {
      this(given, "\t" + given);
    }
  }

  private static final List<Tags> TAGS =
      List.of(
          new Tags("", ""),
          new Tags("RX:Z:ACGT-TTGA"),
          new Tags("NM:i:9\tBC:Z:a b\tRG:Z:other\tPG:Z:other\tms:i:1", "\tBC:Z:a b"),
          new Tags("Xa:i:-129\tXb:i:4000000000\tXc:A:c"),
          new Tags("Xd:f:1.5\tXe:B:s,-300,7\tXf:B:f,0.5,2.0"));

  /** An alignment and its SAM line, which is spelt with plain strings as an oracle. */
  public record Entry(Alignment alignment, String line) {}

  private record Read(String bases, String qualities, Tags tags) {}

  public final List<Entry> entries = new ArrayList<>();
  private final Random random;
  private final List<Contig> contigs;
  private final int spread;

  /** Makes this many reads or pairs, which start within {@code spread} of a few spots. */
  public Sample(long seed, List<Contig> contigs, int templates, int spread) {
    random = new Random(seed);
    this.contigs = contigs;
    this.spread = spread;
    boolean paired = random.nextBoolean();
    for (int i = 0; i < templates; i++) {
      addTemplate("read" + i, paired ? 2 : 1);
    }
  }

  public Sample(long seed, int templates) {
    this(seed, CONTIGS, templates, 40_000);
  }

  public static Contig contig(String name, int length) {
    return new Contig(name, length, "0123456789abcdef".repeat(2));
  }

  public static OutputOptions options(Format format, List<Contig> contigs, boolean sorted) {
    return new OutputOptions(
        format, new OutputHeader(contigs, List.of(), "1.0", "seine align", sorted), false);
  }

  public List<String> lines() {
    return entries.stream().map(Entry::line).toList();
  }

  private void addTemplate(String name, int mates) {
    List<Read> reads = new ArrayList<>();
    List<List<Alignment>> records = new ArrayList<>();
    for (int mate = 0; mate < mates; mate++) {
      reads.add(read());
      records.add(hits(reads.get(mate).bases().length()));
    }
    ReadBatch batch = batch(name, reads);
    for (int mate = 0; mate < mates; mate++) {
      for (Alignment record : records.get(mate)) {
        record.reads = batch;
        record.read = mate;
        if (mates == 2) {
          pair(record, records.get(1 - mate).get(0));
        }
        entries.add(new Entry(record, line(name, record, reads)));
      }
    }
  }

  private Read read() {
    int length = random.nextInt(random.nextBoolean() ? 20 : 300);
    int letters = random.nextInt(4) == 0 ? LETTERS.length() : 4;
    StringBuilder bases = new StringBuilder();
    StringBuilder qualities = new StringBuilder();
    for (int i = 0; i < length; i++) {
      bases.append(LETTERS.charAt(random.nextInt(random.nextInt(20) == 0 ? letters : 4)));
      qualities.append((char) ('!' + random.nextInt(94)));
    }
    // SAM cannot tell a lone quality of 9 from none.
    boolean known = random.nextInt(8) > 0 && !qualities.toString().equals("*");
    return new Read(
        bases.toString(), known ? qualities.toString() : "", TAGS.get(random.nextInt(TAGS.size())));
  }

  private static ReadBatch batch(String name, List<Read> reads) {
    StringBuilder text = new StringBuilder(name);
    reads.forEach(read -> text.append(read.tags().given() + read.bases() + read.qualities()));
    ReadBatch batch = new ReadBatch();
    batch.reset(text.toString().getBytes(US_ASCII), reads.size() == 2);
    int at = name.length();
    for (Read read : reads) {
      int bases = at + read.tags().given().length();
      int length = read.bases().length();
      int qualities = read.qualities().isEmpty() ? ReadBatch.NO_QUALITIES : bases + length;
      batch.add(0, name.length(), at, bases - at, bases, length, qualities);
      at = bases + length + read.qualities().length();
    }
    return batch;
  }

  private List<Alignment> hits(int length) {
    int hits = length < 4 ? 0 : random.nextInt(4);
    if (hits == 0) {
      Alignment unmapped = new Alignment();
      unmapped.flags = UNMAPPED;
      unmapped.tooShort = length < 4;
      return List.of(unmapped);
    }
    int found = hits + (random.nextInt(5) == 0 ? random.nextInt(100_000) : 0);
    List<Alignment> records = new ArrayList<>();
    for (int i = 0; i < hits; i++) {
      Alignment hit = hit(length);
      hit.flags |= i > 0 ? SECONDARY : 0;
      hit.hits = hits;
      hit.hitsFound = found;
      records.add(hit);
    }
    return records;
  }

  private Alignment hit(int length) {
    Alignment hit = new Alignment();
    hit.flags = random.nextBoolean() ? REVERSE : 0;
    hit.contig = random.nextBoolean() ? 0 : contigs.size() - 1;
    int spot = (contigs.get(hit.contig).length() - 1000 - spread) / 3 * random.nextInt(4);
    hit.position = 1 + spot + random.nextInt(spread);
    hit.mappingQuality = random.nextInt(61);
    int gap = random.nextInt(3);
    hit.cigar.add(Cigar.MATCH, 2);
    hit.cigar.add(gap, 1);
    hit.cigar.add(Cigar.MATCH, length - (gap == Cigar.DELETION ? 2 : 3));
    hit.distance = random.nextInt(random.nextBoolean() ? 8 : 500);
    hit.md = ("1^A" + length).getBytes(US_ASCII);
    hit.mdLength = hit.md.length;
    return hit;
  }

  private void pair(Alignment record, Alignment mate) {
    record.flags |= PAIRED | (record.read == 0 ? FIRST_MATE : SECOND_MATE);
    record.flags |=
        (mate.has(UNMAPPED) ? MATE_UNMAPPED : 0) | (mate.has(REVERSE) ? MATE_REVERSE : 0);
    if (record.has(UNMAPPED)) {
      record.contig = mate.contig;
      record.position = mate.position;
    }
    Alignment matePlace = mate.has(UNMAPPED) ? record : mate;
    record.mateContig = matePlace.contig;
    record.matePosition = matePlace.position;
    record.mateMappingQuality = mate.mappingQuality;
    for (int i = 0; i < mate.cigar.size(); i++) {
      record.mateCigar.add(mate.cigar.op(i), mate.cigar.length(i));
    }
    if (!record.has(UNMAPPED | MATE_UNMAPPED) && record.contig == mate.contig) {
      record.flags |= PROPER_PAIR;
      record.templateLength = mate.position - record.position;
      record.partnerPosition = record.has(SECONDARY) ? mate.position : 0;
    }
  }

  private String line(String name, Alignment record, List<Read> reads) {
    Read read = reads.get(record.read);
    StringBuilder bases = new StringBuilder(read.bases());
    StringBuilder qualities = new StringBuilder(read.qualities());
    if (record.has(REVERSE)) {
      qualities.reverse();
      bases.reverse();
      for (int i = 0; i < bases.length(); i++) {
        bases.setCharAt(i, COMPLEMENTS.charAt(LETTERS.indexOf(bases.charAt(i))));
      }
    }
    boolean same = record.contig != NO_CONTIG && record.contig == record.mateContig;
    List<Object> fields =
        List.of(
            name,
            record.flags,
            name(record.contig),
            record.position,
            record.mappingQuality,
            record.cigar,
            same ? "=" : name(record.mateContig),
            record.matePosition,
            record.templateLength,
            bases.isEmpty() ? "*" : bases,
            qualities.isEmpty() ? "*" : qualities);
    return String.join("\t", fields.stream().map(String::valueOf).toList())
        + tags(record, reads)
        + read.tags().kept();
  }

  private static String tags(Alignment record, List<Read> reads) {
    String tags = "";
    if (!record.has(UNMAPPED)) {
      tags += "\tNM:i:" + record.distance + "\tMD:Z:" + new String(record.md, US_ASCII);
      tags += "\tNH:i:" + record.hits;
      tags += record.hitsFound > record.hits ? "\tZH:i:" + record.hitsFound : "";
    }
    if (record.has(PAIRED) && !record.has(MATE_UNMAPPED)) {
      tags += "\tMC:Z:" + record.mateCigar + "\tMQ:i:" + record.mateMappingQuality;
    }
    if (record.has(PAIRED) && !record.has(SECONDARY)) {
      Read mate = reads.get(1 - record.read);
      int sum = mate.qualities().chars().map(q -> q - 33).filter(q -> q >= 15).sum();
      tags += "\tms:i:" + (mate.qualities().isEmpty() ? 255 * mate.bases().length() : sum);
    }
    tags += record.partnerPosition > 0 ? "\tZP:i:" + record.partnerPosition : "";
    return tags + "\tRG:Z:1";
  }

  private String name(int contig) {
    return contig == NO_CONTIG ? "*" : contigs.get(contig).name();
  }
}
