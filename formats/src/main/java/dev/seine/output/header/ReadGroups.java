package dev.seine.output.header;

import dev.seine.io.InputException;
import dev.seine.io.Message;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The read groups of a job.
 *
 * @param byInput for each input, or once for all, the groups by the numbers that its reads carry. A
 *     list of one group serves every number.
 */
public record ReadGroups(List<List<ReadGroup>> byInput) implements Serializable {
  public ReadGroups {
    byInput = byInput.stream().map(List::copyOf).toList();
    distinct(byInput);
  }

  /** The groups that a user gave: none for the default group, one for all inputs, or one each. */
  public static ReadGroups given(List<ReadGroup> groups) {
    List<ReadGroup> all = groups.isEmpty() ? List.of(ReadGroup.ofSample("unknown")) : groups;
    return new ReadGroups(all.stream().map(List::of).toList());
  }

  /** The groups that inputs bring. One whose ID another has taken gets -2, -3, ... after it. */
  public static ReadGroups merged(List<List<ReadGroup>> byInput) {
    Map<String, ReadGroup> byId = new LinkedHashMap<>();
    List<List<ReadGroup>> merged = new ArrayList<>();
    for (List<ReadGroup> groups : byInput) {
      merged.add(groups.stream().map(group -> withFreeId(group, byId)).toList());
    }
    return new ReadGroups(merged);
  }

  private static ReadGroup withFreeId(ReadGroup group, Map<String, ReadGroup> byId) {
    ReadGroup renamed = group;
    for (int copy = 2; !byId.getOrDefault(renamed.id(), renamed).equals(renamed); copy++) {
      renamed = group.withId(group.id() + "-" + copy);
    }
    byId.put(renamed.id(), renamed);
    return renamed;
  }

  /** An input's groups. */
  public List<ReadGroup> of(int input) {
    return byInput.get(byInput.size() == 1 ? 0 : input);
  }

  /** The group of a read that carries this number. */
  public ReadGroup of(int input, int number) {
    List<ReadGroup> groups = of(input);
    return groups.get(groups.size() == 1 ? 0 : number);
  }

  /** The groups of the header, each once. */
  public List<ReadGroup> distinct() {
    return distinct(byInput);
  }

  private static List<ReadGroup> distinct(List<List<ReadGroup>> byInput) {
    Map<String, ReadGroup> byId = new LinkedHashMap<>();
    for (List<ReadGroup> groups : byInput) {
      for (ReadGroup group : groups) {
        ReadGroup other = byId.putIfAbsent(group.id(), group);
        if (other != null && !other.equals(group)) {
          throw new InputException(
              Message.of("{read-group}: two different groups have the ID %s", group.id()));
        }
      }
    }
    byId.remove(ReadGroup.NONE.id());
    return List.copyOf(byId.values());
  }
}
