package dev.seine.output.summary;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import dev.seine.align.model.Library;
import java.io.IOException;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Spells {@code _summary.json}. Its keys are a released format: add to them, never rename. */
final class SummaryJson {
  private SummaryJson() {}

  static String of(Summary summary) throws IOException {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      json.setPrettyPrinter(new DefaultPrettyPrinter());
      write(content(summary), json);
    }
    return text.append('\n').toString();
  }

  private static Map<String, @Nullable Object> content(Summary summary) {
    Tally tally = summary.tally();
    Map<String, @Nullable Object> content = new LinkedHashMap<>();
    content.put("program", "seine");
    content.put("version", summary.version());
    content.put("command", summary.commandLine());
    content.put("reads", tally.reads());
    content.put("mapped", tally.mapped());
    content.put("unmapped", tally.unmapped());
    content.put("too_short", tally.tooShort());
    content.put("capped", tally.capped());
    content.put("overflowed", tally.overflowed());
    content.put("outcomes", tally.outcomes());
    content.put("adapters", tally.adapters);
    content.put("records", tally.records());
    content.put("supplementary", tally.supplementary());
    content.put("pairs", tally.pairs());
    content.put("proper_pairs", tally.properPairs());
    content.put("wall_seconds", rounded(summary.wallSeconds()));
    content.put("warnings", summary.warnings());
    content.put("options", summary.options());
    content.put("library", summary.library());
    content.put("libraries", summary.libraries());
    content.put("plans", new TreeMap<>(summary.plans()));
    content.put("distances", tally.distances.toMap());
    content.put("hits_per_read", tally.hits.toMap());
    content.put("mapq", tally.mappingQualities.toMap());
    content.put("insert_sizes", tally.insertSizes.toMap());
    content.put("read_lengths", tally.lengths.toMap());
    content.put("tasks", summary.tasks());
    return content;
  }

  private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
    if (value == null || value instanceof Number || value instanceof Boolean) {
      json.writeObject(value);
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(entry.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object element : list) {
        write(element, json);
      }
      json.writeEndArray();
    } else if (value instanceof Library library) {
      json.writeStartObject();
      json.writeStringField("orientation", library.orientation().name().toLowerCase(Locale.ROOT));
      json.writeNumberField("min_insert", library.minInsert());
      json.writeNumberField("max_insert", library.maxInsert());
      json.writeEndObject();
    } else if (value instanceof Summary.Task task) {
      json.writeStartObject();
      json.writeStringField("stage", task.stage());
      json.writeNumberField("number", task.number());
      json.writeNumberField("seconds", rounded(task.seconds()));
      json.writeEndObject();
    } else {
      json.writeString(value.toString());
    }
  }

  /** Seconds, rounded to the millisecond. */
  private static double rounded(double seconds) {
    return Math.round(seconds * 1000) / 1000.0;
  }
}
