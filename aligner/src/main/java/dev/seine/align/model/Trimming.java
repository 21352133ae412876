package dev.seine.align.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.io.Quoting;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/**
 * What is clipped from a read's 3′ end before it is aligned.
 *
 * @param adapters sequences, and {@link #AUTO} for the common kits and the overlap of mates
 * @param quality a tail whose qualities are below this on the whole is clipped; 0 for none
 * @param minLength a read with fewer bases left is unmapped
 */
public record Trimming(List<String> adapters, int quality, boolean polyG, int minLength)
    implements Serializable {
  public static final String AUTO = "auto";
  public static final Trimming NONE = new Trimming(List.of(), 0, false, 0);

  private static final int SHORTEST_ADAPTER = 6;
  private static final int MOST_ADAPTERS = 64;
  private static final int HIGHEST_QUALITY = '~' - '!';

  public Trimming {
    adapters =
        adapters.size() == 1 && adapters.get(0).equalsIgnoreCase("none")
            ? List.of()
            : adapters.stream().map(Trimming::clean).distinct().toList();
    if (adapters.size() > MOST_ADAPTERS) {
      throw new InputException(
          Message.of(
              "{adapter} takes at most %d sequences, not %d", MOST_ADAPTERS, adapters.size()));
    }
    if (quality < 0 || quality > HIGHEST_QUALITY) {
      throw new InputException(
          Message.of("{trim-quality} must be from 0 to %d, not %d", HIGHEST_QUALITY, quality));
    }
    if (minLength < 0) {
      throw new InputException(Message.of("{min-length} must be 0 or more, not %d", minLength));
    }
  }

  /** An adapter counts up to its first ambiguous letter, which stands for a barcode. */
  private static String clean(String given) {
    String letters = given.strip().toUpperCase(Locale.ROOT);
    if (letters.equals("AUTO")) {
      return AUTO;
    }
    String bases = letters.replace('U', 'T').split("[RYSWKMBDHVN]", -1)[0];
    if (!letters.matches("[ACGTURYSWKMBDHVN]*") || bases.length() < SHORTEST_ADAPTER) {
      byte[] shown = given.getBytes(UTF_8);
      throw new InputException(
          Message.of(
              "{adapter} takes auto, none, or sequences that start with at least %d of A, C, G and T, not '%s'",
              SHORTEST_ADAPTER, Quoting.text(shown, 0, shown.length)));
    }
    return bases;
  }

  /** Whether any base may be clipped. */
  public boolean clips() {
    return !adapters.isEmpty() || quality > 0 || polyG;
  }

  public Trimming withAdapters(List<String> sequences) {
    return new Trimming(sequences, quality, polyG, minLength);
  }

  public Trimming withQuality(int least) {
    return new Trimming(adapters, least, polyG, minLength);
  }

  public Trimming withPolyG(boolean clipped) {
    return new Trimming(adapters, quality, clipped, minLength);
  }

  public Trimming withMinLength(int bases) {
    return new Trimming(adapters, quality, polyG, bases);
  }
}
