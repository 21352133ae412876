package dev.seine.reads.cram;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.InputException;
import dev.seine.io.stream.BlockStream;
import htsjdk.samtools.ValidationStringency;
import htsjdk.samtools.cram.encoding.readfeatures.HardClip;
import htsjdk.samtools.cram.structure.CRAMCompressionRecord;
import htsjdk.samtools.cram.structure.CompressorCache;
import htsjdk.samtools.cram.structure.Slice;
import htsjdk.samtools.util.BinaryCodec;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The reads of a CRAM file as uncompressed BAM, so that one set of rules serves both. Only what
 * makes a read is kept: name, flags, bases, qualities, group, tags, and whether it is hard-clipped.
 */
public final class CramAsBam extends BlockStream {
  private static final int SECONDARY_OR_SUPPLEMENTARY = 0x900;
  private static final int ONE_HARD_CLIP = 1 << 4 | 5;
  private static final int FIXED_BYTES = 32;
  private static final int MAX_NAME = 254;
  private static final byte[] CODES = new byte[256];

  static {
    Arrays.fill(CODES, (byte) 15);
    for (int code = 0; code < 16; code++) {
      CODES["=ACMGRSVTWYHKDBN".charAt(code)] = (byte) code;
    }
  }

  private final InputStream in;
  private final boolean withTags;
  private final CompressorCache compressors = new CompressorCache();
  private final List<Map<String, String>> contigs = new ArrayList<>();
  private final List<byte[]> groupTags = new ArrayList<>();
  private final CramBases bases;
  private final Queue<Slice> slices = new ArrayDeque<>();
  private @Nullable CramContainers containers;
  private ByteBuffer bam = ByteBuffer.allocate(0).order(ByteOrder.LITTLE_ENDIAN);

  public CramAsBam(InputStream cram, IndexedContigs index, boolean withTags) {
    in = new BufferedInputStream(cram, 1 << 16);
    this.withTags = withTags;
    bases = new CramBases(contigs, index);
  }

  @Override
  protected int readBlock(byte[] into, int offset, int length) throws IOException {
    while (!bam.hasRemaining()) {
      if (containers == null) {
        containers = new CramContainers(in);
        putHeader(containers.header);
      } else if (!slices.isEmpty()) {
        convert(slices.remove());
      } else {
        List<Slice> more = containers.next();
        if (more == null) {
          return -1;
        }
        slices.addAll(more);
      }
    }
    int count = Math.min(length, bam.remaining());
    bam.get(into, offset, count);
    return count;
  }

  private void putHeader(String header) {
    StringBuilder groups = new StringBuilder();
    for (String line : header.replace('\0', '\n').lines().toList()) {
      if (line.startsWith("@SQ\t")) {
        contigs.add(fieldsOf(line));
      } else if (line.startsWith("@RG\t")) {
        groupTags.add(("RGZ" + fieldsOf(line).getOrDefault("ID", "") + "\0").getBytes(UTF_8));
        groups.append(line).append('\n');
      }
    }
    byte[] text = groups.toString().getBytes(UTF_8);
    bam.clear();
    reserve(text.length + 12);
    bam.put("BAM\1".getBytes(UTF_8)).putInt(text.length).put(text).putInt(0).flip();
  }

  private static Map<String, String> fieldsOf(String line) {
    Map<String, String> fields = new HashMap<>();
    for (String field : line.split("\t", -1)) {
      if (field.indexOf(':') == 2) {
        fields.putIfAbsent(field.substring(0, 2), field.substring(3));
      }
    }
    return fields;
  }

