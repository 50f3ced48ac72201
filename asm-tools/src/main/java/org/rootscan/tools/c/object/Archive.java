package org.rootscan.tools.c.object;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * Reads what {@code ar} writes: GNU's and BSD's ways of naming members, and GNU's thin archives.
 */
public final class Archive {
  private static final byte[] MAGIC = "!<arch>\n".getBytes(UTF_8);
  private static final byte[] THIN = "!<thin>\n".getBytes(UTF_8);
  private static final int HEADER = 60;
  private static final int NAME_END = 16;
  private static final int SIZE_START = 48;
  private static final int SIZE_END = 58;
  private static final String BSD_NAME = "#1/";

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Member(String name, byte[] contents) {}

  private final String name;
  private final byte[] file;
  private final Function<String, byte[]> beside;
  private final List<Member> members = new ArrayList<>();
  private String longNames = "";

  private Archive(String name, byte[] file, Function<String, byte[]> beside) {
    this.name = name;
    this.file = file;
    this.beside = beside;
  }

  public static boolean isArchive(byte[] start) {
    return ObjectFormat.has(start, 0, MAGIC) || ObjectFormat.has(start, 0, THIN);
  }

  /**
   * The object files in an archive. Any other member is passed over, as a linker would, unless it
   * is another compiler's.
   *
   * @param beside reads a file that a thin archive names
   */
  public static List<ObjectFile> read(String name, byte[] file, Function<String, byte[]> beside) {
    List<ObjectFile> objects = new ArrayList<>();
    for (Member member : new Archive(name, file, beside).members()) {
      NativeFiles.refuse(member.name(), member.contents());
      if (ObjectFormat.isObject(member.contents())) {
        objects.add(ObjectFormat.read(member.name(), member.contents()));
      }
    }
    return objects;
  }

  /** Whether it has another compiler's files in it. */
  public static boolean holdsNative(String name, byte[] file) {
    return new Archive(name, file, member -> new byte[0])
        .members().stream().anyMatch(member -> NativeFiles.isNative(member.contents()));
  }

  private List<Member> members() {
    try {
      int at = MAGIC.length;
      while (at < file.length) {
        at = member(at);
      }
    } catch (DamagedFile damaged) {
      throw damaged.about(name);
    }
    return members;
  }

  /** Reads the member whose header is here, and returns where the next starts. */
  private int member(int header) {
    int start = header + HEADER;
    DamagedFile.unless(start <= file.length, "it is cut short");
    DamagedFile.unless(text(header + SIZE_END, start).equals("`\n"), "a member has no header");
    String title = text(header, header + NAME_END).strip();
    int size = number(text(header + SIZE_START, header + SIZE_END).strip());
    boolean isIndex = title.equals("/") || title.equals("/SYM64/");
    if (ObjectFormat.has(file, 0, THIN) && !isIndex && !title.equals("//")) {
      add(gnuName(title), beside.apply(gnuName(title)));
      return start;
    }
    DamagedFile.unless(size <= file.length - start, "it is cut short");
    int end = start + size;
    if (title.equals("//")) {
      longNames = text(start, end);
    } else if (title.startsWith(BSD_NAME) && title.length() > BSD_NAME.length()) {
      int length = number(title.substring(BSD_NAME.length()));
      DamagedFile.unless(length <= size, "a name is longer than its member");
      add(
          text(start, start + length).replace("\0", ""),
          Arrays.copyOfRange(file, start + length, end));
    } else if (!isIndex) {
      add(gnuName(title), Arrays.copyOfRange(file, start, end));
    }
    return end + size % 2;
  }

  private String gnuName(String title) {
    String found = title;
    if (title.startsWith("/")) {
      int offset = number(title.substring(1).split("[ /]", -1)[0]);
      int end = longNames.indexOf('\n', offset);
      DamagedFile.unless(end >= 0, "a member has no name");
      found = longNames.substring(offset, end);
    }
    found = found.endsWith("/") ? found.substring(0, found.length() - 1) : found;
    return new String(found.getBytes(ISO_8859_1), UTF_8);
  }

  private void add(String member, byte[] contents) {
    members.add(new Member(name + "(" + member + ")", contents));
  }

  private String text(int start, int end) {
    return new String(file, start, end - start, ISO_8859_1);
  }

  private static int number(String digits) {
    DamagedFile.unless(digits.matches("[0-9]{1,9}"), "a member's header is wrong");
    return Integer.parseInt(digits);
  }
}
