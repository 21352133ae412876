package dev.seine.output;

import java.util.Locale;
import java.util.Optional;

/** The formats Seine writes. */
public enum Format {
  SAM,
  BAM,
  CRAM,
  PARQUET;

  /** The format that a path's extension names, in any case. */
  public static Optional<Format> ofPath(String path) {
    String lowerCase = path.toLowerCase(Locale.ROOT);
    for (Format format : values()) {
      if (lowerCase.endsWith(format.extension())) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** With its dot. */
  public String extension() {
    return ".".concat(name().toLowerCase(Locale.ROOT));
  }
}
