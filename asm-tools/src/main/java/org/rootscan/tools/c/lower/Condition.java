package org.rootscan.tools.c.lower;

import java.util.List;
import org.rootscan.tools.c.code.Body;
import org.rootscan.tools.c.code.Branches;
import org.rootscan.tools.c.code.Word;
import org.rootscan.vm.isa.Opcode;

/** A test that a branch can make. */
record Condition(Opcode branch, Word left, Word right) {
  static Condition isSet(Word word) {
    return new Condition(Opcode.BNE, word, Word.ZERO);
  }

  Condition negated() {
    return new Condition(Branches.opposite(branch), left, right);
  }

  void jumpIfTrue(Body body, String label) {
    body.branch(branch, left, right, label);
  }

  /** 1 or 0. */
  Word value(Body body) {
    return switch (branch) {
      case BEQ -> body.binary(Opcode.SEQ, left, right);
      case BNE -> body.binary(Opcode.SNE, left, right);
      case BLT -> body.binary(Opcode.SLT, left, right);
      case BGT -> body.binary(Opcode.SLT, right, left);
      case BLTU -> body.binary(Opcode.SLTU, left, right);
      case BGTU -> body.binary(Opcode.SLTU, right, left);
      default -> body.binary(Opcode.XOR, negated().value(body), 1);
    };
  }

  List<Word> choose(Body body, List<Word> ifTrue, List<Word> ifFalse) {
    List<Word> chosen = ifTrue.stream().map(body::copy).toList();
    String done = body.newLabel();
    jumpIfTrue(body, done);
    for (int i = 0; i < chosen.size(); i++) {
      body.move(chosen.get(i), ifFalse.get(i));
    }
    body.label(done);
    return chosen;
  }

  Bits choose(Body body, Bits ifTrue, Bits ifFalse) {
    return new Bits(ifTrue.width(), choose(body, ifTrue.words(), ifFalse.words()));
  }
}
