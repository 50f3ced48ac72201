package org.rootscan.gc.libc.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One of the host's directories, which changes are written through to. */
final class HostDirectory extends Directory {
  private final HostStore store;

  HostDirectory(HostStore store) {
    super(0);
    this.store = store;
  }

  @Override
  @Nullable Node find(String entry) {
    return HostNames.toHost(entry) == null ? null : store.at(child(entry));
  }

  @Override
  List<String> names() {
    return HostNames.list(requireNonNull(host).checkedPath());
  }

  @Override
  RegularFile.Contents createFile(String entry, int mode) {
    try {
      FileChannel channel =
          FileChannel.open(
              child(entry),
              Set.of(
                  StandardOpenOption.CREATE_NEW, StandardOpenOption.READ, StandardOpenOption.WRITE),
              PosixFilePermissions.asFileAttribute(HostEntry.permissions(mode)));
      if (find(entry) instanceof HostFile file) {
        return file.through(channel);
      }
      channel.close();
      throw FileError.ENOENT.exception();
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  @Override
  void createDirectory(String entry, int mode) {
    try {
      Files.createDirectory(
          child(entry), PosixFilePermissions.asFileAttribute(HostEntry.permissions(mode)));
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  @Override
  void createSymbolicLink(String entry, String target) {
    try {
      Files.createSymbolicLink(child(entry), HostNames.spelt(target));
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  @Override
  void link(String entry, Node node) {
    try {
      Files.createLink(child(entry), requireNonNull(node.host).checkedPath());
      node.links++;
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  @Override
  void remove(String entry, Node node) {
    try {
      Files.delete(child(entry));
      store.unlinked(node);
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
  }

  @Override
  void move(String entry, Node node, Directory to, String newEntry) {
    Node replaced = to.find(newEntry);
    Path from = child(entry);
    Path target = ((HostDirectory) to).child(newEntry);
    try {
      Files.move(from, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw HostErrors.of(e);
    }
    if (replaced != null) {
      store.unlinked(replaced);
    }
    store.moved(node, from, target);
  }

  private Path child(String entry) {
    return HostNames.child(requireNonNull(host).checkedPath(), entry);
  }
}
