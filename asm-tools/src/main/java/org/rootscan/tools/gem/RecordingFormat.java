package org.rootscan.tools.gem;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.zip.CRC32;
import org.rootscan.gc.bridge.BridgeLibrary;
import org.rootscan.gc.check.force.Coverage;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.c.BuildSettings;
import org.rootscan.tools.c.Compilation;
import org.rootscan.tools.c.Input;
import org.rootscan.tools.c.object.DamagedFile;
import org.rootscan.tools.c.object.FieldReader;
import org.rootscan.tools.c.object.FieldWriter;
import org.rootscan.tools.c.object.ObjectFile;
import org.rootscan.tools.c.object.ObjectFormat;
import org.rootscan.tools.files.InputFiles;
import org.rootscan.tools.files.OutputKind;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.image.Image;

/** Writes and reads recordings. The manual's page on {@code gem} gives the layout. */
public final class RecordingFormat {
  public static final int VERSION = 1;

  private static final byte[] MAGIC = OutputKind.RECORDING_MAGIC.getBytes(ISO_8859_1);

  private RecordingFormat() {}

  /** Whether a file starts as a recording does. */
  public static boolean isRecording(String name) {
    try (InputStream in = new FileInputStream(name)) {
      return new File(name).isFile() && Arrays.equals(in.readNBytes(MAGIC.length), MAGIC);
    } catch (IOException unreadable) {
      return false;
    }
  }

  public static byte[] write(GemRun run) {
    FieldWriter out =
        new FieldWriter()
            .raw(MAGIC)
            .number(VERSION)
            .text(run.ruby())
            .number(run.compacts() ? 1 : 0)
            .number(run.status());
    out.list(
        run.extensions(),
        extension -> {
          out.text(extension.name())
              .texts(extension.unsupported())
              .bytes(ObjectFormat.write(extension.file()));
          List<SourceFile> sources =
              extension.build().image().lines().files().stream()
                  .map(extension.build().sources()::get)
                  .filter(Objects::nonNull)
                  .toList();
          out.list(
              sources,
              source -> out.text(source.name()).bytes(SourceDecoder.encode(source.text())));
        });
    out.list(
        run.guests(),
        guest ->
            out.number(guest.extension())
                .text(Long.toString(guest.steps()))
                .bytes(guest.conversation()));
    byte[] contents = out.toBytes();
    return out.number(checksum(contents, contents.length)).toBytes();
  }

  /** Reads the one file that a command was given. */
  public static GemRun readOnly(List<String> files) {
    if (files.size() > 1) {
      throw new UsageException(files.get(0) + " is a recording, and goes with no other file");
    }
    return read(
        files.get(0),
        InputFiles.read(InputFiles.path(files.get(0)), files.get(0), Integer.MAX_VALUE - 16));
  }

  /** Its guests have yet to be {@linkplain Replay replayed}, and so have no findings. */
  public static GemRun read(String name, byte[] file) {
    try {
      int end = file.length - Integer.BYTES;
      DamagedFile.unless(end >= MAGIC.length, "it is cut short");
      FieldReader in = new FieldReader(ByteBuffer.wrap(file, MAGIC.length, end - MAGIC.length));
      int version = in.number();
      if (version > VERSION) {
        throw new SourceException(
            Diagnostic.about(
                name,
                "the recording has format version "
                    + version
                    + ", and this rootscan reads up to version "
                    + VERSION
                    + "; use a newer rootscan"));
      }
      DamagedFile.unless(
          version > 0 && ByteBuffer.wrap(file).getInt(end) == checksum(file, end),
          "its checksum is wrong");
      String ruby = in.text();
      boolean compacts = in.number() != 0;
      int status = in.number();
      List<Extension> extensions = in.list(() -> extension(name, in));
      List<Guest> guests =
          in.list(
              () ->
                  new Guest(
                      in.number(),
                      List.of(),
                      Coverage.NONE,
                      0,
                      count(in.text()),
                      Map.of(),
                      "",
                      in.bytes()));
      DamagedFile.unless(
          in.atEnd()
              && !extensions.isEmpty()
              && guests.stream()
                  .allMatch(
                      guest -> guest.extension() >= 0 && guest.extension() < extensions.size()),
          "its parts do not fit together");
      return new GemRun(ruby, compacts, extensions, guests, status);
    } catch (DamagedFile damaged) {
      throw damaged.about(name);
    }
  }

  private static Extension extension(String recording, FieldReader in) {
    String name = in.text();
    List<String> unsupported = in.texts();
    ObjectFile file = ObjectFormat.read(recording, in.bytes());
    Map<String, SourceFile> sources = new HashMap<>();
    in.list(() -> SourceDecoder.decode(in.text(), in.bytes(), null))
        .forEach(source -> sources.put(source.name(), source));
    Image image = file.image();
    DamagedFile.unless(
        image != null && image.machine().wordSize() == Long.BYTES, "an extension is not linked");
    Compilation again =
        new Compilation(
            List.of(new Input.Compiled(recording, List.of(file), false)),
            BuildSettings.DEFAULT,
            BridgeLibrary.exports(Set.of()),
            unused -> false);
    Assembler.Result described = again.describe(requireNonNull(image));
    return new Extension(name, described.withSources(sources), file, unsupported);
  }

  private static long count(String digits) {
    DamagedFile.unless(digits.matches("[0-9]{1,18}"), "a count is no number");
    return Long.parseLong(digits);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }
}
