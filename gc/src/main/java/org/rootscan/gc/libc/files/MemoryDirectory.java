package org.rootscan.gc.libc.files;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A directory whose changes stay in memory. It may begin as a copy of one of the host's. */
final class MemoryDirectory extends Directory {
  /** What a name counts for against the limit on memory. */
  private static final int ENTRY_BYTES = 512;

  private final MemoryStore store;
  private final @Nullable Path origin;

  /** A name has no node while it is still only the host's. */
  private @Nullable TreeMap<String, @Nullable Node> entries;

  MemoryDirectory(MemoryStore store, int permissions, @Nullable Path origin) {
    super(permissions);
    this.store = store;
    this.origin = origin;
  }

  @Override
  @Nullable Node find(String entry) {
    Node node = entries().get(entry);
    if (node == null && origin != null && entries().containsKey(entry)) {
      node = store.copyOf(HostNames.child(origin, entry));
      entries().put(entry, node);
    }
    return node;
  }

  @Override
  List<String> names() {
    return List.copyOf(entries().keySet());
  }

  @Override
  RegularFile.Contents createFile(String entry, int mode) {
    MemoryFile file = new MemoryFile(store, null, 0);
    file.permissions = mode;
    add(entry, file);
    return file.open(true, true);
  }

  @Override
  void createDirectory(String entry, int mode) {
    add(entry, new MemoryDirectory(store, mode, null));
  }

  @Override
  void createSymbolicLink(String entry, String target) {
    add(entry, new SymbolicLink(target));
  }

  @Override
  void link(String entry, Node node) {
    add(entry, node);
    node.links++;
  }

  @Override
  void remove(String entry, Node node) {
    entries().remove(entry);
    store.giveBack(cost(node));
    node.unlinked();
  }

  @Override
  void move(String entry, Node node, Directory to, String newEntry) {
    Node replaced = to.find(newEntry);
    if (replaced != null) {
      to.remove(newEntry, replaced);
    }
    entries().remove(entry);
    ((MemoryDirectory) to).entries().put(newEntry, node);
  }

  /** Puts in a node that the program cannot take out. */
  void mount(String entry, Node node) {
    node.fixed = true;
    entries().put(entry, node);
  }

  private void add(String entry, Node node) {
    store.take(cost(node));
    node.granted = granted;
    entries().put(entry, node);
  }

  private static long cost(Node node) {
    return ENTRY_BYTES + (node instanceof SymbolicLink ? node.size() : 0);
  }

  private Map<String, @Nullable Node> entries() {
    if (entries == null) {
      TreeMap<String, @Nullable Node> listed = new TreeMap<>();
      for (String entry : origin == null ? List.<String>of() : HostNames.list(origin)) {
        listed.put(entry, null);
      }
      entries = listed;
    }
    return entries;
  }
}
