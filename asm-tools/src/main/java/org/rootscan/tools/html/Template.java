package org.rootscan.tools.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.github.mustachejava.DefaultMustacheFactory;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.format.Json;

/** Fills in one of the templates, and puts it in the frame that every report shares. */
final class Template {
  private static final String FOLDER = "org/rootscan/tools/html/";
  private static final List<String> STYLES = List.of("report.css", "stack.css", "charts.css");
  private static final List<String> SCRIPTS =
      List.of("dom.js", "inspector.js", "stack.js", "heap.js", "timeline.js", "report.js");

  private Template() {}

  /**
   * @param command names the template
   * @param view what the template shows; Mustache escapes all of it
   * @param data what the scripts draw
   */
  static String render(String command, String title, Map<String, ?> view, Json data) {
    String script = joined(SCRIPTS);
    Map<String, Object> frame =
        Map.of(
            "command",
            command,
            "title",
            title,
            "style",
            joined(STYLES),
            "script",
            script,
            "scriptHash",
            hash(script),
            "data",
            embedded(data));
    StringWriter page = new StringWriter();
    new DefaultMustacheFactory(name -> new StringReader(text(name)))
        .compile(command + ".mustache")
        .execute(page, new Object[] {frame, view});
    return page.toString();
  }

  /** Without a {@code <}, nothing in JSON can end the element that holds it. */
  static String embedded(Json data) {
    return data.renderCompactly().replace("<", "\\u003c");
  }

  private static String joined(List<String> names) {
    return String.join("\n", names.stream().map(Template::text).toList());
  }

  /** A browser reads every line ending as one newline before it checks the script's hash. */
  private static String text(String name) {
    try (InputStream in =
        requireNonNull(
            Template.class.getResourceAsStream(
                "/" + FOLDER + name.substring(name.lastIndexOf('/') + 1)),
            name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String hash(String script) {
    try {
      return Base64.getEncoder()
          .encodeToString(MessageDigest.getInstance("SHA-256").digest(script.getBytes(UTF_8)));
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
