package org.rootscan.gc.libc.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The tree that a run starts with: {@code /dev}, an empty {@code /tmp}, and each granted folder at
 * the path that it has on the host, below directories that hold nothing else.
 */
final class Skeleton {
  private final MemoryStore memory = new MemoryStore();
  private final HostStore host = new HostStore();
  private final MemoryDirectory top = closedDirectory();
  private final MemoryDirectory devices = closedDirectory();
  private final List<Path> mounted = new ArrayList<>();
  private Directory root = top;
  private String workingPath = "/";

  Skeleton(Sandbox sandbox) {
    for (Device.Type type : Device.Type.values()) {
      devices.mount(type.name().toLowerCase(Locale.ROOT), new Device(type));
    }
    top.mount("dev", devices);
    top.mount("tmp", new MemoryDirectory(memory, 0777, null));
    if (sandbox.folders().isEmpty()) {
      return;
    }
    // In this order a folder comes before those inside it, which then need no mount of their own.
    TreeSet<Path> folders = new TreeSet<>();
    for (Path folder : sandbox.folders()) {
      folders.add(real(folder));
    }
    for (Path folder : folders) {
      if (!isGranted(folder)) {
        grant(folder, sandbox.writesThrough() ? host.at(folder) : memory.copyOf(folder));
      }
    }
    Path working = real(Path.of(""));
    workingPath = HostNames.toGuest(working);
    if (!isGranted(working)) {
      directoryAt(working);
    }
    for (Path folder : sandbox.folders()) {
      alias(folder.toAbsolutePath());
    }
  }

  Directory root() {
    return root;
  }

  /** These stand in for the host's even if its root is granted. */
  Directory devices() {
    return devices;
  }

  /** The host's working folder; or the root, if nothing is granted. */
  String workingPath() {
    return workingPath;
  }

  private void grant(Path folder, @Nullable Node node) {
    if (!(node instanceof Directory directory)) {
      return;
    }
    mounted.add(folder);
    if (folder.getParent() == null) {
      root = directory;
    } else {
      mountAt(folder, directory);
    }
  }

  /**
   * Copies the links that the user's name for a folder goes through, so that the program can use
   * that name.
   */
  private void alias(Path named) {
    for (Path path = named; path.getParent() != null; path = path.getParent()) {
      Path link = real(path.getParent()).resolve(requireNonNull(path.getFileName()));
      if (Files.isSymbolicLink(link) && !isGranted(link)) {
        mountAt(link, new SymbolicLink(HostNames.toGuest(real(link))));
      }
    }
  }

  private void mountAt(Path path, Node node) {
    directoryAt(requireNonNull(path.getParent()))
        .mount(HostNames.toGuest(requireNonNull(path.getFileName())), node);
  }

  private MemoryDirectory directoryAt(Path path) {
    MemoryDirectory directory = top;
    for (Path component : path) {
      String name = HostNames.toGuest(component);
      if (!(directory.find(name) instanceof MemoryDirectory)) {
        directory.mount(name, closedDirectory());
      }
      directory = (MemoryDirectory) requireNonNull(directory.find(name));
    }
    return directory;
  }

  private boolean isGranted(Path path) {
    for (Path folder : mounted) {
      if (path.startsWith(folder) && (folder.getParent() != null || !path.startsWith("/dev"))) {
        return true;
      }
    }
    return false;
  }

  private MemoryDirectory closedDirectory() {
    MemoryDirectory directory = new MemoryDirectory(memory, 0555, null);
    directory.closed = true;
    directory.fixed = true;
    return directory;
  }

  private static Path real(Path path) {
    try {
      return path.toRealPath();
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }
}
