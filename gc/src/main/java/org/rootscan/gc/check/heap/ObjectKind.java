package org.rootscan.gc.check.heap;

/**
 * What sort of thing an object is.
 *
 * @param typeName as the runtime names the type
 * @param noun as a sentence names one
 */
public record ObjectKind(String typeName, String noun, Role role) {
  /** What an explanation needs to tell apart. */
  public enum Role {
    PLAIN,
    /** It holds a struct of the program's, whose references the program's own function marks. */
    WRAPPER,
    /** Many objects refer to it without the program's doing. */
    CLASS,
    /** In the real runtime its buffer is part of its slot, and moves with it. */
    EMBEDDING,
    /** In the real runtime it is no object, and so never dies or moves. */
    IMMEDIATE
  }

  /** An object of which nothing is known. */
  public static final ObjectKind UNKNOWN = new ObjectKind("", "object", Role.PLAIN);

  public boolean isWrapper() {
    return role == Role.WRAPPER;
  }

  /** {@code a String}, {@code an Array}. */
  public String withArticle() {
    return ("AEIOUaeiou".indexOf(noun.charAt(0)) >= 0 ? "an " : "a ") + noun;
  }
}
