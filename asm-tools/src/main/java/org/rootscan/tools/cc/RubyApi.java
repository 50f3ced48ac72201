package org.rootscan.tools.cc;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.vm.config.UsageException;

/**
 * The API of the Ruby that an extension is built for.
 *
 * @param version such as {@code 3.1.2}
 * @param absent the forwarded names that it lacks
 */
public record RubyApi(String version, Set<String> absent) {
  /** Has {@code cc} compile as it would an extension, for the probes of an {@code extconf.rb}. */
  public static final String VARIABLE = "ROOTSCAN_RUBY_API";

  /** Null if the text is empty. */
  public static @Nullable RubyApi parse(String text) {
    List<String> words = List.of(text.split(" ", -1));
    if (!text.isEmpty() && !words.get(0).matches("\\d+\\.\\d+\\.\\d+")) {
      throw new UsageException(VARIABLE + " does not start with a version of Ruby");
    }
    return text.isEmpty()
        ? null
        : new RubyApi(words.get(0), Set.copyOf(words.subList(1, words.size())));
  }

  /** The variable's value. */
  public String spell() {
    return String.join(" ", Stream.concat(Stream.of(version), absent.stream().sorted()).toList());
  }

  public List<String> macros() {
    String[] parts = version.split("\\.", -1);
    return List.of("RUBY_API_VERSION_MAJOR=" + parts[0], "RUBY_API_VERSION_MINOR=" + parts[1]);
  }
}
