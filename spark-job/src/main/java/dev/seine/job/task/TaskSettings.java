package dev.seine.job.task;

import dev.seine.align.model.AlignOptions;
import dev.seine.output.OutputOptions;
import dev.seine.schemes.Strategy;
import java.io.Serializable;
import org.apache.hadoop.fs.Path;

/**
 * What all tasks of a job have in common.
 *
 * @param merged whether the tasks that write output write pieces of one file
 * @param workspace the directory that tasks write to
 */
public record TaskSettings(
    AlignOptions options, Strategy strategy, OutputOptions output, boolean merged, Path workspace)
    implements Serializable {}
