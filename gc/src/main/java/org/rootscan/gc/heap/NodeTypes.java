package org.rootscan.gc.heap;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds of syntax node in Ruby 1.8, and which of a node's three words marking follows. */
public final class NodeTypes {
  /** A name's place in this list is its number. */
  public static final List<String> NAMES =
      names(
          "METHOD FBODY CFUNC SCOPE BLOCK IF CASE WHEN OPT_N WHILE UNTIL ITER FOR BREAK NEXT REDO"
              + " RETRY BEGIN RESCUE RESBODY ENSURE AND OR NOT MASGN LASGN DASGN DASGN_CURR GASGN"
              + " IASGN CDECL CVASGN CVDECL OP_ASGN1 OP_ASGN2 OP_ASGN_AND OP_ASGN_OR CALL FCALL"
              + " VCALL SUPER ZSUPER ARRAY ZARRAY HASH RETURN YIELD LVAR DVAR GVAR IVAR CONST CVAR"
              + " NTH_REF BACK_REF MATCH MATCH2 MATCH3 LIT STR DSTR XSTR DXSTR EVSTR DREGX"
              + " DREGX_ONCE ARGS ARGSCAT ARGSPUSH SPLAT TO_ARY SVALUE BLOCK_ARG BLOCK_PASS DEFN"
              + " DEFS ALIAS VALIAS UNDEF CLASS MODULE SCLASS COLON2 COLON3 CREF DOT2 DOT3 FLIP2"
              + " FLIP3 ATTRSET SELF NIL TRUE FALSE DEFINED NEWLINE POSTEXE ALLOCA DMETHOD BMETHOD"
              + " MEMO IFUNC DSYM ATTRASGN");

  public static final int METHOD = NAMES.indexOf("METHOD");
  public static final int CFUNC = NAMES.indexOf("CFUNC");
  static final int SCOPE = NAMES.indexOf("SCOPE");
  static final int ALLOCA = NAMES.indexOf("ALLOCA");

  private static final int TYPE_SHIFT = 11;
  private static final int TYPES = 256;
  private static final int LINE_SHIFT = 19;

  private static final List<@Nullable List<Field>> FOLLOWED =
      new ArrayList<>(Collections.nCopies(TYPES, null));

  static {
    Field u1 = Field.RNODE_U1;
    Field u2 = Field.RNODE_U2;
    Field u3 = Field.RNODE_U3;
    follow("IF FOR ITER CREF WHEN MASGN RESCUE RESBODY CLASS", u2, u1, u3);
    follow("BLOCK ARRAY DSTR DXSTR DREGX DREGX_ONCE FBODY ENSURE CALL DEFS OP_ASGN1", u1, u3);
    follow("SUPER FCALL DEFN NEWLINE", u3);
    follow(
        "WHILE UNTIL AND OR CASE SCLASS DOT2 DOT3 FLIP2 FLIP3 MATCH2 MATCH3 OP_ASGN_OR OP_ASGN_AND"
            + " MODULE ALIAS VALIAS ARGS",
        u1,
        u2);
    follow(
        "METHOD NOT GASGN LASGN DASGN DASGN_CURR IASGN CVDECL CVASGN COLON3 OPT_N EVSTR UNDEF"
            + " ALLOCA",
        u2);
    follow(
        "HASH LIT STR XSTR DEFINED MATCH RETURN BREAK NEXT YIELD COLON2 SPLAT TO_ARY SVALUE", u1);
    follow("SCOPE BLOCK_PASS CDECL", u3, u2);
    follow(
        "ZARRAY ZSUPER CFUNC VCALL GVAR LVAR DVAR IVAR CVAR NTH_REF BACK_REF REDO RETRY SELF NIL"
            + " TRUE FALSE ATTRSET BLOCK_ARG POSTEXE");
  }

  private NodeTypes() {}

  /** The flag bits, above the type tag, of a node of this kind from this line. */
  public static long flags(long type, long line) {
    return ((type & (TYPES - 1)) << TYPE_SHIFT) | (line << LINE_SHIFT);
  }

  static int inFlags(long flags) {
    return (int) (flags >> TYPE_SHIFT) & (TYPES - 1);
  }

  /**
   * The words that hold references, the tail last; or null if Ruby does not know, and tests all
   * three.
   */
  static @Nullable List<Field> followed(int type) {
    return FOLLOWED.get(type);
  }

  private static void follow(String types, Field... words) {
    for (String type : names(types)) {
      FOLLOWED.set(NAMES.indexOf(type), List.of(words));
    }
  }

  private static List<String> names(String spaced) {
    return List.of(spaced.split(" ", -1));
  }
}
