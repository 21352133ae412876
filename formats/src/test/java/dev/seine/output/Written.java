package dev.seine.output;

import htsjdk.samtools.SAMRecord;
import htsjdk.samtools.SamInputResource;
import htsjdk.samtools.SamReader;
import htsjdk.samtools.SamReaderFactory;
import htsjdk.samtools.ValidationStringency;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** Writes samples, and reads SAM and BAM back under htsjdk's strict validation. */
public final class Written {
  public static final SamReaderFactory STRICT =
      SamReaderFactory.makeDefault().validationStringency(ValidationStringency.STRICT);

  private Written() {}

  public static byte[] shard(OutputOptions options, List<Sample.Entry> entries, boolean piece)
      throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try (ShardWriter writer = new ShardWriter(options, 0, out, piece, null)) {
      entries.forEach(entry -> writer.accept(entry.alignment()));
    }
    return out.toByteArray();
  }

  public static SamReader open(byte[] file) {
    return STRICT.open(SamInputResource.of(new ByteArrayInputStream(file)));
  }

  public static List<String> records(byte[] file) throws IOException {
    try (SamReader reader = open(file)) {
      return records(reader.iterator());
    }
  }

  public static List<String> records(Iterator<SAMRecord> records) {
    List<String> lines = new ArrayList<>();
    records.forEachRemaining(record -> lines.add(tagsSorted(record.getSAMString().strip())));
    return lines;
  }

  /** The entries as {@link #records} should return them. */
  public static List<String> expected(List<Sample.Entry> entries) {
    return entries.stream().map(entry -> tagsSorted(entry.line())).toList();
  }

  /** htsjdk keeps tags in an order of its own. */
  private static String tagsSorted(String line) {
    String[] fields = line.split("\t", -1);
    Arrays.sort(fields, 11, fields.length);
    return String.join("\t", fields);
  }
}
