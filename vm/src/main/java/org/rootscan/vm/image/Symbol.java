package org.rootscan.vm.image;

/** A label. Names are unique within an image. */
public record Symbol(String name, SectionKind section, long address) {}