  private void convert(Slice slice) throws IOException {
    bam.clear();
    try {
      List<CRAMCompressionRecord> records =
          slice.deserializeCRAMRecords(compressors, ValidationStringency.SILENT);
      bases.restore(slice, records.stream().filter(CramAsBam::isRead).toList(), compressors);
      CramTags tags = withTags ? new CramTags(slice, records, compressors) : null;
      ByteArrayOutputStream tagBytes = new ByteArrayOutputStream();
      BinaryCodec tagCodec = new BinaryCodec(tagBytes);
      String[] names = names(records);
      for (int i = 0; i < records.size(); i++) {
        if (isRead(records.get(i))) {
          tagBytes.reset();
          if (records.get(i).getReadGroupID() != CRAMCompressionRecord.NO_READGROUP_ID) {
            tagBytes.writeBytes(groupTags.get(records.get(i).getReadGroupID()));
          }
          if (tags != null) {
            tags.write(i, tagCodec);
          } else {
            putGroupTag(records.get(i), tagCodec);
          }
          put(records.get(i), names[i].getBytes(UTF_8), tagBytes.toByteArray());
        }
      }
    } catch (InputException e) {
      throw e;
    } catch (RuntimeException e) {
      throw CramContainers.corrupt(e);
    } finally {
      bam.flip();
    }
  }

  /** Some writers store the group as a tag like any other. */
  private static void putGroupTag(CRAMCompressionRecord record, BinaryCodec out) {
    for (int i = 0; record.getTags() != null && i < record.getTags().size(); i++) {
      if (record.getTags().get(i).keyType3Bytes.equals("RGZ")) {
        out.writeString("RGZ" + record.getTags().get(i).getValue(), false, true);
      }
    }
  }

  private static boolean isRead(CRAMCompressionRecord record) {
    return (record.getBAMFlags() & SECONDARY_OR_SUPPLEMENTARY) == 0;
  }

  /** Where a file has dropped its names, a read and its mate are named by its number. */
  private static String[] names(List<CRAMCompressionRecord> records) {
    String[] names = new String[records.size()];
    for (int i = 0; i < names.length; i++) {
      CRAMCompressionRecord record = records.get(i);
      if (record.getReadName() != null && !record.getReadName().isEmpty()) {
        names[i] = record.getReadName();
      } else if (names[i] == null) {
        names[i] = Long.toString(record.getSequentialIndex() + 1);
      }
      if (!record.isDetached() && record.isHasMateDownStream()) {
        names[i + record.getRecordsToNextFragment() + 1] = names[i];
      }
    }
    return names;
  }

  private void put(CRAMCompressionRecord record, byte[] name, byte[] tags) {
    if (name.length > MAX_NAME) {
      throw new IllegalArgumentException("a name is longer than SAM allows");
    }
    byte[] letters = record.isUnknownBases() ? new byte[0] : record.getReadBases();
    int length = letters.length;
    boolean clipped = record.getReadFeatures().stream().anyMatch(HardClip.class::isInstance);
    int size =
        FIXED_BYTES + name.length + 1 + (clipped ? 4 : 0) + (length + 1) / 2 + length + tags.length;
    reserve(Integer.BYTES + size);
    bam.putInt(size).putLong(-1).putInt(name.length + 1).putShort((short) (clipped ? 1 : 0));
    bam.putShort((short) record.getBAMFlags()).putInt(length).putLong(-1).putInt(0);
    bam.put(name).put((byte) 0);
    if (clipped) {
      bam.putInt(ONE_HARD_CLIP);
    }
    for (int i = 0; i < length; i += 2) {
      int second = i + 1 < length ? CODES[letters[i + 1] & 0xff] : 0;
      bam.put((byte) (CODES[letters[i] & 0xff] << 4 | second));
    }
    record.resolveQualityScores();
    byte[] qualities = record.getQualityScores();
    if (qualities.length != length) {
      qualities = new byte[length];
      Arrays.fill(qualities, (byte) 0xff);
    }
    bam.put(qualities).put(tags);
  }

  private void reserve(int more) {
    if (bam.remaining() < more) {
      ByteBuffer larger = ByteBuffer.allocate(2 * bam.position() + more);
      bam = larger.order(ByteOrder.LITTLE_ENDIAN).put(bam.flip());
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
