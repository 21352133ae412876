package dev.seine.cli;

import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a positive size such as {@code 4096}, {@code 64k} or {@code 1G}. */
final class ByteCount implements ITypeConverter<Long> {
  private static final String SUFFIXES = "kmg";

  @Override
  public Long convert(String text) {
    String size = text.toLowerCase(Locale.ROOT);
    int power = size.isEmpty() ? 0 : 1 + SUFFIXES.indexOf(size.charAt(size.length() - 1));
    String digits = power == 0 ? size : size.substring(0, size.length() - 1);
    long count = digits.matches("[0-9]{1,18}") ? Long.parseLong(digits) : 0;
    if (count == 0 || count > Long.MAX_VALUE >> (10 * power)) {
      throw new TypeConversionException(
          "'" + text + "' is not a positive number of bytes, such as 65536, 64k, 32m or 1g");
    }
    return count << (10 * power);
  }
}
