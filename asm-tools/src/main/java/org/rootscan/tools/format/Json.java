package org.rootscan.tools.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.Diagnostic;

/** Writes one JSON document from maps, lists, strings, numbers and booleans, in their own order. */
public final class Json {
  private static final int MOST_IN_ROW = 12;

  private final Map<String, Object> members = new LinkedHashMap<>();

  /** Adds a member, unless its value is null. */
  public Json put(String name, @Nullable Object value) {
    if (value != null) {
      members.put(name, value);
    }
    return this;
  }

  public Json putAll(Map<String, ?> values) {
    members.putAll(values);
    return this;
  }

  public Json putAll(Json other) {
    return putAll(other.members);
  }

  public String render() {
    return render(new DefaultPrettyPrinter()) + "\n";
  }

  /** With no white space, for a program to read. */
  public String renderCompactly() {
    return render(null);
  }

  private String render(@Nullable PrettyPrinter layout) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = new JsonFactory().createGenerator(text).setPrettyPrinter(layout)) {
      write(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  /** A row for each member, for a person. Long lists are cut. */
  public String renderAsTable() {
    Table table = new Table("ll");
    members.forEach((name, value) -> table.row(name, Diagnostic.printable(brief(value))));
    return table.render();
  }

  private static String brief(Object value) {
    List<?> items =
        value instanceof Json flags
            ? List.copyOf(flags.members.keySet())
            : value instanceof List<?> list ? list : List.of(value);
    return String.join(", ", items.stream().limit(MOST_IN_ROW).map(String::valueOf).toList())
        + (items.size() > MOST_IN_ROW
            ? " and " + Table.count(items.size() - MOST_IN_ROW) + " more"
            : "");
  }

  public void writeTo(JsonGenerator out) {
    try {
      write(out, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void write(JsonGenerator out, Object value) throws IOException {
    if (value instanceof Json object) {
      out.writeStartObject();
      for (Map.Entry<String, Object> member : object.members.entrySet()) {
        out.writeFieldName(member.getKey());
        write(out, member.getValue());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else {
      out.writeObject(value);
    }
  }
}
