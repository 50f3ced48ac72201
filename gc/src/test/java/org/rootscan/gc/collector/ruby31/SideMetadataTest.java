package org.rootscan.gc.collector.ruby31;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.rootscan.gc.collector.mark.SlotStates;

class SideMetadataTest {
  private static final int NEW = SlotStates.IN_USE;

  private static int collected(int state, boolean parentIsOld) {
    return SideMetadata.afterSweep(SideMetadata.afterReference(state, parentIsOld));
  }

  @Test
  void anObjectIsOldAfterThreeCollectionsOrOneUnderAnOldParent() {
    int twice = collected(collected(NEW, false), false);
    assertThat(twice & (SideMetadata.OLD | SideMetadata.MARKED)).isZero();
    assertThat(collected(twice, false)).isEqualTo(SideMetadata.promoted(NEW));
    assertThat(collected(NEW, true)).isEqualTo(SideMetadata.promoted(NEW));
  }

  @Test
  void anUnprotectedObjectNeverAgesButOutlivesMinorsUnderAnOldParent() {
    int unprotected = NEW | SideMetadata.UNPROTECTED;
    assertThat(collected(unprotected, false)).isEqualTo(unprotected);
    assertThat(collected(unprotected, true))
        .isEqualTo(unprotected | SideMetadata.MARKED | SideMetadata.UNCOLLECTIBLE);
  }

  /** This is what lets threads mark in any order. */
  @Test
  void neitherTheOrderOfReferencesNorTheirNumberMatters() {
    for (int state = 0; state < 256; state++) {
      int young = SideMetadata.afterReference(state, false);
      int old = SideMetadata.afterReference(state, true);
      assertThat(SideMetadata.afterReference(young, false)).isEqualTo(young);
      assertThat(SideMetadata.afterReference(old, true)).isEqualTo(old);
      assertThat(SideMetadata.afterReference(young, true)).isEqualTo(old);
      assertThat(SideMetadata.afterReference(old, false)).isEqualTo(old);
    }
  }
}
