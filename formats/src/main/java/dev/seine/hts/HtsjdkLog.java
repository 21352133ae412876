package dev.seine.hts;

import htsjdk.samtools.util.Log;

/** htsjdk would announce its choice of inflater and deflater on the terminal. */
public final class HtsjdkLog {
  private HtsjdkLog() {}

  /** Leaves a level that the caller's program has chosen. */
  public static void quieten() {
    if (Log.getGlobalLogLevel() == Log.LogLevel.INFO) {
      Log.setGlobalLogLevel(Log.LogLevel.WARNING);
    }
  }
}
