package org.rootscan.tools.c.object;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceFile;

/**
 * What one source file gives to the linker. C is kept as IR and not as instructions, so that a
 * module still links after the compiler has changed, and the debugger has its types.
 */
public final class ObjectModule {
  /** What the text is. The names are stored. */
  public enum Kind {
    ASSEMBLY,
    IR,
    /** IR from the C library, whose lines no report shows. */
    LIBRARY
  }

  private final String name;
  private final Kind kind;
  private final @Nullable Path folder;
  private @Nullable SourceFile source;
  private byte @Nullable [] packed;

  /** From text that is at hand. */
  public ObjectModule(SourceFile source, Kind kind) {
    this.kind = kind;
    this.source = source;
    name = source.name();
    folder = source.folder();
  }

  /** From text that stays packed unless it is asked for. */
  public ObjectModule(String name, Kind kind, @Nullable Path folder, byte[] packed) {
    this.name = name;
    this.kind = kind;
    this.folder = folder;
    this.packed = packed;
  }

  /** The name of the file that it was made from. */
  public String name() {
    return name;
  }

  public Kind kind() {
    return kind;
  }

  /** Where assembly looks for the files that it includes. */
  @Nullable Path folder() {
    return folder;
  }

  public synchronized SourceFile source() {
    if (source != null) {
      return source;
    }
    try {
      return SourceDecoder.decode(
          kind == Kind.ASSEMBLY || name.endsWith(".ll") ? name : name + ".ll",
          Packing.unpack(packed(), SourceDecoder.LARGEST),
          folder);
    } catch (DamagedFile damaged) {
      throw damaged.about(name);
    }
  }

  public synchronized byte[] packed() {
    if (packed == null) {
      packed = Packing.pack(SourceDecoder.encode(requireNonNull(source).text()));
    }
    return packed;
  }
}
