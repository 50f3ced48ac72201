package org.rootscan.tools.c.ir;

import java.util.Set;
import java.util.regex.Pattern;

/** Reads what may end a statement: its alignment, attributes, placement and metadata. */
final class Trailers {
  /**
   * Function attributes are hints to the code generator, and there are ever more; these are not.
   */
  private static final Set<String> MEANINGFUL =
      Set.of("naked", "prefix", "prologue", "gc", "addrspace");

  private static final Set<String> NAMING = Set.of("section", "partition", "code_model");
  private static final Pattern RUN_OUTSIDE_MAIN =
      Pattern.compile("\\.(preinit_array|init_array|fini_array|ctors|dtors)\\b.*");

  private Trailers() {}

  /** The {@code align} that comes next, or 0. */
  static int alignment(Tokens in) {
    if (!in.acceptComma()) {
      return 0;
    }
    in.expect("align");
    return in.alignment();
  }

  /** What follows a global's value. Returns its alignment, or 0. */
  static int ofGlobal(Tokens in) {
    int align = 0;
    while (in.acceptComma()) {
      if (in.accept("align")) {
        align = in.alignment();
      } else if (!placement(in)) {
        throw in.expected("an attribute of a variable");
      }
    }
    metadata(in);
    return align;
  }

  /** What follows the arguments of a call, or the parameters of a function. */
  static void ofFunction(Tokens in) {
    while (in.seesWord() || in.peek().startsWith("#") || in.peek().startsWith("\"")) {
      if (MEANINGFUL.contains(in.peek())) {
        throw UnsupportedIr.unsupported("the attribute '" + in.peek() + "'");
      } else if (in.accept("align")) {
        in.alignment();
      } else if (in.accept("personality")) {
        // Only invoke uses it, and that is refused.
        while (!in.atEnd() && !in.sees("{") && !in.peek().startsWith("!")) {
          in.take();
        }
      } else if (!placement(in)) {
        in.take();
        in.passOver("(", ")");
        if (in.accept("=")) {
          in.take();
        }
      }
    }
  }

  private static boolean placement(Tokens in) {
    if (NAMING.contains(in.peek())) {
      in.take();
      String name = in.after('"');
      if (RUN_OUTSIDE_MAIN.matcher(name).matches()) {
        throw UnsupportedIr.unsupported("functions that run outside main (" + name + ")");
      }
      return true;
    }
    boolean found =
        in.accept("comdat")
            || in.accept("no_sanitize_address")
            || in.accept("no_sanitize_hwaddress");
    if (found) {
      in.passOver("(", ")");
    }
    return found;
  }

  /** Attachments, such as {@code , !dbg !7}, and a variable's attribute group. */
  static void metadata(Tokens in) {
    while (in.accept(",") || in.peek().startsWith("!")) {
      in.after('!');
      in.after('!');
      in.passOver("(", ")");
      if (in.sees("{") && !in.isLast()) {
        in.passOver("{", "}");
      }
    }
    if (in.peek().startsWith("#")) {
      in.take();
    }
  }
}
