package dev.seine.job;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import dev.seine.job.commit.OutputRequest;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.header.ReadGroups;
import dev.seine.reads.ReadInput;
import dev.seine.reads.SampleName;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Finds the read groups of a run: those given, else the inputs' own, else one for the sample. */
final class InputGroups {
  private InputGroups() {}

  static ReadGroups of(ReadInput input, OutputRequest output, Consumer<Message> warnings) {
    int given = output.readGroups().size();
    if (given > 1 && given != input.inputs()) {
      throw new InputException(
          Message.of(
              "{read-group} is given %d times for %d %s; give it once, or once for each",
              given, input.inputs(), input.inputs() == 1 ? "input" : "inputs"));
    }
    if (given > 0) {
      return ReadGroups.given(output.readGroups());
    }
    String fallback = nameOf(output);
    ReadGroup common = ReadGroup.ofSample(commonSample(input, fallback, warnings));
    List<List<ReadGroup>> byInput = new ArrayList<>();
    for (int i = 0; i < input.inputs(); i++) {
      List<String> lines = input.readGroups(i);
      List<ReadGroup> groups = new ArrayList<>();
      if (lines.size() != 1) {
        groups.add(lines.isEmpty() ? common : ReadGroup.NONE);
      }
      for (String line : lines) {
        groups.add(
            ReadGroup.carried(line, Objects.requireNonNullElse(input.sampleName(i), fallback)));
      }
      byInput.add(groups);
    }
    return ReadGroups.merged(byInput);
  }

  /** Reads from a pipe are named after the output. */
  private static String nameOf(OutputRequest output) {
    String last = output.path().replaceFirst("/+$", "").replaceFirst("(?s).*/", "");
    String name = SampleName.withoutExtensions(last);
    return output.streamed() || name.matches("\\.*") ? "unknown" : name;
  }

  /** Inputs without groups of their own are one sample, as lanes are. */
  private static String commonSample(ReadInput input, String fallback, Consumer<Message> warnings) {
    Map<String, String> fileOfSample = new LinkedHashMap<>();
    for (int i = 0; i < input.inputs(); i++) {
      String sample = input.sampleName(i);
      if (sample != null && input.readGroups(i).isEmpty()) {
        fileOfSample.putIfAbsent(sample, input.name(i));
      }
    }
    String sample = fileOfSample.keySet().stream().findFirst().orElse(fallback);
    if (fileOfSample.size() > 1) {
      List<String> files = List.copyOf(fileOfSample.values());
      warnings.accept(
          Message.of(
              "%s and %s are named differently, but all inputs are taken as one sample, %s;"
                  + " give {read-group} once to name it, or once for each input to keep them apart",
              files.get(0), files.get(1), sample));
    }
    return sample;
  }
}
