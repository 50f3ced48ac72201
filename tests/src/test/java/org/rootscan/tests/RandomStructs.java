package org.rootscan.tests;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A C program that prints the layout of random structs and unions, down to each bit-field. */
final class RandomStructs {
  private record Whole(String type, int bits) {}

  private static final List<Whole> INTEGERS =
      List.of(
          new Whole("char", 8),
          new Whole("unsigned char", 8),
          new Whole("short", 16),
          new Whole("int", 32),
          new Whole("unsigned long", 32),
          new Whole("long long", 64),
          new Whole("uint64_t", 64));

  private static final String PRELUDE =
      """
      #include <stddef.h>
      #include <stdint.h>
      #include <stdio.h>
      #include <string.h>
      enum colour { RED };
      __attribute__((noinline)) static void dump(const void *start, size_t size) {
        for (size_t i = 0; i < size; i++) {
          int byte = ((const unsigned char *)start)[i];
          if (byte) printf(" %d:%x", (int)i, byte);
        }
      }
      """;

  private final Random random;
  private final List<String> types =
      new ArrayList<>(
          List.of("char", "char", "_Bool", "short", "int", "long", "long long", "float", "double"));
  private final List<String> records = new ArrayList<>();
  private final StringBuilder out = new StringBuilder(PRELUDE);

  private RandomStructs(long seed) {
    random = new Random(seed);
    types.addAll(List.of("void *", "enum colour", "int64_t"));
  }

  static String source(long seed, int count) {
    RandomStructs program = new RandomStructs(seed);
    StringBuilder main = new StringBuilder("int main(void) {\n");
    for (int i = 0; i < count; i++) {
      program.record("t" + i);
      main.append("  show_t").append(i).append("();\n");
    }
    return program.out + main.toString() + "}\n";
  }

  private void record(String name) {
    StringBuilder members = new StringBuilder();
    StringBuilder shown = new StringBuilder();
    boolean nests = false;
    for (int i = random.nextInt(7); i > 0; i--) {
      String member = "m" + i;
      if (random.nextInt(5) < 2) {
        Whole type = pick(INTEGERS);
        int width = Math.min(type.bits(), oneIn(2) ? 8 * random.nextInt(9) : random.nextInt(40));
        boolean named = width > 0 && !oneIn(6);
        members.append(" %s %s : %d;".formatted(type.type(), named ? member : "", width));
        if (named) {
          shown.append(
              " memset(&v, 0, sizeof v); v.%s = -1; dump(&v, sizeof v);".formatted(member));
        }
      } else {
        boolean nested = !records.isEmpty() && oneIn(6);
        nests |= nested;
        members.append(
            " %s %s%s%s;"
                .formatted(
                    pick(nested ? records : types),
                    member,
                    oneIn(6) ? "[" + (1 + random.nextInt(3)) + "]" : "",
                    attribute(20)));
        shown.append(" printf(\" %%d\", (int)offsetof(%s, %s));".formatted(name, member));
      }
    }
    String definition = (oneIn(6) ? "union" : "struct") + " {" + members + " }" + attribute(8);
    boolean pragma = oneIn(12);
    String prefix = pragma ? "#pragma pack(" + (1 << random.nextInt(3)) + ")" : "";
    out.append(
        """
        %1$s
        typedef %2$s %3$s;
        #pragma pack()
        static void show_%3$s(void) {
          static %3$s v;
          printf("%3$s %1$s %2$s: %%d %%d,", (int)sizeof v, (int)_Alignof(%3$s));
         %4$s
          puts("");
        }
        """
            .formatted(prefix, definition, name, shown));
    if (!nests || oneIn(3)) {
      records.add(name);
    }
  }

  private String attribute(int rarity) {
    if (!oneIn(rarity)) {
      return "";
    }
    return oneIn(2)
        ? " __attribute__((packed))"
        : " __attribute__((aligned(" + (1 << random.nextInt(5)) + ")))";
  }

  private boolean oneIn(int chances) {
    return random.nextInt(chances) == 0;
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
