package org.rootscan.tests;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.tools.cli.Main;
import org.rootscan.tools.cli.io.Terminal;

/** One command line, run in this JVM. */
record Cli(int status, String out, String err) {
  static final Path ROOT = Path.of("..").toAbsolutePath().normalize();

  static Cli run(Object... words) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    List<String> arguments = Stream.of(words).map(String::valueOf).toList();
    int status = Main.run(arguments, new Terminal(InputStream.nullInputStream(), out, err));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command line that has no quoting. */
  static Cli line(String line) {
    return run((Object[]) line.split(" "));
  }

  JsonNode json() {
    try {
      return new ObjectMapper().readTree(out);
    } catch (IOException e) {
      throw new UncheckedIOException(out + err, e);
    }
  }
}
