package org.rootscan.gc.libc.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Makes random calls on a granted folder whose links lead everywhere. {@code -Dfiles.rounds=N}
 * makes 500 N of them.
 */
class FileTreeTest {
  private static final int ROUNDS = Integer.getInteger("files.rounds", 8);
  private static final int CALLS = 500;
  private static final int HERE = FileTree.HERE;
  private static final String SECRET = "secret";
  private static final List<String> NAMES =
      List.of(
          "a",
          "a",
          "a",
          "b",
          "b",
          "c",
          "c",
          "..",
          "..",
          ".",
          "",
          "up",
          "absolute",
          "granted",
          "outside",
          "kept");

  @TempDir Path folder;

  @Test
  void aPrivateViewActsAsTheHostDoesAndNeitherLeadsOut() throws IOException {
    Set<String> seen = new HashSet<>();
    for (int seed = 0; seed < ROUNDS; seed++) {
      Path top = Files.createDirectory(folder.toRealPath().resolve("round" + seed));
      Path granted = Files.createDirectory(top.resolve("granted"));
      Path outside = Files.createDirectory(top.resolve("outside"));
      Files.writeString(outside.resolve("kept"), SECRET);
      Files.writeString(Files.createDirectory(granted.resolve("a")).resolve("b"), "x".repeat(5000));
      Files.createSymbolicLink(granted.resolve("up"), Path.of("../outside"));
      Files.createSymbolicLink(granted.resolve("absolute"), outside.resolve("kept"));
      Sandbox view = new Sandbox(List.of(granted), List.of());
      List<String> before = listing(top, top);
      List<String> beforeOutside = listing(top, granted);

      List<String> inPrivate = new Caller(view, granted, seed).results();
      assertThat(listing(top, top)).as("seed %d", seed).isEqualTo(before);
      List<String> onHost = new Caller(view.writingThrough(), granted, seed).results();
      assertThat(listing(top, granted)).as("seed %d", seed).isEqualTo(beforeOutside);
      int first = Arrays.mismatch(onHost.toArray(), inPrivate.toArray());
      assertThat(first < 0 ? "" : onHost.get(first) + " but " + inPrivate.get(first))
          .as("seed %d", seed)
          .isEmpty();
      assertThat(onHost).as("seed %d", seed).noneMatch(result -> result.contains(SECRET));
      onHost.forEach(result -> seen.add(result.replaceAll(" .* (\\w+)$", " $1")));
      try (Stream<Path> paths = Files.walk(top)) {
        for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(path);
        }
      }
    }
    assertThat(seen)
        .contains("rename done", "link done", "write done", "mkdir EACCES", "rmdir ENOTEMPTY");
  }

  /** All that is under a folder, less what is under another unless that is the same. */
  private static List<String> listing(Path top, Path skipped) throws IOException {
    List<String> lines = new ArrayList<>();
    try (Stream<Path> paths = Files.walk(top)) {
      for (Path path : paths.sorted().toList()) {
        if (top.equals(skipped) || !path.startsWith(skipped)) {
          lines.add(
              path
                  + " "
                  + new TreeMap<>(
                      Files.readAttributes(
                          path, "unix:mode,nlink,lastModifiedTime", LinkOption.NOFOLLOW_LINKS))
                  + (Files.isRegularFile(path, LinkOption.NOFOLLOW_LINKS)
                      ? Files.readString(path)
                      : ""));
        }
      }
    }
    return lines;
  }

  private static final class Caller {
    private final Descriptors descriptors =
        new Descriptors(
            InputStream.nullInputStream(),
            OutputStream.nullOutputStream(),
            OutputStream.nullOutputStream(),
            Set.of());
    private final FileTree tree;
    private final Path granted;
    private final Random random;

    Caller(Sandbox sandbox, Path granted, int seed) {
      this.granted = granted;
      tree = new FileTree(sandbox, descriptors, () -> 0);
      random = new Random(seed);
    }

    List<String> results() {
      List<String> calls =
          List.of(
              "read", "write", "write", "mkdir", "mkdir", "symlink", "link", "rename", "rename",
              "unlink", "rmdir", "chdir", "home", "home", "home", "chmod", "list");
      List<String> results = new ArrayList<>();
      for (int i = 0; i < CALLS; i++) {
        String call = i == 0 ? "home" : calls.get(random.nextInt(calls.size()));
        String path = path();
        String other = path();
        String start = call + " " + path + " " + other + " ";
        try {
          results.add(start + call(call, path, other));
        } catch (FileException e) {
          results.add(start + e.error());
        }
      }
      descriptors.closeFiles();
      return results;
    }

    private String call(String call, String path, String other) {
      switch (call) {
        case "read" -> {
          byte[] bytes = new byte[20_000];
          OpenFile file = descriptors.get(tree.open(HERE, path, OpenFile.READ_ONLY, 0));
          int length = file.read(bytes, 0, bytes.length);
          return new String(bytes, 0, Math.min(length, SECRET.length()), UTF_8)
              + " "
              + Arrays.hashCode(bytes)
              + " "
              + file.node().links();
        }
        case "write" -> {
          OpenFile file =
              descriptors.get(tree.open(HERE, path, OpenFile.WRITE_ONLY | OpenFile.CREATE, 0600));
          file.seek(random.nextInt(9000), Channel.FROM_START);
          file.write(new byte[] {'w', 'w'}, 0, 2);
          ((OpenRegularFile) file).resize(random.nextInt(12_000));
        }
        case "list" -> {
          List<String> entries = new ArrayList<>();
          OpenDirectory directory =
              (OpenDirectory) descriptors.get(tree.open(HERE, path, OpenFile.DIRECTORY, 0));
          for (OpenDirectory.Entry entry = directory.next();
              entry != null;
              entry = directory.next()) {
            entries.add(entry.name() + ":" + tree.inode(entry.node()) + ":" + entry.node().kind());
          }
          return entries + " " + tree.realPath(path);
        }
        case "mkdir" -> tree.makeDirectory(HERE, path, 0700);
        case "symlink" ->
            tree.makeSymbolicLink(
                other.replaceAll("/+", "/").replaceAll("(.)/$", "$1"), HERE, path);
        case "link" -> tree.link(tree.find(HERE, other, true), HERE, path);
        case "rename" -> tree.rename(HERE, other, HERE, path);
        case "unlink" -> tree.unlink(HERE, path);
        case "rmdir" -> tree.removeDirectory(HERE, path);
        case "chmod" -> tree.setPermissions(tree.find(HERE, path, true), 0710);
        default ->
            tree.changeDirectory(
                tree.find(HERE, call.equals("home") ? granted.toString() : path, true));
      }
      return "done";
    }

    private String path() {
      StringBuilder path =
          new StringBuilder(random.nextInt(8) == 0 ? granted.getParent() + "/" : "");
      for (int more = random.nextInt(2) * random.nextInt(4); more >= 0; more--) {
        path.append(NAMES.get(random.nextInt(NAMES.size()))).append(more > 0 ? "/" : "");
      }
      return path.toString();
    }
  }
}
