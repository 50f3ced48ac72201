package org.rootscan.tools.c.lower;

import java.util.List;
import org.rootscan.tools.c.code.Word;

/**
 * An integer in registers, its lowest word first. The top word is sign-extended, which keeps both
 * the signed and the unsigned order; a single bit is 0 or 1.
 */
record Bits(int width, List<Word> words) {
  Word low() {
    return words.get(0);
  }

  Word top() {
    return words.get(words.size() - 1);
  }

  int count() {
    return words.size();
  }
}
