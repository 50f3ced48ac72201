package org.rootscan.tools.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.rootscan.gc.collector.registry.Collectors;
import org.rootscan.gc.host.ExportGroup;
import org.rootscan.gc.ruby.api.BuiltinMethods;
import org.rootscan.gc.run.Exports;
import org.rootscan.tools.format.Json;
import org.rootscan.tools.format.Style;
import org.rootscan.tools.format.Table;
import org.rootscan.tools.run.Examples;
import org.rootscan.vm.config.Key;
import org.rootscan.vm.config.Machines;
import org.rootscan.vm.config.Spelling;
import org.rootscan.vm.isa.Opcode;

/** What {@code list} prints. Each topic is a few tables, shown as text or as JSON. */
public final class Catalogue {
  public static final List<String> TOPICS =
      List.of("machines", "collectors", "examples", "instructions", "functions");

  /**
   * One table.
   *
   * @param id its member's name in JSON
   */
  public record Sheet(String id, String title, List<String> columns, List<List<String>> rows) {
    public String render(Style style) {
      Table table = new Table("l".repeat(columns.size())).heading(style, columns);
      rows.forEach(table::row);
      return title + "\n\n" + table.render().indent(2);
    }

    public List<Json> toJson() {
      List<Json> objects = new ArrayList<>();
      for (List<String> row : rows) {
        Json object = new Json();
        for (int i = 0; i < columns.size(); i++) {
          object.put(columns.get(i), row.get(i));
        }
        objects.add(object);
      }
      return objects;
    }
  }

  private Catalogue() {}

  public static List<Sheet> sheets(String topic) {
    return switch (topic) {
      case "machines" ->
          List.of(
              machines(),
              keys(
                  "machineKeys",
                  "Machine keys, as in -m sparc,windows=4 (defaults are those of x86-64)",
                  Machines.keys()));
      case "collectors" -> collectors();
      case "examples" ->
          List.of(
              new Sheet(
                  "examples",
                  "Examples, as in: rootscan run example:hello",
                  List.of("name", "shows"),
                  Examples.names().stream()
                      .map(name -> List.of(name, Examples.summary(name)))
                      .toList()));
      case "instructions" ->
          List.of(
              new Sheet(
                  "instructions",
                  "Instructions",
                  List.of("instruction", "opcode", "meaning"),
                  Stream.of(Opcode.values())
                      .map(
                          op -> List.of(op.syntax(), String.format("0x%02x", op.code()), op.help()))
                      .toList()));
      case "functions" ->
          Stream.concat(
                  Exports.libcAndRuby().groups().stream().map(Catalogue::functions),
                  Stream.of(methods()))
              .toList();
      default -> throw Spelling.unknown("topic", topic, TOPICS);
    };
  }

  private static Sheet machines() {
    List<String> columns = new ArrayList<>(List.of("name"));
    Machines.keys().forEach(key -> columns.add(key.name()));
    columns.add("models");
    List<List<String>> rows = new ArrayList<>();
    for (Machines.Preset preset : Machines.presets()) {
      List<String> row = new ArrayList<>(List.of(preset.name()));
      Machines.keys().forEach(key -> row.add(Machines.settings(preset.name()).text(key)));
      row.add(preset.help());
      rows.add(row);
    }
    return new Sheet("machines", "Machines (default " + Machines.DEFAULT + ")", columns, rows);
  }

  private static List<Sheet> collectors() {
    List<Sheet> sheets = new ArrayList<>();
    sheets.add(
        new Sheet(
            "collectors",
            "Collectors (default " + Collectors.DEFAULT + ")",
            List.of("name", "description"),
            Collectors.all().stream()
                .map(type -> List.of(type.name(), type.description()))
                .toList()));
    sheets.add(
        keys(
            "collectorKeys",
            "Keys of every collector, as in --gc ruby18,flush-windows=off",
            Collectors.sharedKeys()));
    sheets.add(
        new Sheet(
            "ownKeys",
            "Keys of own, a collector that is part of the program, as in --gc"
                + " own,allocate=gc_alloc,collect=gc_collect",
            List.of("key", "names"),
            List.of(
                List.of(
                    "allocate=F[:N]",
                    "the functions that return new objects, joined by +; argument N, from 1, is the"
                        + " size (default 1)"),
                List.of("collect=F", "the function that each collection passes through"),
                List.of(
                    "force=F",
                    "a function of no arguments that forces one (default: collect, if that takes"
                        + " none)"))));
    Collectors.all()
        .forEach(
            type -> sheets.add(keys(type.name() + "Keys", "Keys of " + type.name(), type.keys())));
    return sheets;
  }

  private static Sheet keys(String id, String title, List<Key> keys) {
    return new Sheet(
        id,
        title,
        List.of("key", "default", "values", "meaning"),
        keys.stream()
            .map(key -> List.of(key.name(), key.defaultValue(), key.accepted(), key.help()))
            .toList());
  }

  private static Sheet methods() {
    return new Sheet(
        "methods",
        "Built-in methods, for rb_funcall",
        List.of("method", "meaning"),
        BuiltinMethods.all().stream()
            .map(method -> List.of(method.title(), method.help()))
            .toList());
  }

  private static Sheet functions(ExportGroup<?> group) {
    return new Sheet(
        "functions",
        group.title(),
        List.of("signature", "meaning"),
        group.exports().stream()
            .map(export -> List.of(export.prototype(), export.help()))
            .toList());
  }
}
