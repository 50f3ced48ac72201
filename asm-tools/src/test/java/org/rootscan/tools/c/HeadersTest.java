package org.rootscan.tools.c;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.rootscan.gc.host.ExportTable;
import org.rootscan.gc.run.Exports;

class HeadersTest {
  @TempDir Path folder;

  @Test
  void eachExportIsDeclaredOnceInItsHeader() throws IOException {
    ExportTable exports = Exports.libcAndRuby();
    Map<String, String> files = written(exports);
    assertThat(exports.all())
        .filteredOn(export -> export.header() != null)
        .isNotEmpty()
        .allSatisfy(
            export ->
                assertThat(files.get(export.header()))
                    .containsOnlyOnce("\n" + export.declaration() + "\n"));
    assertThat(files.values()).noneMatch(text -> text.contains("\nRS_DECLARATIONS\n"));
  }

  @Test
  void declarationsAreThoseOfC() throws IOException {
    Map<String, String> files = written(Exports.libc());
    assertThat(files.get("string.h"))
        .containsPattern("(?m)^size_t strlen\\(const char \\*\\w+\\);$");
    assertThat(files.get("stdlib.h"))
        .containsPattern("__noreturn__\\)\\) void exit\\(int \\w+\\);");
    assertThat(files.get("stdio.h")).containsPattern("extern FILE \\*(const )?stdout;");
  }

  @Test
  void libcAloneDeclaresNothingOfRuby() throws IOException {
    String text = String.join("\n", written(Exports.libc()).values());
    List<String> libc = Exports.libc().names();
    assertThat(Exports.libcAndRuby().all())
        .filteredOn(export -> !libc.contains(export.name()))
        .isNotEmpty()
        .noneMatch(export -> text.contains(export.declaration()));
  }

  private Map<String, String> written(ExportTable exports) throws IOException {
    Map<String, String> texts = new TreeMap<>();
    try (Stream<Path> files = Files.walk(new Headers(exports).writeTo(folder))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        texts.put(folder.relativize(file).toString().replace('\\', '/'), Files.readString(file));
      }
    }
    return texts;
  }
}
