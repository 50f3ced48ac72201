package org.rootscan.tools.c.ir;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.source.Diagnostic;
import org.rootscan.tools.source.SourceDecoder;
import org.rootscan.tools.source.SourceException;
import org.rootscan.tools.source.SourceFile;
import org.rootscan.tools.source.Typography;

/** Reads a file of IR, which has one statement to a line. */
public final class UnitReader {

  private static final String ATTACHMENT = " !dbg !";
  private static final Pattern LABEL = Pattern.compile("\\h*(?:([-\\w$.]+)|\"([^\"]*)\"):");

  /** Statements that have no bearing on what the program does. */
  private static final Set<String> IGNORED =
      Set.of("source_filename", "uselistorder", "uselistorder_bb");

  private static final Set<String> WEAK =
      Set.of("weak", "weak_odr", "linkonce", "linkonce_odr", "common");

  private final SourceFile file;
  private final Problems problems;
  private final List<String> lines;
  private final DebugInfo debug = new DebugInfo();
  private final TypeReader types = new TypeReader();
  private final List<Definition> definitions = new ArrayList<>();
  private final Set<String> needed = new LinkedHashSet<>();
  private final Set<String> threadLocals = new HashSet<>();
  private final List<Initialiser> initialisers = new ArrayList<>();
  private final boolean library;

  /** How many lines have been read. */
  private int read;

  private String triple = "";
  private @Nullable String layout;

  private UnitReader(SourceFile file, Problems problems, boolean library) {
    this.library = library;
    this.file = file;
    this.problems = problems;
    lines =
        file.text()
            .lines()
            .limit(SourceDecoder.MOST_LINES + 1)
            .map(UnitReader::unindented)
            .toList();
    if (lines.size() > SourceDecoder.MOST_LINES) {
      throw new SourceException(
          Diagnostic.about(
              file.name(),
              "the IR has more than " + SourceDecoder.MOST_LINES + " lines; split it"));
    }
  }

  private static String unindented(String line) {
    int start = 0;
    while (start < line.length() && Typography.isBlank(line.charAt(start))) {
      start++;
    }
    return line.substring(start);
  }

  /** Reads what it can, and reports the rest. */
  public static Unit read(SourceFile file, Problems problems) {
    return new UnitReader(file, problems, false).unit();
  }

  /**
   * Likewise, for a file of the C library: its lines are hidden, and its definitions give way to
   * the program's.
   */
  public static Unit readLibrary(SourceFile file, Problems problems) {
    return new UnitReader(file, problems, true).unit();
  }

  private Unit unit() {
    for (String line : lines) {
      int end = line.startsWith("!") ? afterDigits(line, 1) : 0;
      if (end > 1 && line.startsWith(" = ", end)) {
        debug.add(line.substring(0, end), line);
      }
    }
    while (read < lines.size()) {
      String line = lines.get(read++);
      if (line.startsWith("!") || line.startsWith("$")) {
        continue;
      }
      Location location = locate(line, here());
      try {
        topLevel(new Tokens(line), line, location);
      } catch (UnsupportedIr unsupported) {
        problems.add(location, unsupported);
        while (line.startsWith("define")
            && read < lines.size()
            && !lines.get(read - 1).startsWith("}")) {
          read++;
        }
      }
    }
    return new Unit(
        file.name(),
        triple,
        new Layout(layout == null ? "" : layout),
        definitions,
        needed,
        threadLocals,
        initialisers,
        debug,
        file.text());
  }

