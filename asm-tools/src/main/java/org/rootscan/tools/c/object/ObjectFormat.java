package org.rootscan.tools.c.object;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceException;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.ImageException;
import org.rootscan.vm.image.ImageFormat;

/** Writes and reads object files. The manual's page on {@code cc} gives the layout. */
public final class ObjectFormat {
  public static final int VERSION = 1;

  /** The largest file that is read, archives included. */
  public static final int LARGEST = 1 << 30;

  private static final byte[] MAGIC = {0x7f, 'R', 'S', 'O', 'B', 'J', '\r', '\n'};

  /** How an executable starts. Its script ends at the first byte of the magic number. */
  private static final String SCRIPT =
      """
      #!/bin/sh
      # A program for rootscan's emulated machine. The rest of this file is not text.
      """;

  private ObjectFormat() {}

  /** Whether a file that starts with these bytes claims to be an object file or an executable. */
  public static boolean isObject(byte[] start) {
    return has(start, 0, MAGIC) || has(start, 0, SCRIPT.getBytes(UTF_8));
  }

  static boolean has(byte[] bytes, int at, byte[] wanted) {
    return bytes.length - at >= wanted.length
        && Arrays.equals(bytes, at, at + wanted.length, wanted, 0, wanted.length);
  }

  /** An executable: a shell script, and then the file itself. */
  public static byte[] write(ObjectFile file, String commands) {
    return new FieldWriter().raw((SCRIPT + commands).getBytes(UTF_8)).raw(write(file)).toBytes();
  }

  public static byte[] write(ObjectFile file) {
    FieldWriter out = new FieldWriter().raw(MAGIC).number(VERSION);
    out.text(file.kind().name()).text(file.machine().name());
    out.list(
        file.modules(),
        module ->
            out.text(module.name())
                .text(module.kind().name())
                .text(Objects.toString(module.folder(), ""))
                .bytes(module.packed()));
    out.bytes(file.image() == null ? new byte[0] : ImageFormat.write(file.image()));
    byte[] contents = out.toBytes();
    return out.number(checksum(contents, 0, contents.length)).toBytes();
  }

  /** Reads a whole file, or throws {@link SourceException}. */
  public static ObjectFile read(String name, byte[] file) {
    int start = 0;
    while (start < file.length && !has(file, start, MAGIC)) {
      start++;
    }
    try {
      int fields = start + MAGIC.length;
      int end = file.length - Integer.BYTES;
      DamagedFile.unless(fields <= end, "it is cut short");
      FieldReader in = new FieldReader(ByteBuffer.wrap(file, fields, end - fields));
      requireKnown(name, in.number());
      DamagedFile.unless(
          ByteBuffer.wrap(file).getInt(end) == checksum(file, start, end), "its checksum is wrong");
      return contents(name, in);
    } catch (DamagedFile damaged) {
      throw damaged.about(name);
    } catch (UsageException | IllegalArgumentException e) {
      throw new DamagedFile("it names a machine, a kind or a folder that cannot exist").about(name);
    } catch (ImageException e) {
      throw new SourceException(Diagnostic.about(name, String.valueOf(e.getMessage())));
    }
  }

  private static void requireKnown(String name, int version) {
    DamagedFile.unless(version > 0, "it has no version");
    if (version > VERSION) {
      throw new SourceException(
          Diagnostic.about(
              name,
              "the file has format version "
                  + version
                  + ", and this rootscan reads up to version "
                  + VERSION
                  + "; use a newer rootscan"));
    }
  }

  private static ObjectFile contents(String name, FieldReader in) {
    ObjectFile.Kind kind = ObjectFile.Kind.valueOf(in.text());
    MachineSpec machine = Machines.parse(in.text());
    List<ObjectModule> modules = in.list(() -> module(in));
    byte[] image = in.bytes();
    DamagedFile.unless(in.atEnd(), "it has bytes left over");
    DamagedFile.unless(
        (kind == ObjectFile.Kind.EXECUTABLE) == (image.length > 0),
        "only an executable has an image");
    return new ObjectFile(
        name, kind, machine, modules, image.length > 0 ? ImageFormat.read(image) : null);
  }

  private static ObjectModule module(FieldReader in) {
    String name = in.text();
    ObjectModule.Kind kind = ObjectModule.Kind.valueOf(in.text());
    String folder = in.text();
    return new ObjectModule(name, kind, folder.isEmpty() ? null : Path.of(folder), in.bytes());
  }

  private static int checksum(byte[] bytes, int start, int end) {
    CRC32 crc = new CRC32();
    crc.update(bytes, start, end - start);
    return (int) crc.getValue();
  }
}
