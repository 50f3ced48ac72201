package org.rootscan.tools.assembler.unit;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.rootscan.tools.assembler.DryRun;
import org.rootscan.tools.assembler.syntax.Line;
import org.rootscan.vm.config.MachineSpec;
import org.rootscan.vm.image.Note;
import org.rootscan.vm.image.Routine;
import org.rootscan.vm.image.SectionKind;
import org.rootscan.vm.image.SourcePosition;
import org.rootscan.vm.isa.Register;

/** The state of one source file while it is read: its names, its section and its open function. */
public final class Unit {
  private final Output output;
  private final Scope scope = new Scope();
  private SectionBuffer section;
  private @Nullable FunctionBody function;
  private @Nullable SourcePosition declaredPosition;
  private List<Note.Inlined> inlined = List.of();
  private String variable = "";
  private boolean knowsAddresses = true;

  public Unit(Output output) {
    this.output = output;
    section = output.section(SectionKind.TEXT);
    output.scopes.add(scope);
  }

  public Output output() {
    return output;
  }

  public MachineSpec machine() {
    return output.machine;
  }

  public Scope scope() {
    return scope;
  }

  public SectionBuffer section() {
    return section;
  }

  /** Whether {@code .} has a value, which it has not in a {@link DryRun}. */
  boolean knowsAddresses() {
    return knowsAddresses;
  }

  public void forgetAddresses() {
    knowsAddresses = false;
  }

  public void switchTo(SectionKind kind) {
    section = output.section(kind);
  }

  public @Nullable FunctionBody function() {
    return function;
  }

  public void setFunction(@Nullable FunctionBody open) {
    function = open;
  }

  /** Makes later instructions claim to come from here, as {@code .loc} does. */
  public void declarePosition(SourcePosition position) {
    declaredPosition = position;
    inlined = List.of();
  }

  /**
   * Says that the function at that position, or the one that the last such call named, was inlined.
   */
  public void declareInlined(Note.Inlined call) {
    inlined = Stream.concat(inlined.stream(), Stream.of(call)).toList();
  }

  /** Names the variable that the next instruction writes. */
  public void declareVariable(String name) {
    variable = name;
  }

  /** The note for the instruction that is being written. */
  public Note takeNote() {
    Note note = variable.isEmpty() && inlined.isEmpty() ? Note.NONE : new Note(variable, inlined);
    variable = "";
    return note;
  }

  public SourcePosition positionOf(Line line) {
    Line shown = line.outermost();
    return declaredPosition != null
        ? declaredPosition
        : new SourcePosition(shown.file().name(), shown.number());
  }

  public Definition label(String name, Line line, int column) {
    Definition label = scope.define(name, line, column, true, section.here());
    section.labelHere(label);
    return label;
  }

  /** The integer register with this name, its own or one from {@code .reg}; or -1. */
  public int register(String name) {
    int register = Register.parse(name);
    return register >= 0 || function == null ? register : function.register(name);
  }

  public Routine.@Nullable Slot slot(String name) {
    return function == null ? null : function.slot(name);
  }
}