  private void topLevel(Tokens in, String line, Location location) {
    if (in.atEnd() || IGNORED.contains(in.peek())) {
      return;
    }
    if (in.accept("define")) {
      function(in, line, location);
    } else if (in.accept("declare")) {
      // With optimisation, debug information comes before the linkage: "!dbg !22".
      while (in.peek().startsWith("!")) {
        in.take();
      }
      if (Attributes.read(in, types, Attributes.OF_FUNCTIONS).has("extern_weak")) {
        types.read(in);
        definitions.add(new Definition.WeakReference(in.after('@'), location));
      } else {
        declaration(in);
      }
    } else if (in.accept("attributes")) {
      in.after('#');
      in.expect("=");
      in.expect("{");
      Trailers.ofFunction(in);
      in.expect("}");
    } else if (in.accept("target")) {
      boolean isTriple = in.accept("triple");
      if (!isTriple) {
        in.expect("datalayout");
      }
      in.expect("=");
      if (isTriple) {
        triple = in.after('"');
      } else {
        layout = in.after('"');
      }
    } else if (in.sees("module")) {
      throw UnsupportedIr.unsupported("inline assembly outside a function");
    } else if (in.peek().startsWith("%")) {
      String name = in.after('%');
      in.expect("=");
      in.expect("type");
      types.define(name, in);
      in.expectEnd();
    } else if (in.peek().startsWith("@")) {
      global(in, location);
    } else {
      throw in.expected("a definition");
    }
  }

  /** Only the name matters. A type that is not supported is refused where it is used. */
  private void declaration(Tokens in) {
    while (!in.atEnd() && !in.peek().startsWith("@")) {
      in.take();
    }
    if (!in.atEnd() && !in.peek().startsWith("@llvm.")) {
      needed.add(in.after('@'));
    }
  }

  /** Each entry of the table is a priority, a function, and data that the function belongs to. */
  private void initialisers(Operand table, boolean atExit) {
    for (Operand entry : membersOf(table)) {
      List<Operand> fields = membersOf(entry);
      Value function = fields.size() < 2 ? new Value.Zero() : fields.get(1).value();
      while (function instanceof Value.Expression cast) {
        function = cast.operation().operand(0).value();
      }
      if (!(function instanceof Value.Global global)) {
        throw UnsupportedIr.malformed("a constructor or a destructor must be a function");
      }
      initialisers.add(new Initialiser(global.name(), (int) fields.get(0).constant(), atExit));
    }
  }

  private static List<Operand> membersOf(Operand aggregate) {
    return aggregate.value() instanceof Value.Members members ? members.members() : List.of();
  }

  private void global(Tokens in, Location location) {
    String name = in.after('@');
    in.expect("=");
    Set<String> words = Attributes.read(in, types, Attributes.OF_GLOBALS).words();
    if (words.contains("ifunc")) {
      throw UnsupportedIr.unsupported("functions that are chosen at load time (ifunc)");
    }
    if (name.equals("llvm.global_ctors") || name.equals("llvm.global_dtors")) {
      initialisers(
          new OperationReader(in, types, debug).operand(), name.equals("llvm.global_dtors"));
      return;
    }
    if (words.contains("thread_local")) {
      threadLocals.add(name);
    }
    if (words.contains("extern_weak")) {
      definitions.add(new Definition.WeakReference(name, location));
      return;
    }
    if (name.startsWith("llvm.")) {
      return;
    }
    if (words.contains("external") || words.contains("available_externally")) {
      needed.add(name);
      return;
    }
    OperationReader reader = new OperationReader(in, types, debug);
    if (words.contains("alias")) {
      types.read(in);
      in.expect(",");
      definitions.add(new Definition.Alias(name, linkage(words), location, reader.aliasTarget()));
      Trailers.ofGlobal(in);
    } else {
      definitions.add(
          new Definition.Variable(
              name,
              linkage(words),
              location,
              words.contains("constant"),
              reader.operand(),
              Trailers.ofGlobal(in)));
    }
    in.expectEnd();
  }

