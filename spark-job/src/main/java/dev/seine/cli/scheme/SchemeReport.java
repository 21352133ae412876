package dev.seine.cli.scheme;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.seine.schemes.CostModel;
import dev.seine.schemes.Estimate;
import dev.seine.schemes.Metric;
import dev.seine.schemes.Plan;
import dev.seine.schemes.Scheme;
import dev.seine.schemes.Search;
import dev.seine.schemes.Text;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What a {@code seine scheme} command prints, built as text and as JSON side by side. The text
 * keeps all but the searches in comments, so it can be saved and used as a scheme file.
 */
final class SchemeReport {
  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final StringBuilder text = new StringBuilder();

  SchemeReport put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  SchemeReport line(String format, Object... values) {
    text.append(String.format(Locale.ROOT, format, values)).append('\n');
    return this;
  }

  Map<String, Object> fields() {
    return fields;
  }

  String text() {
    return text.toString();
  }

  SchemeReport scheme(String name, int k, Scheme scheme) {
    List<Integer> critical = Arrays.stream(scheme.criticalString()).boxed().toList();
    String comma = scheme.maxErrors() > 9 ? "," : "";
    int searches = scheme.searches().size();
    put("scheme", name).put("k", k).put("parts", scheme.parts()).put("critical_string", critical);
    put("searches", scheme.searches().stream().map(Search::toString).toList());
    return line(
        "# %s, k = %d: %s, %s, critical string %s",
        name.replaceAll("\\p{Cntrl}", "?"),
        k,
        scheme.parts() + (scheme.parts() == 1 ? " part" : " parts"),
        searches + (searches == 1 ? " search" : " searches"),
        critical.stream().map(String::valueOf).collect(Collectors.joining(comma)));
  }

  SchemeReport cost(Plan plan, SchemeOptions options) {
    Text random = options.text();
    CostModel model = new CostModel(random, options.counting());
    List<Estimate> each = model.bySearch(plan.scheme(), plan.partition(), options.metric());
    Estimate all = each.stream().reduce(Estimate::plus).orElseThrow();
    put("length", plan.partition().length());
    put("partition", Arrays.stream(plan.partition().sizes()).boxed().toList());
    put("metric", SchemeOptions.word(options.metric()));
    put("alphabet", random.alphabet()).put("text_length", random.length());
    put("counting", SchemeOptions.word(options.counting()));
    put("strings", all.strings()).put("sampled", all.sampled());
    put("strings_by_search", each.stream().map(Estimate::strings).toList());
    if (options.metric() == Metric.HAMMING) {
      put("truncated_strings", model.truncatedStrings(plan.scheme(), plan.partition()));
    }
    line("# partition %s", plan.partition());
    line(
        "# %.1f expected strings%s, for %s",
        all.strings(), all.sampled() ? " (by seeded sampling)" : "", options.model());
    for (int i = 0; i < each.size(); i++) {
      line("%s  # %.1f", plan.scheme().searches().get(i), each.get(i).strings());
    }
    return this;
  }

  void print(PrintWriter out, boolean json) {
    if (json) {
      try (JsonGenerator generator = new JsonFactory().createGenerator(out)) {
        generator.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET);
        write(generator, fields);
        generator.writeRaw('\n');
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    } else {
      out.print(text);
    }
    out.flush();
  }

  private static void write(JsonGenerator generator, Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      generator.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        generator.writeFieldName(entry.getKey().toString());
        write(generator, entry.getValue());
      }
      generator.writeEndObject();
    } else if (value instanceof List<?> list) {
      generator.writeStartArray();
      for (Object element : list) {
        write(generator, element);
      }
      generator.writeEndArray();
    } else {
      generator.writeObject(value);
    }
  }
}
