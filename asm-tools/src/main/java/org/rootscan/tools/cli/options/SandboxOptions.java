package org.rootscan.tools.cli.options;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.rootscan.gc.libc.files.Sandbox;
import org.rootscan.tools.cli.io.Invocation;
import org.rootscan.tools.files.HostEnvironment;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.vm.config.UsageException;
import picocli.CommandLine.Option;

/** The options that open a part of the host to a program. */
final class SandboxOptions {
  @Option(
      names = "--dir",
      paramLabel = "PATH",
      description = "Let the program use this folder. Only run changes it.")
  List<String> folders = new ArrayList<>();

  @Option(
      names = "--env",
      paramLabel = "NAME[=VALUE]",
      description = "Give the program a variable. Default value: the host's.")
  List<String> variables = new ArrayList<>();

  @Option(names = "--inherit-env", description = "Give the program all of the host's variables.")
  boolean inherit;

  final GrantHint hint = new GrantHint();

  Sandbox sandbox() {
    List<Path> paths = new ArrayList<>();
    for (String folder : folders) {
      paths.add(checked(folder));
    }
    return new Sandbox(paths, environment()).reportingTo(hint);
  }

  /** As the end of a command line; empty if none was given. */
  String spell() {
    List<String> words = new ArrayList<>();
    folders.forEach(folder -> words.addAll(List.of("--dir", folder)));
    variables.forEach(variable -> words.addAll(List.of("--env", variable)));
    if (inherit) {
      words.add("--inherit-env");
    }
    return words.isEmpty() ? "" : " " + Invocation.quoted(words);
  }

  /** In order of name. A variable that the host lacks stays unset. */
  private List<String> environment() {
    Map<String, String> host = HostEnvironment.ofUser();
    Map<String, String> values = new TreeMap<>(inherit ? host : Map.of());
    for (String variable : variables) {
      String[] parts = variable.split("=", 2);
      if (parts[0].isEmpty()) {
        throw new UsageException("--env takes NAME or NAME=VALUE, not '" + variable + "'");
      }
      String value = parts.length == 2 ? parts[1] : host.get(variable);
      if (value != null) {
        values.put(parts[0], value);
      }
    }
    List<String> environment = new ArrayList<>();
    for (Map.Entry<String, String> entry : values.entrySet()) {
      environment.add(entry.getKey() + "=" + entry.getValue());
    }
    return environment;
  }

  private static Path checked(String folder) {
    String refusal = "--dir cannot grant '" + folder + "': ";
    if (folder.isEmpty()) {
      throw new UsageException(refusal + "the working folder is called .");
    }
    if (!FileSystems.getDefault().supportedFileAttributeViews().contains("unix")) {
      throw new UsageException(refusal + "it needs a Unix file system");
    }
    Path path = InputFiles.path(folder);
    try {
      Path real = path.toRealPath();
      if (!Files.isDirectory(real)) {
        throw new UsageException(refusal + "it is a file; name the folder that it is in");
      }
      if (real.equals(Path.of("/dev"))) {
        throw new UsageException(refusal + "a program has devices of its own there");
      }
      return path;
    } catch (IOException e) {
      throw new UsageException(refusal + InputFiles.reason(e));
    }
  }
}
