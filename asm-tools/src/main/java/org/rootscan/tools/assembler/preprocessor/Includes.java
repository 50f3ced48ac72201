package org.rootscan.tools.assembler.preprocessor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.UsageException;

/** Finds included files, and reads each once however often it is included. */
public final class Includes {
  private record Request(String from, String name) {}

  private final List<Path> folders;
  private final Map<Request, SourceFile> found = new HashMap<>();

  public Includes(List<Path> folders) {
    this.folders = folders;
  }

  /** Looks beside the including file and then in each folder, or throws {@link UsageException}. */
  SourceFile find(SourceFile from, String name) {
    return found.computeIfAbsent(new Request(from.name(), name), unused -> read(from, name));
  }

  private SourceFile read(SourceFile from, String name) {
    Path beside = from.folder() == null ? null : from.folder().resolve(InputFiles.path(name));
    if (beside != null && Files.exists(beside)) {
      return SourceDecoder.read(
          beside, InputFiles.path(from.name()).resolveSibling(name).normalize().toString());
    }
    for (Path folder : folders) {
      Path path = folder.resolve(InputFiles.path(name));
      if (Files.exists(path)) {
        return SourceDecoder.read(path, path.toString());
      }
    }
    throw new UsageException("cannot find '" + name + "' beside this file or in any -I folder");
  }
}