  private void function(Tokens in, String line, Location declared) {
    Set<String> words = Attributes.read(in, types, Attributes.OF_FUNCTIONS).words();
    OperationReader reader = new OperationReader(in, types, debug);
    types.read(in);
    String name = in.after('@');
    in.expect("(");
    Operand dots = new Operand(Type.Basic.VOID, new Value.Zero());
    List<Operand> parameters =
        new ArrayList<>(in.list(")", () -> in.accept("...") ? dots : reader.parameter()));
    Trailers.ofFunction(in);
    Trailers.metadata(in);
    in.expect("{");
    in.expectEnd();
    boolean variadic = parameters.remove(dots);
    // Whatever has no name takes the next number: parameters first, and then the entry block.
    int unnamed = 0;
    for (int i = 0; i < parameters.size(); i++) {
      if (!(parameters.get(i).value() instanceof Value.Local local)) {
        parameters.set(
            i, new Operand(parameters.get(i).type(), new Value.Local(String.valueOf(unnamed++))));
      } else if (local.name().matches("\\d+")) {
        unnamed++;
      }
    }
    boolean hasDebugInfo = line.contains(ATTACHMENT);
    Location start = hasDebugInfo ? declared : withoutDebugInfo(declared);
    List<Definition.Block> blocks = body(String.valueOf(unnamed), start, hasDebugInfo);
    if (!words.contains("available_externally")) {
      definitions.add(
          new Definition.Function(
              name,
              linkage(words),
              start,
              parameters,
              words.contains("zeroext"),
              variadic,
              blocks));
    } else {
      needed.add(name);
    }
  }

  private List<Definition.Block> body(String entry, Location declared, boolean hasDebugInfo) {
    List<Definition.Block> blocks = new ArrayList<>();
    Location location = declared;
    while (read < lines.size()) {
      String line = lines.get(read++).strip();
      Matcher label = LABEL.matcher(line);
      if (line.startsWith("}")) {
        return blocks;
      } else if (label.lookingAt()) {
        blocks.add(
            new Definition.Block(
                label.group(1) != null ? label.group(1) : Tokens.unescape(label.group(2)),
                new ArrayList<>()));
      } else if (!line.isEmpty() && !line.startsWith(";")) {
        if (blocks.isEmpty()) {
          blocks.add(new Definition.Block(entry, new ArrayList<>()));
        }
        Location own = withoutDebugInfo(here());
        String text = line.startsWith("switch ") && !line.contains("]") ? withCases(line) : line;
        // An instruction that the optimiser left without a place belongs with the one before.
        Location found = locate(text, hasDebugInfo ? location : own);
        location = text.contains("@llvm.dbg.") ? location : found;
        blocks.get(blocks.size() - 1).statements().add(statement(text, location));
      }
    }
    throw UnsupportedIr.malformed("the function has no closing brace");
  }

  private String withCases(String first) {
    StringBuilder text = new StringBuilder(first);
    while (read < lines.size() && !lines.get(read - 1).contains("]")) {
      text.append(' ').append(lines.get(read++));
    }
    return text.toString();
  }

  /** What cannot be read is only refused if it is reached, and then at its own line. */
  private Definition.Statement statement(String text, Location location) {
    String result = "";
    try {
      Tokens in = new Tokens(text);
      if (in.peek().startsWith("%")) {
        result = in.after('%');
        in.expect("=");
      }
      return new Definition.Statement(
          result, new OperationReader(in, types, debug).instruction(), location);
    } catch (UnsupportedIr unsupported) {
      return new Definition.Statement(
          result,
          Operation.of(
              Operation.REFUSED,
              Type.Basic.VOID,
              List.of(),
              List.of(String.valueOf(unsupported.getMessage()))),
          location);
    }
  }

  private Definition.Linkage linkage(Set<String> words) {
    if (words.contains("private") || words.contains("internal")) {
      return Definition.Linkage.PRIVATE;
    }
    return library || words.stream().anyMatch(WEAK::contains)
        ? Definition.Linkage.WEAK
        : Definition.Linkage.EXPORTED;
  }

  private Location locate(String line, Location otherwise) {
    int digits = line.indexOf(ATTACHMENT) + ATTACHMENT.length();
    Location found =
        digits >= ATTACHMENT.length()
            ? debug.locationOf(line.substring(digits - 1, afterDigits(line, digits)))
            : null;
    return found != null ? found : otherwise;
  }

  private static int afterDigits(String line, int start) {
    int end = start;
    while (end < line.length() && Character.isDigit(line.charAt(end))) {
      end++;
    }
    return end;
  }

  private Location withoutDebugInfo(Location inIr) {
    return library || debug.describesSource() ? inIr.hide() : inIr;
  }

  private Location here() {
    return new Location(file.name(), read, 1, "", null);
  }
}
