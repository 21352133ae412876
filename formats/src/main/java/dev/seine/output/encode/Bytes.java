package dev.seine.output.encode;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * A reusable buffer that records are encoded into. Binary numbers are little-endian, as in BAM.
 *
 * <p>No {@code put} grows the array: a caller first {@link #reserve}s room for a whole record.
 */
public final class Bytes {
  private static final VarHandle SHORT = view(short[].class);
  private static final VarHandle INT = view(int[].class);
  private static final VarHandle LONG = view(long[].class);

  /** The two digits of 0 to 99, in the order they are written. */
  private static final short[] DIGIT_PAIRS = new short[100];

  static {
    for (int i = 0; i < 100; i++) {
      DIGIT_PAIRS[i] = (short) (('0' + i / 10) | (('0' + i % 10) << 8));
    }
  }

  public byte[] array;
  public int size;

  public Bytes(int capacity) {
    array = new byte[capacity];
  }

  private static VarHandle view(Class<?> type) {
    return MethodHandles.byteArrayViewVarHandle(type, ByteOrder.LITTLE_ENDIAN);
  }

  public static int intAt(byte[] bytes, int at) {
    return (int) INT.get(bytes, at);
  }

  public static long longAt(byte[] bytes, int at) {
    return (long) LONG.get(bytes, at);
  }

  public static void setShort(byte[] bytes, int at, int value) {
    SHORT.set(bytes, at, (short) value);
  }

  public static void setInt(byte[] bytes, int at, int value) {
    INT.set(bytes, at, value);
  }

  public static void setLong(byte[] bytes, int at, long value) {
    LONG.set(bytes, at, value);
  }

  /** Where {@code value} first stands in {@code from..to}, or {@code to}. */
  public static int find(byte[] bytes, int from, int to, char value) {
    int at = from;
    while (at < to && bytes[at] != value) {
      at++;
    }
    return at;
  }

  /** The decimal number in {@code from..to}, which may have a sign. */
  public static long parseDecimal(byte[] bytes, int from, int to) {
    long value = 0;
    for (int at = bytes[from] < '0' ? from + 1 : from; at < to; at++) {
      value = 10 * value + (bytes[at] - '0');
    }
    return bytes[from] == '-' ? -value : value;
  }

  public void reserve(int more) {
    if (more > array.length - size) {
      array = Arrays.copyOf(array, Math.max(size + more, 2 * array.length));
    }
  }

  public void put(int value) {
    array[size++] = (byte) value;
  }

  public void put(byte[] bytes) {
    put(bytes, 0, bytes.length);
  }

  public void put(byte[] bytes, int from, int length) {
    System.arraycopy(bytes, from, array, size, length);
    size += length;
  }

  public void putShort(int value) {
    SHORT.set(array, size, (short) value);
    size += 2;
  }

  public void putInt(int value) {
    INT.set(array, size, value);
    size += 4;
  }

  public void putLong(long value) {
    putLow(value, 8);
  }

  /** Appends the low {@code length} bytes of a word. It needs room for all eight. */
  public void putLow(long word, int length) {
    LONG.set(array, size, word);
    size += length;
  }

  /** Appends the digits of a number that is not negative. */
  public void putDecimal(int value) {
    if (value < 10) {
      put('0' + value);
    } else if (value < 100) {
      putShort(DIGIT_PAIRS[value]);
    } else if (value < 1000) {
      put('0' + value / 100);
      putShort(DIGIT_PAIRS[value % 100]);
    } else {
      putLongDecimal(value);
    }
  }

  private void putLongDecimal(int value) {
    if (value >= 100_000_000) {
      putDecimal(value / 100_000_000);
      putLong(eightDigits(value % 100_000_000) | 0x3030303030303030L);
      return;
    }
    long digits = eightDigits(value);
    int zeros = Long.numberOfTrailingZeros(digits) / 8;
    putLow((digits | 0x3030303030303030L) >>> (8 * zeros), 8 - zeros);
  }

  /** A digit's value in each byte, the most significant in the lowest. */
  private static long eightDigits(int value) {
    int high = value / 10_000;
    int low = value % 10_000;
    long text =
        DIGIT_PAIRS[high / 100]
            | ((long) DIGIT_PAIRS[high % 100] << 16)
            | ((long) DIGIT_PAIRS[low / 100] << 32)
            | ((long) DIGIT_PAIRS[low % 100] << 48);
    return text & 0x0f0f0f0f0f0f0f0fL;
  }

  public byte[] toArray() {
    return Arrays.copyOf(array, size);
  }
}
