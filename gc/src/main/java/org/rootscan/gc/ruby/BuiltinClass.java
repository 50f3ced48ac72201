package org.rootscan.gc.ruby;

import org.jspecify.annotations.Nullable;

/** The classes and modules that exist from the start. Each comes after its superclass. */
public enum BuiltinClass {
  OBJECT("rb_cObject", "Object", null),
  MODULE("rb_cModule", "Module", OBJECT),
  CLASS("rb_cClass", "Class", MODULE),
  KERNEL("rb_mKernel", "Kernel", null),
  GC("rb_mGC", "GC", null),
  OBJECT_SPACE("rb_mObjectSpace", "ObjectSpace", null),
  NIL("rb_cNilClass", "NilClass", OBJECT),
  TRUE("rb_cTrueClass", "TrueClass", OBJECT),
  FALSE("rb_cFalseClass", "FalseClass", OBJECT),
  SYMBOL("rb_cSymbol", "Symbol", OBJECT),
  INTEGER("rb_cInteger", "Integer", OBJECT),
  FLOAT("rb_cFloat", "Float", OBJECT),
  STRING("rb_cString", "String", OBJECT),
  ARRAY("rb_cArray", "Array", OBJECT),
  HASH("rb_cHash", "Hash", OBJECT),
  STRUCT("rb_cStruct", "Struct", OBJECT),
  REGEXP("rb_cRegexp", "Regexp", OBJECT),
  MATCH("rb_cMatch", "MatchData", OBJECT),
  FILE("rb_cFile", "File", OBJECT),
  DATA("rb_cData", "Data", OBJECT),
  PROC("rb_cProc", "Proc", OBJECT),
  THREAD("rb_cThread", "Thread", OBJECT),
  EXCEPTION("rb_eException", "Exception", OBJECT),
  NO_MEMORY_ERROR("rb_eNoMemError", "NoMemoryError", EXCEPTION),
  STANDARD_ERROR("rb_eStandardError", "StandardError", EXCEPTION),
  STACK_ERROR("rb_eSysStackError", "SystemStackError", STANDARD_ERROR),
  RUNTIME_ERROR("rb_eRuntimeError", "RuntimeError", STANDARD_ERROR),
  FROZEN_ERROR("rb_eFrozenError", "FrozenError", RUNTIME_ERROR),
  ARGUMENT_ERROR("rb_eArgError", "ArgumentError", STANDARD_ERROR),
  TYPE_ERROR("rb_eTypeError", "TypeError", STANDARD_ERROR),
  INDEX_ERROR("rb_eIndexError", "IndexError", STANDARD_ERROR),
  RANGE_ERROR("rb_eRangeError", "RangeError", STANDARD_ERROR),
  NAME_ERROR("rb_eNameError", "NameError", STANDARD_ERROR),
  NO_METHOD_ERROR("rb_eNoMethodError", "NoMethodError", NAME_ERROR),
  IO_ERROR("rb_eIOError", "IOError", STANDARD_ERROR),
  SYSTEM_CALL_ERROR("rb_eSystemCallError", "SystemCallError", STANDARD_ERROR),
  THREAD_ERROR("rb_eThreadError", "ThreadError", STANDARD_ERROR);

  private final String variable;
  private final String title;
  private final @Nullable BuiltinClass parent;

  BuiltinClass(String variable, String title, @Nullable BuiltinClass parent) {
    this.variable = variable;
    this.title = title;
    this.parent = parent;
  }

  /** The C variable that holds it. */
  public String variable() {
    return variable;
  }

  /** Its name in Ruby. */
  public String title() {
    return title;
  }

  public @Nullable BuiltinClass parent() {
    return parent;
  }

  boolean isModule() {
    return parent == null && this != OBJECT;
  }

  /** What to throw to raise an exception of this class in the program. */
  public RubyError raise(String message) {
    return new RubyError(this, message);
  }
}
