package dev.seine.schemes;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The {@link Designer}'s results for 2 to 15 errors. Each file names the command that made it. */
final class ShippedDesigns {
  private static final String PARTITION = "# partition ";

  private ShippedDesigns() {}

  /** The design for k errors, with the partition it was made for. */
  static Plan plan(int k) {
    String name = "designed/k" + k + ".txt";
    try (InputStream in = Objects.requireNonNull(Plan.class.getResourceAsStream(name), name)) {
      byte[] content = in.readAllBytes();
      String text = new String(content, StandardCharsets.UTF_8);
      int from = text.indexOf(PARTITION) + PARTITION.length();
      Partition partition = Partition.parse(text.substring(from, text.indexOf('\n', from)));
      return new Plan(Catalogue.DESIGNED.label(), SchemeFile.read(name, content), partition);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
