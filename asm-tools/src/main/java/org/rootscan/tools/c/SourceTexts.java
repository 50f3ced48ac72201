package org.rootscan.tools.c;

import java.nio.file.Files;
import java.util.AbstractMap;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.UsageException;

/**
 * The files that a program's line table names. Each is read when a report first shows a line of it.
 */
final class SourceTexts extends AbstractMap<String, SourceFile> {
  private final Predicate<String> mayRead;
  private final Map<String, Optional<SourceFile>> files = new LinkedHashMap<>();
  private final Set<String> unread = new LinkedHashSet<>();

  /** Of the files that debug information names, it reads only those that pass a test. */
  SourceTexts(Predicate<String> mayRead) {
    this.mayRead = mayRead;
  }

  synchronized void add(SourceFile file) {
    files.put(file.name(), Optional.of(file));
  }

  synchronized void mention(Collection<String> names) {
    unread.addAll(names);
  }

  /** Any file at all, if it can be read. */
  synchronized @Nullable SourceFile read(String name) {
    return files.computeIfAbsent(name, this::fromDisk).orElse(null);
  }

  private Optional<SourceFile> fromDisk(String name) {
    try {
      return mayRead.test(name) && Files.isRegularFile(InputFiles.path(name))
          ? Optional.of(SourceDecoder.read(InputFiles.path(name), name))
          : Optional.empty();
    } catch (UsageException | SourceException unreadable) {
      return Optional.empty();
    }
  }

  @Override
  public synchronized @Nullable SourceFile get(@Nullable Object key) {
    return key instanceof String name && (unread.contains(name) || files.containsKey(name))
        ? read(name)
        : null;
  }

  @Override
  public synchronized Set<Entry<String, SourceFile>> entrySet() {
    unread.forEach(this::read);
    unread.clear();
    Map<String, SourceFile> readable = new LinkedHashMap<>();
    files.forEach((name, file) -> file.ifPresent(text -> readable.put(name, text)));
    return Collections.unmodifiableMap(readable).entrySet();
  }
}
