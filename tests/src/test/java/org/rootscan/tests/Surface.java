package org.rootscan.tests;

import com.fasterxml.jackson.databind.JsonNode;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.assembler.Assembler;
import org.rootscan.tools.cli.Main;
import org.rootscan.vm.config.Machines;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What programs and scripts can depend on, as one line for each fact. */
final class Surface {
  /** Relative, since file names appear in what commands print. */
  static final Path RELEASE = Path.of("releases", "0.1.0");

  /** Between them they show every field. A word that starts with @ is a stored file. */
  private static final String JSON_COMMANDS =
      """
      run @hidden-roots-ia64.img --stats
      run @hidden-roots-ia64.img --gc ruby31 --stats
      run @hidden-roots-ia64.img --gc copying --stats
      run @hidden-roots-ia64.img --gc refcount --stats
      run @hidden-roots-ia64.img --gc newlist --stats
      run @hidden-roots-ia64.img --gc handles --stats
      run @threads-m68k.img
      run @fault.s
      compare @stale-slot-x86.img --gc ruby18 --gc ruby31 --gc copying --gc refcount --retention
      compare @fault.s -m x86 -m sparc
      check @fault.s -m x86 --gc ruby18
      check example:missing-guard -m x86 --gc ruby18
      check example:missing-dcompact -m x86 --gc ruby31,compact=all
      check example:force-recycle -m x86 --gc ruby18
      check example:selfish-finalizer -m x86 --gc ruby18
      check example:uninitialised-struct -m x86 --gc ruby18
      check example:allocating-dfree -m x86 --gc ruby18
      check example:missing-barrier -m x86 --gc ruby31
      check @stale-slot-x86.img --gc ruby18
      why @stale-slot-x86.img
      test @fault.s @wrapped-struct.s -m x86
      list machines collectors examples instructions functions
      bench --shape stack --objects 100 --iterations 3 -m x86
      asm @fault.s -o OUT
      disasm @stale-slot-x86.img
      """;

  private Surface() {}

  /** Each command, and each name of each option with the values that it takes. */
  static Set<String> commands() throws ReflectiveOperationException {
    Method factory = Main.class.getDeclaredMethod("command", String.class);
    factory.setAccessible(true);
    Set<String> facts = new TreeSet<>();
    for (String command : Main.COMMANDS) {
      facts.add(command);
      CommandSpec spec = CommandSpec.forAnnotatedObject(factory.invoke(null, command));
      spec.positionalParameters()
          .forEach(words -> facts.add(command + " arguments " + words.arity()));
      for (OptionSpec option : spec.options()) {
        for (String name : option.names()) {
          facts.add(command + " " + name + " " + option.arity());
          if (option.isMultiValue()) {
            facts.add(command + " " + name + " repeats");
          }
        }
      }
    }
    return facts;
  }

  static Set<String> names() {
    JsonNode list =
        Cli.line("list machines collectors examples instructions functions --json").json();
    Set<String> facts = new TreeSet<>();
    list.get("machines").forEach(row -> facts.add("machine " + row.get("name").asText()));
    addKeys(facts, "machine", list.get("machineKeys"));
    addKeys(facts, "collector", list.get("collectorKeys"));
    for (JsonNode row : list.get("collectors")) {
      String name = row.get("name").asText();
      facts.add("collector " + name);
      addKeys(facts, name, list.get(name + "Keys"));
    }
    list.get("examples").forEach(row -> facts.add("example " + row.get("name").asText()));
    list.get("methods").forEach(row -> facts.add("method " + row.get("method").asText()));
    for (JsonNode row : list.get("instructions")) {
      facts.add(
          "instruction "
              + row.get("instruction").asText().split(" ")[0]
              + " "
              + row.get("opcode").asText());
    }
    for (JsonNode row : list.get("functions")) {
      String signature = row.get("signature").asText();
      facts.add(
          (signature.contains("(") ? "function " : "variable ")
              + signature.replaceAll("\\(.*", "").replaceAll(".*\\W", ""));
    }
    Assembler.directives().forEach(name -> facts.add("directive " + name));
    Exports.libcAndRuby()
        .constants(Machines.parse("x86-64"))
        .keySet()
        .forEach(name -> facts.add("constant " + name));
    return facts;
  }

  private static void addKeys(Set<String> facts, String owner, JsonNode keys) {
    keys.forEach(row -> facts.add("key " + owner + " " + row.get("key").asText()));
  }

  /** The path and type of each field that each command prints. */
  static Set<String> jsonFields(Path scratch) {
    Set<String> facts = new TreeSet<>();
    for (String line : JSON_COMMANDS.lines().toList()) {
      addFields(facts, line.split(" ")[0] + " $", run(line + " --json", scratch).json());
    }
    return facts;
  }

  private static void addFields(Set<String> facts, String path, JsonNode node) {
    facts.add(path + " " + node.getNodeType().name().toLowerCase(Locale.ROOT));
    node.properties()
        .forEach(field -> addFields(facts, path + "." + field.getKey(), field.getValue()));
    if (node.isArray()) {
      node.forEach(item -> addFields(facts, path + "[]", item));
    }
  }

  /** Runs a command line in which @NAME is a stored file and OUT is a file to write. */
  static Cli run(String line, Path scratch) {
    return Cli.run(
        Stream.of(line.split(" "))
            .map(
                word ->
                    word.startsWith("@")
                        ? RELEASE.resolve(word.substring(1))
                        : word.equals("OUT") ? scratch.resolve("out") : word)
            .toArray());
  }

  /** Each public type of the API, what it extends, and its public members. */
  static Set<String> api() {
    Set<String> facts = new TreeSet<>();
    for (JavaClass imported : new ClassFileImporter().importPackages("org.rootscan.api")) {
      Class<?> type = imported.reflect();
      if (Modifier.isPublic(type.getModifiers())) {
        facts.add((type.isInterface() ? "interface " : "class ") + type.getName());
        imported
            .getAllRawSuperclasses()
            .forEach(parent -> facts.add(type.getName() + " extends " + parent.getName()));
        imported.getAllRawInterfaces().stream()
            .filter(parent -> !type.isEnum())
            .forEach(parent -> facts.add(type.getName() + " implements " + parent.getName()));
        Stream.of(type.getConstructors()).forEach(member -> facts.add(member.toGenericString()));
        Stream.of(type.getFields()).forEach(member -> facts.add(member.toGenericString()));
        Stream.of(type.getMethods())
            .filter(member -> member.getDeclaringClass() == type)
            .forEach(member -> facts.add(member.toGenericString()));
      }
    }
    return facts.stream()
        .map(fact -> fact.replaceAll("public |final |org\\.rootscan\\.api\\.|java\\.lang\\.", ""))
        .collect(Collectors.toCollection(TreeSet::new));
  }
}
