package dev.seine.job.task;

import static java.util.Objects.requireNonNull;

import dev.seine.align.model.Library;
import dev.seine.output.header.ReadGroup;
import dev.seine.output.header.ReadGroups;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** What makes a proper pair in each read group, by the group's ID. Empty for single reads. */
public record Libraries(Map<String, Library> byGroup) implements Serializable {
  /** Those of the header's groups, in its order. */
  public Map<String, Library> named() {
    Map<String, Library> named = new LinkedHashMap<>(byGroup);
    named.remove(ReadGroup.NONE.id());
    return named;
  }

  /** The libraries of an input, by the group numbers that its reads carry. */
  public IntFunction<Library> of(ReadGroups groups, int input) {
    return number -> requireNonNull(byGroup.get(groups.of(input, number).id()));
  }
}
