package org.rootscan.tools.cache;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.config.UsageException;

/**
 * A folder of results, bounded in size.
 *
 * <p>It needs no lock: an entry appears by a rename, whole, and ends in a checksum. One that is
 * missing, damaged or cannot be written only costs the time to make it again.
 */
public final class Cache {
  public static final Cache NONE = new Cache(Path.of(""), 0);

  private static final long DEFAULT_SIZE = 1L << 30;

  /** Each has its share of the size, so that making room never lists the whole cache. */
  private static final int SUBFOLDERS = 16;

  private static final Pattern OWN_FILE = Pattern.compile("\\p{XDigit}{64}(\\..*part)?");

  private record Entry(File file, long size, long used) {}

  private final Path folder;
  private final long size;

  public Cache(Path folder, long size) {
    this.folder = folder;
    this.size = size;
  }

  /** The user's own. */
  public static Cache ofUser() {
    Map<String, String> environment = new HashMap<>(System.getenv());
    environment.computeIfAbsent("HOME", unused -> System.getProperty("user.home"));

    return of(environment);
  }

  static Cache of(Map<String, String> environment) {
    String limit = environment.getOrDefault("ROOTSCAN_CACHE_SIZE", "");
    OptionalLong size = limit.isEmpty() ? OptionalLong.of(DEFAULT_SIZE) : Quantity.parse(limit);
    if (size.isEmpty()) {
      throw new UsageException(
          "ROOTSCAN_CACHE_SIZE takes a size such as 500m, or 0 for no cache, not '" + limit + "'");
    }
    String named = environment.getOrDefault("ROOTSCAN_CACHE_DIR", "");
    String shared = environment.getOrDefault("XDG_CACHE_HOME", "");
    String home = environment.getOrDefault("HOME", "");
    String folder =
        !named.isEmpty()
            ? named
            : shared.startsWith("/")
                ? shared + "/rootscan"
                : home.startsWith("/") ? home + "/.cache/rootscan" : "";
    return !folder.isEmpty() && InputFiles.canName(folder)
        ? new Cache(Path.of(folder), size.getAsLong())
        : NONE;
  }

  public boolean isOn() {
    return size > 0;
  }

  /** What was put under a {@linkplain CacheKey#name name}; null if it is not there. */
  public byte @Nullable [] get(String name) {
    if (!isOn()) {
      return null;
    }
    Path file = fileOf(name);
    try {
      byte[] stored = Files.readAllBytes(file);
      int length = stored.length - Integer.BYTES;
      if (length < 0 || ByteBuffer.wrap(stored).getInt(length) != checksum(stored, length)) {
        return null;
      }
      file.toFile().setLastModified(System.currentTimeMillis());
      return Arrays.copyOf(stored, length);
    } catch (IOException absent) {
      return null;
    }
  }

  public void put(String name, byte[] contents) {
    int length = contents.length + Integer.BYTES;
    if (length > size / SUBFOLDERS) {
      return;
    }
    Path file = fileOf(name);
    Path subfolder = requireNonNull(file.getParent());
    Path partial =
        subfolder.resolve(
            name + "." + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".part");
    try {
      Files.createDirectories(subfolder);
      makeRoom(subfolder.toFile(), size / SUBFOLDERS - length);
      Files.write(
          partial,
          ByteBuffer.allocate(length)
              .put(contents)
              .putInt(checksum(contents, contents.length))
              .array());
      Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException unwritable) {
      partial.toFile().delete();
    }
  }

  /** Deletes the entries that were used longest ago, and nothing that is not the cache's own. */
  private static void makeRoom(File subfolder, long allowed) {
    List<Entry> entries = new ArrayList<>();
    long total = 0;
    for (File file : Objects.requireNonNullElse(subfolder.listFiles(), new File[0])) {
      if (OWN_FILE.matcher(file.getName()).matches()) {
        entries.add(new Entry(file, file.length(), file.lastModified()));
        total += entries.get(entries.size() - 1).size();
      }
    }
    if (total > allowed) {
      entries.sort(Comparator.comparingLong(Entry::used));
      for (int i = 0; total > allowed; i++) {
        entries.get(i).file().delete();
        total -= entries.get(i).size();
      }
    }
  }

  private Path fileOf(String name) {
    return folder.resolve(name.substring(0, 1)).resolve(name);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
