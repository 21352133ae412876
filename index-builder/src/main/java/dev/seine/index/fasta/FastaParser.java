package dev.seine.index.fasta;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import dev.seine.index.Reference;
import dev.seine.io.InputException;
import dev.seine.io.Quoting;
import dev.seine.io.stream.DamagedDataException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the contigs of one FASTA file to a builder, a block at a time, so that a line may be of any
 * length. htsjdk's reader holds a whole contig in memory and checks neither letters nor names.
 */
final class FastaParser {
  private static final int MAX_NAME_LENGTH = 1000;

  /** The printable characters that the SAM specification bars from a reference name. */
  private static final String BARRED_FROM_NAMES = "\\,\"'`()[]{}<>";

  /** The upper-case letter for each byte that is a base, else 0. */
  private static final byte[] LETTERS = new byte[256];

  /**
   * These count as N. The builder gets them as they are, in upper case, so that a contig's digest
   * and its CRAM slices agree with what other tools make of the same file.
   */
  private static final String MASKS_AND_GAPS = "Xx-.*~?";

  private static final byte[] SIGNS = new byte[256];

  static {
    for (byte letter : "ACGTURYSWKMBDHVN".getBytes(US_ASCII)) {
      LETTERS[letter] = letter;
      LETTERS[Character.toLowerCase(letter)] = letter;
    }
    for (byte sign : MASKS_AND_GAPS.getBytes(US_ASCII)) {
      SIGNS[sign] = (byte) Character.toUpperCase(sign);
    }
  }

  private final String file;
  private final Reference.Builder builder;
  private final Map<String, String> placeOfContig;
  private final Oddities oddities;
  private final byte[] buffer = new byte[1 << 16];
  private final byte[] letters = new byte[buffer.length];
  private final byte[] name = new byte[MAX_NAME_LENGTH];
  private InputStream in = InputStream.nullInputStream();
  private int position;
  private int limit;
  private int letterCount;
  private long line = 1;
  private boolean lineHasBases;
  private @Nullable String contig;
  private long titleLine;
  private boolean contigHasBases;

  /** {@code placeOfContig} holds the contigs of earlier files, and gains those of this one. */
  FastaParser(
      String file,
      Reference.Builder builder,
      Map<String, String> placeOfContig,
      Oddities oddities) {
    this.oddities = oddities;
    this.file = file;
    this.builder = builder;
    this.placeOfContig = placeOfContig;
  }

  static boolean isBase(byte b) {
    return LETTERS[b & 0xff] != 0;
  }

  void parse(InputStream text) throws IOException {
    in = text;
    for (int b = next(); b >= 0; b = next()) {
      if (b == '\n') {
        line++;
        lineHasBases = false;
      } else if (contig != null && isBase((byte) b)) {
        takeBases();
      } else if (contig != null && SIGNS[b] != 0) {
        takeSign(b);
      } else if (b == '>') {
        startContig();
      } else if (b == ';' && !lineHasBases) {
        skipLine(b);
      } else if (!isBlank(b) && !(b == 0xef && next() == 0xbb && next() == 0xbf)) {
        throw unexpected((byte) b);
      }
    }
    endContig();
  }

  /** Takes the run of bases that starts with the byte just read. */
  private void takeBases() {
    noteBases();
    int from = position - 1;
    int shift = letterCount - from;
    int at = from;
    for (; at < limit; at++) {
      byte letter = LETTERS[buffer[at] & 0xff];
      if (letter == 0) {
        break;
      }
      letters[at + shift] = letter;
    }
    letterCount += at - from;
    position = at;
  }

  private void takeSign(int b) {
    noteBases();
    letters[letterCount++] = SIGNS[b];
    oddities.signs.add(() -> Quoting.character((byte) b) + " in " + place(line));
  }

  /** A contig exists from its first base on. */
  private void noteBases() {
    lineHasBases = true;
    if (contigHasBases) {
      return;
    }
    contigHasBases = true;
    String title = requireNonNull(contig);
    String first = placeOfContig.putIfAbsent(title, place(titleLine));
    if (first != null) {
      line = titleLine;
      contig = null;
      throw error("duplicate contig name " + title + " (first in " + first + ")");
    }
    if (title.chars().anyMatch(c -> BARRED_FROM_NAMES.indexOf(c) >= 0)) {
      oddities.names.add(() -> title + " in " + place(titleLine));
    }
    builder.startContig(title);
  }

  private String place(long number) {
    return file + ", line " + number;
  }

  private void startContig() throws IOException {
    if (lineHasBases) {
      throw error("'>' inside a line; were files joined without a newline between them?");
    }
    endContig();
    int b = next();
    while (isBlank(b)) {
      b = next();
    }
    int length = 0;
    for (; b >= 0 && b != '\n' && !isBlank(b); b = next()) {
      if (length == name.length) {
        throw error("the contig's name is longer than " + MAX_NAME_LENGTH + " characters");
      }
      name[length++] = (byte) b;
    }
    checkName(length);
    contig = new String(name, 0, length, US_ASCII);
    titleLine = line;
    contigHasBases = false;
    skipLine(b);
  }

  private void checkName(int length) {
    if (length == 0) {
      throw error("the contig has no name");
    }
    for (int i = 0; i < length; i++) {
      byte b = name[i];
      boolean barredFirst = i == 0 && (b == '*' || b == '=');
      if (b < '!' || b > '~' || barredFirst) {
        throw error(
            "illegal contig name %s: SAM does not allow %s %s a name"
                .formatted(
                    Quoting.text(name, 0, length),
                    Quoting.character(b),
                    barredFirst ? "at the start of" : "in"));
      }
    }
  }

  private void endContig() {
    flush();
    if (contig != null && !contigHasBases) {
      oddities.empty.add(() -> contig + " in " + place(titleLine));
    }
    contig = null;
  }

  /** Passes the end of the line, of which {@code last} was the last byte read. */
  private void skipLine(int last) throws IOException {
    int b = last;
    while (b >= 0 && b != '\n') {
      b = next();
    }
    line++;
  }

  private static boolean isBlank(int b) {
    return b == ' ' || b == '\t' || b == '\r';
  }

  private int next() throws IOException {
    if (position == limit) {
      flush();
      position = 0;
      try {
        limit = Math.max(0, in.read(buffer));
      } catch (DamagedDataException e) {
        throw error(String.valueOf(e.getMessage()));
      }
    }
    return position < limit ? buffer[position++] & 0xff : -1;
  }

  private void flush() {
    if (letterCount > 0) {
      try {
        builder.append(letters, 0, letterCount);
      } catch (InputException e) {
        throw error(String.valueOf(e.getMessage()));
      }
      letterCount = 0;
    }
  }

  private InputException unexpected(byte b) {
    if (contig != null) {
      return error("illegal character " + Quoting.character(b) + "; bases are IUPAC letters");
    }
    return error(
        b == '@'
            ? "this looks like FASTQ; the reference must be FASTA"
            : "not FASTA: expected a title line that starts with '>', found "
                + Quoting.character(b));
  }

  private InputException error(String cause) {
    String where = contig == null ? "" : " (contig " + contig + ")";
    return new InputException(file + ": line " + line + where + ": " + cause);
  }
}
