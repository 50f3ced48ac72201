package org.rootscan.tools.cli.options;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.OutputFile;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Option;

/** {@code --html}. */
public final class HtmlOption {
  @Option(
      names = "--html",
      paramLabel = "FILE",
      description = "Also write a self-contained HTML report with pictures.")
  @Nullable String file;

  private final Set<String> inputs = new HashSet<>();

  public boolean isWanted() {
    return file != null;
  }

  /** Refuses now, and not after a long run, a path that the report could not be written to. */
  public void prepare(List<String> files, List<Assembler.Result> builds) {
    if (file == null) {
      return;
    }
    inputs.addAll(files);
    builds.forEach(build -> inputs.addAll(build.sources().keySet()));
    Path path = InputFiles.path(file).toAbsolutePath();
    Path folder = path.getParent();
    if (folder == null || Files.isDirectory(path)) {
      throw new UsageException("cannot write " + file + ": it is a folder");
    }
    if (!Files.isDirectory(folder)) {
      throw new UsageException("cannot write " + file + ": there is no folder " + folder);
    }
    if (!Files.isWritable(Files.exists(path) && !Files.isRegularFile(path) ? path : folder)) {
      throw new UsageException("cannot write " + file + ": permission denied");
    }
    if (inputs.stream()
        .anyMatch(
            input ->
                InputFiles.path(input).toAbsolutePath().normalize().equals(path.normalize()))) {
      throw new UsageException("will not write over " + file + ", which is part of the program");
    }
  }

  public void write(String report) {
    OutputFile.write(requireNonNull(file), report.getBytes(UTF_8), inputs);
  }
}
