package org.rootscan.tools.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.TempFolder;
import org.rootscan.tools.source.SourceDecoder;

/**
 * Decoded copies of the user's headers that clang cannot read as they were saved. Only clang knows
 * which headers a file includes, so it is asked, and is run again if any needed a copy.
 */
final class HeaderCopies {
  /** Clang stops at such a header without listing it. */
  private static final Pattern REFUSED = Pattern.compile("byte order mark detected in '(.*)', but");

  private final TempFolder temp;
  private final Path list;
  private final String bundled;
  private final Set<String> seen = new LinkedHashSet<>();
  private final List<String> flags = new ArrayList<>();

  /** Those in the bundled folder need no looking at. */
  HeaderCopies(TempFolder temp, String bundled) {
    this.bundled = bundled;
    this.temp = temp;
    list = temp.resolve("headers");
    pass("-header-include-file", list.toString());
    flags.addAll(List.of("-Xclang", "-sys-header-deps"));
  }

  /** What makes clang list the headers that it reads, and read the copies in their place. */
  List<String> flags() {
    return flags;
  }

  /** The user's headers that clang has read so far. */
  List<String> names() {
    return seen.stream().filter(name -> new File(name).isFile()).toList();
  }

  /** Looks at the headers that clang has come to, and returns whether it must run again. */
  boolean update(String messages) throws IOException {
    List<String> names = new ArrayList<>();
    if (Files.exists(list)) {
      new String(Files.readAllBytes(list), UTF_8)
          .lines()
          .forEach(line -> names.add(line.replaceAll("\\\\(.)", "$1")));
    }
    REFUSED.matcher(messages).results().forEach(found -> names.add(found.group(1)));
    int before = flags.size();
    for (String name : names) {
      if (!name.startsWith(bundled)
          && seen.add(name)
          && new File(name).isFile()
          && InputFiles.canName(name)) {
        copyIfNeeded(name);
      }
    }
    return flags.size() > before;
  }

  private void copyIfNeeded(String name) throws IOException {
    byte[] saved = InputFiles.read(InputFiles.path(name), name, SourceDecoder.LARGEST);
    byte[] plain = SourceDecoder.encode(PlainC.of(SourceDecoder.decode(name, saved, null).text()));
    // Clang takes CRLF as it is, and a second run would double the time.
    if (!new String(saved, ISO_8859_1)
        .replace("\r\n", "\n")
        .equals(new String(plain, ISO_8859_1))) {
      pass("-remap-file", name + ";" + temp.write("header-" + seen.size(), plain));
    }
  }

  private void pass(String flag, String value) {
    flags.addAll(List.of("-Xclang", flag, "-Xclang", value));
  }
}
