package org.rootscan.vm.image;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.zip.CRC32;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.UsageException;
import org.rootscan.vm.isa.Instruction;

/** Writes and reads image files. The manual's assembler page gives the layout. */
public final class ImageFormat {
  /** The newest. It adds notes to version 1, which is still written for an image that has none. */
  public static final int VERSION = 2;

  /** The first byte keeps an image from passing as text. */
  private static final byte[] MAGIC = {0x7f, 'R', 'S', 'C', 'A', 'N', '\r', '\n'};

  private final ByteBuffer in;

  private ImageFormat(ByteBuffer in) {
    this.in = in;
  }

  /** Whether a file that starts with these bytes claims to be an image. */
  public static boolean isImage(byte[] start) {
    return start.length >= MAGIC.length
        && Arrays.equals(start, 0, MAGIC.length, MAGIC, 0, MAGIC.length);
  }

  /** The oldest version that can hold an image. */
  public static int versionOf(Image image) {
    return image.lines().notes().isEmpty() ? 1 : VERSION;
  }

  public static byte[] write(Image image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (DataOutputStream out = new DataOutputStream(bytes)) {
      out.write(MAGIC);
      out.writeInt(versionOf(image));
      writeText(out, image.machine().name());
      out.writeLong(image.entry());
      writeTexts(out, image.imports());
      for (SectionKind kind : SectionKind.values()) {
        out.writeLong(image.section(kind).size());
        out.write(image.section(kind).bytes());
      }
      writeDebugTables(out, image);
      if (versionOf(image) > 1) {
        writeNotes(out, image.lines());
      }
      out.writeInt(checksum(bytes.toByteArray(), bytes.size()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static void writeDebugTables(DataOutputStream out, Image image) throws IOException {
    out.writeInt(image.symbols().size());
    for (Symbol symbol : image.symbols()) {
      writeText(out, symbol.name());
      writeText(out, symbol.section().name());
      out.writeLong(symbol.address());
    }
    out.writeInt(image.routines().size());
    for (Routine routine : image.routines()) {
      writeText(out, routine.name());
      out.writeLong(routine.start());
      out.writeLong(routine.end());
      out.writeInt(routine.slots().size());
      for (Routine.Slot slot : routine.slots()) {
        writeText(out, slot.name());
        out.writeLong(slot.offset());
        out.writeLong(slot.size());
      }
    }
    LineTable lines = image.lines();
    writeTexts(out, lines.files());
    out.writeInt(lines.size());
    for (int i = 0; i < lines.size(); i++) {
      out.writeInt(lines.fileAt(i));
      out.writeInt(lines.lineAt(i));
    }
  }

  private static void writeNotes(DataOutputStream out, LineTable lines) throws IOException {
    out.writeInt(lines.notes().size());
    for (Map.Entry<Integer, Note> note : lines.notes().entrySet()) {
      out.writeInt(note.getKey());
      writeText(out, note.getValue().variable());
      out.writeInt(note.getValue().inlined().size());
      for (Note.Inlined inlined : note.getValue().inlined()) {
        writeText(out, inlined.function());
        out.writeInt(lines.files().indexOf(inlined.call().file()));
        out.writeInt(inlined.call().line());
      }
    }
  }

  private static void writeTexts(DataOutputStream out, List<String> texts) throws IOException {
    out.writeInt(texts.size());
    for (String text : texts) {
      writeText(out, text);
    }
  }

  private static void writeText(DataOutputStream out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  private static int checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return (int) crc.getValue();
  }

  /** Reads a whole file, or throws {@link ImageException}. */
  public static Image read(byte[] file) {
    if (!isImage(file)) {
      throw new ImageException("this is not a rootscan image");
    }
    require(file.length >= MAGIC.length + 2 * Integer.BYTES, "it is cut short");
    ByteBuffer in = ByteBuffer.wrap(file).position(MAGIC.length);
    int version = in.getInt();
    if (version < 1 || version > VERSION) {
      throw new ImageException(
          "the image has format version "
              + Integer.toUnsignedString(version)
              + ", and this rootscan reads up to version "
              + VERSION
              + (version == 0 ? "; it is damaged" : "; use a newer rootscan"));
    }
    int length = file.length - Integer.BYTES;
    require(in.getInt(length) == checksum(file, length), "its checksum is wrong");
    try {
      return new ImageFormat(in.limit(length)).image(version);
    } catch (BufferUnderflowException e) {
      throw damaged("it is cut short");
    } catch (UsageException | IllegalArgumentException e) {
      throw damaged("it names a machine or a section that does not exist");
    }
  }

  private Image image(int version) {
    MachineSpec machine = Machines.parse(text());
    long entry = in.getLong();
    List<String> imports = texts();
    require(imports.size() < Image.CELLS, "it has too many imports");
    Map<SectionKind, Section> sections = new EnumMap<>(SectionKind.class);
    long address = Image.textAddress(machine);
    for (SectionKind kind : SectionKind.values()) {
      long size = in.getLong();
      require(size >= 0 && size <= Machines.MOST_MEMORY, "a section has an impossible size");
      sections.put(kind, new Section(address, size, bytes(kind == SectionKind.BSS ? 0 : size)));
      address = Image.nextSection(address + size);
    }
    Section text = requireNonNull(sections.get(SectionKind.TEXT));
    require(text.size() % Instruction.SIZE == 0, "its text ends inside an instruction");
    Image image =
        new Image(
            machine, entry, imports, sections, symbols(sections), routines(text), lines(version));
    require(!in.hasRemaining(), "it has bytes left over");
    return image;
  }

  private List<Symbol> symbols(Map<SectionKind, Section> sections) {
    List<Symbol> symbols = new ArrayList<>();
    long previous = 0;
    for (int left = count(); left > 0; left--) {
      Symbol symbol = new Symbol(text(), SectionKind.valueOf(text()), in.getLong());
      Section section = requireNonNull(sections.get(symbol.section()));
      require(
          symbol.address() >= Math.max(previous, section.address())
              && symbol.address() <= section.end(),
          "a symbol is out of place");
      previous = symbol.address();
      symbols.add(symbol);
    }
    return symbols;
  }

  private List<Routine> routines(Section text) {
    List<Routine> routines = new ArrayList<>();
    long previous = text.address();
    for (int left = count(); left > 0; left--) {
      String name = text();
      long start = in.getLong();
      long end = in.getLong();
      require(
          previous <= start
              && start <= end
              && end <= text.end()
              && (start | end) % Instruction.SIZE == 0,
          "a function is out of place");
      previous = end;
      List<Routine.Slot> slots = new ArrayList<>();
      for (int slotsLeft = count(); slotsLeft > 0; slotsLeft--) {
        slots.add(Routine.Slot.declared(text(), in.getLong(), in.getLong()));
      }
      routines.add(new Routine(name, start, end, slots));
    }
    return routines;
  }

  private LineTable lines(int version) {
    List<String> files = texts();
    int[] fileOf = new int[count()];
    int[] lineOf = new int[fileOf.length];
    for (int i = 0; i < fileOf.length; i++) {
      fileOf[i] = in.getInt();
      lineOf[i] = in.getInt();
      require(
          lineOf[i] == 0 || (lineOf[i] > 0 && fileOf[i] >= 0 && fileOf[i] < files.size()),
          "a line has no file");
    }
    return new LineTable(files, fileOf, lineOf, version == 1 ? new TreeMap<>() : notes(files));
  }

  private NavigableMap<Integer, Note> notes(List<String> files) {
    NavigableMap<Integer, Note> notes = new TreeMap<>();
    for (int left = count(); left > 0; left--) {
      int index = in.getInt();
      String variable = text();
      List<Note.Inlined> inlined = new ArrayList<>();
      for (int callsLeft = count(); callsLeft > 0; callsLeft--) {
        String function = text();
        int file = in.getInt();
        require(file >= 0 && file < files.size(), "a line has no file");
        inlined.add(new Note.Inlined(function, new SourcePosition(files.get(file), in.getInt())));
      }
      notes.put(index, new Note(variable, inlined));
    }
    return notes;
  }

  private List<String> texts() {
    List<String> texts = new ArrayList<>();
    for (int left = count(); left > 0; left--) {
      texts.add(text());
    }
    return texts;
  }

  private String text() {
    return new String(bytes(in.getInt()), UTF_8);
  }

  /** Reads the length of a list. Every item takes at least 4 bytes, which bounds it. */
  private int count() {
    int count = in.getInt();
    require(count >= 0 && count <= in.remaining() / Integer.BYTES, "it is cut short");
    return count;
  }

  private byte[] bytes(long length) {
    require(length >= 0 && length <= in.remaining(), "it is cut short");
    byte[] bytes = new byte[(int) length];
    in.get(bytes);
    return bytes;
  }

  private static void require(boolean sound, String problem) {
    if (!sound) {
      throw damaged(problem);
    }
  }

  private static ImageException damaged(String problem) {
    return new ImageException("the image is damaged (" + problem + "); assemble it again");
  }
}
