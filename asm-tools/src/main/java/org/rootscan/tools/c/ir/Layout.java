package org.rootscan.tools.c.ir;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sizes and alignments of types, as the file's {@code target datalayout} gives them. */
public final class Layout {
  /** Nothing larger fits any machine's memory, and sums of such sizes cannot overflow. */
  private static final long LARGEST = 1L << 40;

  private static final int DEEPEST = 256;
  private static final Pattern RULE =
      Pattern.compile("([pifa])(\\d{0,3}):(\\d{1,3})(?::(\\d{1,3}))?(?::[\\d:]*)?");

  private record Shape(long size, int align, List<Long> offsets) {}

  private final NavigableMap<Integer, Integer> integers =
      new TreeMap<>(Map.of(8, 1, 16, 2, 32, 4, 64, 4));
  private final Map<Type, Shape> structs = new HashMap<>();
  private final boolean bigEndian;
  private int pointerSize = Long.BYTES;
  private int pointerAlign = Long.BYTES;
  private int doubleAlign = Double.BYTES;
  private int floatAlign = Float.BYTES;
  private int structAlign = 1;

  Layout(String rules) {
    bigEndian = List.of(rules.split("-", -1)).contains("E");
    for (String text : rules.split("-", -1)) {
      Matcher rule = RULE.matcher(text);
      if (rule.matches()) {
        int bits = rule.group(2).isEmpty() ? 0 : Integer.parseInt(rule.group(2));
        if (rule.group(1).equals("p") && bits == 0) {
          pointerSize = bytes(rule.group(3));
          pointerAlign = rule.group(4) == null ? pointerSize : bytes(rule.group(4));
        } else if (rule.group(1).equals("i")) {
          integers.put(bits, bytes(rule.group(3)));
        } else if (rule.group(1).equals("f") && bits == Double.SIZE) {
          doubleAlign = bytes(rule.group(3));
        } else if (rule.group(1).equals("f") && bits == Float.SIZE) {
          floatAlign = bytes(rule.group(3));
        } else if (rule.group(1).equals("a")) {
          structAlign = bytes(rule.group(3));
        }
      }
    }
  }

  private static int bytes(String bits) {
    return Math.max(1, Integer.highestOneBit(Integer.parseInt(bits) / Byte.SIZE));
  }

  public boolean isBigEndian() {
    return bigEndian;
  }

  public int pointerSize() {
    return pointerSize;
  }

  /** The width of an integer or a pointer. */
  public int bitsOf(Type type) {
    if (type instanceof Type.Int integer) {
      return integer.bits();
    }
    if (type == Type.Basic.POINTER) {
      return pointerSize * Byte.SIZE;
    }
    throw unusable(type);
  }

  /** The distance between two in an array. */
  public long sizeOf(Type type) {
    return shapeOf(type, 0).size();
  }

  public int alignOf(Type type) {
    return shapeOf(type, 0).align();
  }

  /** Where an element or a field starts. */
  public long offsetOf(Type aggregate, long index) {
    Type member = aggregate.member(index);
    return aggregate instanceof Type.Array
        ? index * sizeOf(member)
        : shapeOf(aggregate, 0).offsets().get((int) index);
  }

  public static long roundUp(long size, long unit) {
    return (size + unit - 1) & -unit;
  }

  private Shape shapeOf(Type type, int depth) {
    if (depth > DEEPEST) {
      throw UnsupportedIr.malformed(
          "a type contains itself, or nests more than " + DEEPEST + " deep");
    }
    if (type instanceof Type.Int integer) {
      Integer wider = integers.ceilingKey(integer.bits());
      int align = requireNonNull(integers.get(wider != null ? wider : integers.lastKey()));
      return new Shape(roundUp((integer.bits() + 7) / Byte.SIZE, align), align, List.of());
    }
    if (type instanceof Type.Array array) {
      Shape element = shapeOf(array.element(), depth + 1);
      requireFits(array.count() <= LARGEST / Math.max(1, element.size()));
      return new Shape(array.count() * element.size(), element.align(), List.of());
    }
    if (type instanceof Type.Struct struct) {
      Shape shape = structs.get(struct);
      if (shape == null) {
        shape = arrange(struct, depth);
        structs.put(struct, shape);
      }
      return shape;
    }
    if (type == Type.Basic.POINTER) {
      return new Shape(pointerSize, pointerAlign, List.of());
    }
    if (type.isReal()) {
      return type == Type.Basic.FLOAT
          ? new Shape(Float.BYTES, floatAlign, List.of())
          : new Shape(Double.BYTES, doubleAlign, List.of());
    }
    throw unusable(type);
  }

  private Shape arrange(Type.Struct struct, int depth) {
    List<Long> offsets = new ArrayList<>();
    long end = 0;
    int strictest = 1;
    for (Type type : struct.fields()) {
      Shape field = shapeOf(type, depth + 1);
      int unit = struct.isPacked() ? 1 : field.align();
      offsets.add(roundUp(end, unit));
      end = roundUp(end, unit) + field.size();
      strictest = Math.max(strictest, unit);
      requireFits(end <= LARGEST);
    }
    int align = struct.isPacked() ? 1 : Math.max(strictest, structAlign);
    return new Shape(roundUp(end, align), align, offsets);
  }

  private static void requireFits(boolean fits) {
    if (!fits) {
      throw UnsupportedIr.unsupported("a type larger than any machine's memory");
    }
  }

  private static UnsupportedIr unusable(Type type) {
    return type instanceof Type.Refused refused
        ? UnsupportedIr.unsupported(refused.what())
        : UnsupportedIr.malformed("a value has a type that cannot be used here");
  }
}
