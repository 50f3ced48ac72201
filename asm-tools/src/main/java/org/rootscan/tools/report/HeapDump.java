package org.rootscan.tools.report;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;
import org.rootscan.gc.check.track.AllocationSites;
import org.rootscan.gc.event.CollectorListener;
import org.rootscan.gc.event.RootSource;
import org.rootscan.gc.heap.ChildVisitor;
import org.rootscan.gc.heap.Field;
import org.rootscan.gc.heap.Flags;
import org.rootscan.gc.heap.ObjectType;
import org.rootscan.gc.heap.Slots;
import org.rootscan.gc.ruby.space.ObjectSpace;
import org.rootscan.gc.ruby.types.Classes;
import org.rootscan.gc.run.RubyProcess;
import org.rootscan.tools.format.Json;
import org.rootscan.vm.config.Quantity;
import org.rootscan.vm.machine.Frame;

/**
 * Describes objects as Ruby's {@code ObjectSpace.dump_all} does. It runs dmark functions, so the
 * run cannot be trusted afterwards.
 */
public final class HeapDump {
  private final RubyProcess process;
  private final ObjectSpace space;
  private final Slots slots;
  private final AllocationSites sites;

  public HeapDump(RubyProcess process, AllocationSites sites) {
    this.process = process;
    this.sites = sites;
    space = process.space();
    slots = space.slots();
  }

  /**
   * One line for each kind of root, and then one for each object. Call it inside a runtime
   * function.
   */
  public void write(OutputStream stream) {
    try (JsonGenerator out = new JsonFactory().createGenerator(stream)) {

      out.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setPrettyPrinter(new RubySpacing());
      roots()
          .forEach(
              (name, references) ->
                  new Json()
                      .put("type", "ROOT")
                      .put("root", name)
                      .put("references", references)
                      .writeTo(out));
      space.collector().forEachObject(object -> describe(object).writeTo(out));
      out.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Map<String, List<String>> roots() {
    Map<String, List<String>> roots = new LinkedHashMap<>();
    List<String> found = new ArrayList<>();
    space.listen(
        new CollectorListener() {
          @Override
          public void rootsScanned(RootSource source, long words, long pointers) {
            if (!found.isEmpty()) {
              roots.computeIfAbsent(rubyName(source), unused -> new ArrayList<>()).addAll(found);
              found.clear();
            }
          }
        });
    space.roots().scan(new ChildVisitor(space.memory(), value -> addIfLive(value, found)));
    return roots;
  }

  private static String rubyName(RootSource source) {
    return switch (source) {
      case REGISTERS, STACK, BACKING_STORE, SHIFTED -> "machine_context";
      case REGISTERED -> "global_list";
      case FINALIZERS -> "finalizers";
      case END_PROCS -> "end_proc";
      case GLOBALS -> "global_tbl";
      default -> "vm";
    };
  }

  private void addIfLive(long value, List<String> references) {
    if (space.isLive(value)) {
      references.add(Quantity.hex(value));
    }
  }

  /** One object's line. */
  public Json describe(long object) {
    ObjectType type = slots.typeOf(object);
    long klass = type == ObjectType.NODE ? 0 : slots.get(object, Field.RBASIC_KLASS);
    Json json =
        new Json()
            .put("address", Quantity.hex(object))
            .put("type", type.name())
            .put("class", address(klass))
            .put("frozen", flag(slots.has(object, Flags.FREEZE)));
    addContents(object, type, json);
    List<String> references = new ArrayList<>();
    space
        .graph()
        .traceAll(
            object,
            new ChildVisitor(
                space.memory(), child -> addIfLive(child == klass ? 0 : child, references)));
    json.put("references", references.isEmpty() ? null : references);
    Frame site = sites.siteOf(object);
    if (site != null && site.position() != null) {
      json.put("file", site.position().file())
          .put("line", site.position().line())
          .put("method", site.function())
          .put("generation", sites.generationOf(object));
    }
    Json flags = new Json();
    space.collector().traitsOf(object).stream()
        .sorted()
        .forEach(trait -> flags.put(trait.name().toLowerCase(Locale.ROOT), true));
    return json.put("memsize", sizeOf(object, type)).put("flags", flags);
  }

  private void addContents(long object, ObjectType type, Json json) {
    boolean shared = slots.has(object, Flags.SHARED);
    Classes classes = process.types().classes();
    switch (type) {
      case STRING -> {
        long length = slots.get(object, Field.RSTRING_LENGTH);
        String text =
            new String(
                space.memory().readBytes(slots.get(object, Field.RSTRING_BYTES), length),
                ISO_8859_1);
        json.put("shared", flag(shared));
        if (!shared) {
          json.put("bytesize", length)
              .put("value", length > 0 && text.chars().allMatch(c -> c < 0x80) ? text : null);
        }
      }
      case ARRAY ->
          json.put("length", slots.get(object, Field.RARRAY_LENGTH)).put("shared", flag(shared));
      case HASH ->
          json.put("size", space.tables().layout().size(slots.get(object, Field.RHASH_TABLE)));
      case OBJECT -> json.put("ivars", Field.INLINE_FIELDS);
      case CLASS, MODULE ->
          json.put("superclass", address(slots.get(object, Field.RCLASS_SUPERCLASS)))
              .put(
                  classes.isSingleton(object) ? "real_class_name" : "name",
                  classes.nameAddress(object) == 0 ? null : classes.nameOf(object))
              .put("singleton", flag(classes.isSingleton(object)));
      case ICLASS -> json.put("superclass", address(slots.get(object, Field.RCLASS_SUPERCLASS)));
      case DATA ->
          json.put(
              "struct",
              space.wrapped().typeOf(object) == 0
                  ? null
                  : space.wrapped().nameOf(space.wrapped().typeOf(object)));
      case FLOAT -> json.put("value", String.valueOf(process.types().numbers().floatValue(object)));
      case FILE ->
          json.put(
              "fd",
              slots.get(object, Field.RFILE_RECORD) == 0 ? null : space.files().descriptor(object));
      default -> {}
    }
  }

  /** The slot, its buffers, and a wrapped struct that is a block of its own. */
  private long sizeOf(long object, ObjectType type) {
    long[] bytes = {slots.size()};
    LongConsumer count =
        block -> bytes[0] += space.malloc().isBlock(block) ? space.malloc().usableSize(block) : 0;
    space.graph().forEachBuffer(object, count);
    count.accept(type == ObjectType.DATA ? space.wrapped().data(object) : 0);
    return bytes[0];
  }

  private @Nullable String address(long value) {
    return space.isLive(value) ? Quantity.hex(value) : null;
  }

  private static @Nullable Boolean flag(boolean set) {
    return set ? true : null;
  }

  /** Some tools match the text with patterns, so the spacing is Ruby's exactly. */
  private static final class RubySpacing extends MinimalPrettyPrinter {
    private static final long serialVersionUID = 1;

    RubySpacing() {
      super("\n");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator out) throws IOException {
      out.writeRaw(", ");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator out) throws IOException {
      out.writeRaw(", ");
    }
  }
}
