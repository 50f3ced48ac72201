package org.rootscan.tools.c;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.c.object.FieldReader;
import org.rootscan.tools.c.object.FieldWriter;
import org.rootscan.tools.c.object.Packing;
import org.rootscan.tools.cache.Cache;
import org.rootscan.tools.cache.CacheKey;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.TempFolder;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.UsageException;

/**
 * Compiles C to IR against the bundled headers, or finds the result in the cache. Any number of
 * threads may use one at once.
 */
public final class Clang implements AutoCloseable {
  /** What can bring in anything but the file's own text and the bundled headers. */
  private static final Pattern MAY_READ_MORE =
      Pattern.compile(
          "__DATE|__TIME|##|embed|\\?\\?|\\\\\\n\\w|(?:include|import)(?!\\s*<\\w[\\w/]*\\.h>)");

  /**
   * What a file compiles to.
   *
   * @param ir {@linkplain Packing packed}
   * @param headers the user's, as clang names them
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Compiled(byte[] ir, String warnings, List<String> headers) {}

  /** What the preprocessor makes of a file, with one char for each byte. */
  public record Preprocessed(String text, String warnings, List<String> headers) {}

  private interface Job<T> {
    T run(ClangRun run) throws IOException;
  }

  private final Supplier<Headers> headers;
  private final Cache cache;
  private final String identity;
  private @Nullable TempFolder headerFolder;

  public Clang(Supplier<Headers> headers, Cache cache) {
    this(headers, "", cache);
  }

  /** The identity tells one set of headers from another, in the cache. */
  public Clang(Supplier<Headers> headers, String identity, Cache cache) {
    this.identity = identity;
    this.headers = headers;
    this.cache = cache;
  }

  public Preprocessed preprocess(SourceFile source, MachineSpec machine, BuildSettings settings) {
    return inTempFolder(
        source,
        Target.of(machine),
        settings,
        run -> {
          String text = Objects.requireNonNullElse(run.preprocess(), "");
          return new Preprocessed(run.renamed(text), run.preprocessorWarnings(), run.headers());
        });
  }

  public Compiled compile(SourceFile source, MachineSpec machine, BuildSettings settings) {
    Target target = Target.of(machine);
    String program = cache.isOn() ? identify(settings.clang()) : null;
    if (program == null) {
      return inTempFolder(source, target, settings, Clang::compile);
    }
    List<String> command =
        new ArrayList<>(
            List.of(program, identity, target.toString(), source.name(), source.text()));
    command.addAll(settings.options());
    command.addAll(settings.flags());
    command.add(settings.keptWhole().toString());
    if (isSelfContained(source, settings)) {
      String name = new CacheKey("ir").with(command).name();
      Compiled found = find(name, List.of());
      // With no folder, clang gets a copy, which cannot be edited under it.
      SourceFile copy = new SourceFile(source.name(), source.text(), null);
      return found != null
          ? found
          : keep(name, inTempFolder(copy, target, settings, Clang::compile));
    }
    return inTempFolder(source, target, settings, run -> compileUnlessKept(run, source, command));
  }

  private static boolean isSelfContained(SourceFile source, BuildSettings settings) {
    return settings.includeFolders().isEmpty()
        && settings.flags().stream().allMatch(CLibrary.FLAGS::contains)
        && !MAY_READ_MORE.matcher(source.text() + settings.defines()).find();
  }

  /**
   * Only the preprocessor can say which headers a file comes to, since a new one may hide another.
   * Their own text counts too, for the sake of the columns and the macros that messages show.
   */
  private Compiled compileUnlessKept(ClangRun run, SourceFile source, List<String> command)
      throws IOException {
    String text = run.preprocess();
    if (text == null) {
      return compile(run);
    }
    List<String> read = new ArrayList<>(run.headers());
    if (source.folder() != null && new File(source.name()).isFile()) {
      read.add(source.name());
    }
    String contents = hash(read);
    String name =
        new CacheKey("ir")
            .with(command.stream().map(TempFolder::anonymous).toList())
            .with(TempFolder.anonymous(run.renamed(text)))
            .with(contents)
            .name();
    Compiled found = find(name, run.headers());
    if (found != null) {
      return found;
    }
    Compiled compiled = compile(run);
    return contents.equals(hash(read)) ? keep(name, compiled) : compiled;
  }

  private static String hash(List<String> files) throws IOException {
    CacheKey key = new CacheKey("files");
    for (String file : files) {
      try (InputStream in = new FileInputStream(file)) {
        key.with(in.readAllBytes());
      }
    }
    return key.name();
  }

  private static Compiled compile(ClangRun run) throws IOException {
    String warnings = run.compile();
    return new Compiled(Packing.pack(SourcePaths.absolute(run.ir())), warnings, run.headers());
  }

  private @Nullable Compiled find(String name, List<String> read) {
    byte[] entry = cache.get(name);
    if (entry == null) {
      return null;
    }
    FieldReader in = new FieldReader(ByteBuffer.wrap(entry));
    return new Compiled(in.bytes(), in.text(), read);
  }

  private Compiled keep(String name, Compiled compiled) {
    cache.put(name, new FieldWriter().bytes(compiled.ir()).text(compiled.warnings()).toBytes());
    return compiled;
  }

  /** The file that a command names, with its size and date; null if there is none. */
  private static @Nullable String identify(String command) {
    String path =
        command.contains("/") ? "" : Objects.requireNonNullElse(System.getenv("PATH"), "");
    for (String folder : path.split(File.pathSeparator, -1)) {
      File file = folder.isEmpty() ? new File(command) : new File(folder, command);
      if (file.isFile() && file.canExecute()) {
        return file.getAbsolutePath() + " " + file.length() + " " + file.lastModified();
      }
    }
    return null;
  }

  private <T> T inTempFolder(SourceFile source, Target target, BuildSettings settings, Job<T> job) {
    try (TempFolder temp = new TempFolder()) {
      return job.run(new ClangRun(temp, source, target, settings, headerFolder()));
    } catch (IOException e) {
      throw new UsageException(
          "cannot write the temporary files that clang needs: " + InputFiles.reason(e));
    }
  }

  private synchronized Path headerFolder() throws IOException {
    if (headerFolder == null) {
      TempFolder temp = new TempFolder();
      try {
        temp.fill(() -> headers.get().writeTo(temp.resolve("include")));
      } catch (IOException e) {
        temp.close();
        throw e;
      }
      headerFolder = temp;
    }
    return headerFolder.resolve("include");
  }

  @Override
  public synchronized void close() {
    if (headerFolder != null) {
      headerFolder.close();
      headerFolder = null;
    }
  }
}
