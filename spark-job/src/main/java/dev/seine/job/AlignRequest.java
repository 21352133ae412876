package dev.seine.job;

import dev.seine.align.model.AlignOptions;
import dev.seine.align.model.Strands;
import dev.seine.align.model.Trimming;
import dev.seine.job.commit.OutputRequest;
import dev.seine.reads.ReadOptions;
import dev.seine.schemes.Strategy;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;

/**
 * One run of the aligner.
 *
 * @param index the index's path
 * @param commandLine what the header and the summary say started it
 */
public record AlignRequest(
    String index,
    ReadOptions reads,
    AlignOptions options,
    Strategy strategy,
    PairingRequest pairing,
    OutputRequest output,
    String commandLine) {

  /** The options in force, for the summary. */
  Map<String, Object> describe() {
    Map<String, Object> shown = new LinkedHashMap<>();
    shown.put("index", index);
    shown.put("reads", reads.reads());
    if (!reads.mates().isEmpty()) {
      shown.put("mates", reads.mates());
    }
    if (reads.interleaved()) {
      shown.put("interleaved", true);
    }
    shown.put("output", output.path());
    shown.put("format", output.format().name().toLowerCase(Locale.ROOT));
    shown.put("sort", output.sort());
    shown.put("metric", options.metric().name().toLowerCase(Locale.ROOT));
    if (options.maxErrors() != null) {
      shown.put("max_errors", options.maxErrors());
    } else {
      shown.put("error_rate", options.errorRate());
    }
    boolean all = options.strata() == AlignOptions.UNLIMITED;
    shown.put("report", all ? "all" : "best");
    if (!all) {
      shown.put("strata", options.strata());
    }
    if (options.maxHits() != AlignOptions.UNLIMITED) {
      shown.put("max_hits", options.maxHits());
    }
    if (options.strands() != Strands.BOTH) {
      shown.put("strand", options.strands().name().toLowerCase(Locale.ROOT));
    }
    Trimming trimming = options.trimming();
    if (!trimming.equals(Trimming.NONE)) {
      shown.put("adapter", trimming.adapters());
      shown.put("trim_quality", trimming.quality());
      shown.put("trim_poly_g", trimming.polyG());
      shown.put("min_length", trimming.minLength());
    }
    if (options.scored()) {
      shown.put("rescue", options.rescue());
      shown.put("affine", options.affine());
    }
    shown.put("strategy", strategy.toString());
    return shown;
  }
}
