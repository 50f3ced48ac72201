package org.rootscan.tools.cache;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheTest {
  @TempDir private Path folder;

  private static String name(int number) {
    return new CacheKey("test").with(String.valueOf(number)).name();
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  @Test
  void aDamagedEntryIsMissing() throws IOException {
    Cache cache = new Cache(folder, 1 << 20);
    cache.put(name(1), new byte[] {1, 2, 3});
    assertThat(cache.get(name(1))).containsExactly(1, 2, 3);
    assertThat(cache.get(name(2))).isNull();
    Path file = files().get(0);
    byte[] stored = Files.readAllBytes(file);
    stored[1]++;
    Files.write(file, stored);
    assertThat(cache.get(name(1))).isNull();
    Files.write(file, new byte[0]);
    assertThat(cache.get(name(1))).isNull();
  }

  @Test
  void itStaysInItsBoundsAndKeepsWhatIsUsed() throws IOException {
    Cache cache = new Cache(folder, 64_000);
    Path foreign =
        Files.writeString(Files.createDirectory(folder.resolve("a")).resolve("notes"), "mine");
    cache.put(name(0), new byte[1000]);
    for (int i = 1; i < 200; i++) {
      cache.put(name(i), new byte[1000]);
      files().forEach(file -> file.toFile().setLastModified(file.toFile().lastModified() - 1000));
      assertThat(cache.get(name(0))).hasSize(1000);
    }
    assertThat(files().stream().mapToLong(file -> file.toFile().length()).sum())
        .isBetween(30_000L, 64_000L);
    assertThat(foreign).exists();
  }

  @Test
  void writersAtOnceNeverShowHalfAnEntry() {
    IntStream.range(0, 2000)
        .parallel()
        .forEach(
            i -> {
              Cache cache = new Cache(folder, 1 << 24);
              byte[] contents = new byte[20_000];
              Arrays.fill(contents, (byte) (i % 3));
              cache.put(name(i % 3), contents);
              assertThat(cache.get(name(i % 3))).isEqualTo(contents);
            });
  }

  @Test
  void aFolderThatCannotBeWrittenIsNoError() throws IOException {
    Cache cache = new Cache(Files.createFile(folder.resolve("file")), 1 << 20);
    cache.put(name(1), new byte[1]);
    assertThat(cache.get(name(1))).isNull();
  }

  @Test
  void theEnvironmentChoosesTheFolderAndTheSize() {
    Cache.of(Map.of("HOME", folder.toString())).put(name(1), new byte[1]);
    Cache.of(Map.of("HOME", "/", "XDG_CACHE_HOME", folder + "/shared")).put(name(1), new byte[1]);
    Cache.of(Map.of("ROOTSCAN_CACHE_DIR", folder + "/off", "ROOTSCAN_CACHE_SIZE", "0"))
        .put(name(1), new byte[1]);
    assertThat(folder.resolve(".cache/rootscan")).isDirectory();
    assertThat(folder.resolve("shared/rootscan")).isDirectory();
    assertThat(folder.resolve("off")).doesNotExist();
    assertThatThrownBy(() -> Cache.of(Map.of("ROOTSCAN_CACHE_SIZE", "big")))
        .hasMessageContaining("such as 500m");
  }

  @Test
  void partsDoNotRunTogether() {
    assertThat(new CacheKey("k").with("ab").with("c").name())
        .isNotEqualTo(new CacheKey("k").with("a").with("bc").name());
  }
}
