package org.hyperjoin.formats.compiled;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * The body of a compiled file. From version 10 on, each {@link Section} has a tag and a length.
 * Before that they follow one another, so they must be read in their order. What is wrong throws an
 * {@link IllegalArgumentException} or an {@link IndexOutOfBoundsException}.
 */
final class Sections {
  /** The first version with tags, and the only one that is written. */
  static final int TAGGED = 10;

  final int version;

  /** The tags that this release does not know, and may not pass over. */
  final List<String> unknown = new ArrayList<>();

  private final BinaryInput body;
  private final Map<String, byte[]> contents = new HashMap<>();

  Sections(byte[] bytes, int version) {
    this.version = version;
    body = new BinaryInput(bytes, 0);
    while (version >= TAGGED && !body.isAtEnd()) {
      String tag = body.text();
      if (contents.put(tag, body.bytes()) != null) {
        throw new IllegalArgumentException("a section is there twice");
      }
      if (Character.isUpperCase(tag.charAt(0))) {
        unknown.add(tag);
      }
    }
    for (Section section : Section.values()) {
      unknown.remove(section.name());
    }
  }

  static void write(Section section, BinaryOutput body, Consumer<BinaryOutput> writing) {
    BinaryOutput content = new BinaryOutput();
    writing.accept(content);
    body.text(section.name());
    body.bytes(content.toBytes());
  }

  /** Nothing if the file lacks the section. */
  <T> Optional<T> read(Section section, Function<BinaryInput, T> reading) {
    byte[] content = contents.get(section.name());
    if (version >= TAGGED ? content == null : version < section.since) {
      return Optional.empty();
    }
    boolean isLast = content != null || section == Section.CONSTRAINTS;
    // The constraints are read on demand, so they get a cursor of their own.
    BinaryInput in = content != null ? new BinaryInput(content, 0) : isLast ? body.rest() : body;
    T read = reading.apply(in);
    if (isLast && !in.isAtEnd()) {
      throw new IllegalArgumentException("bytes are left over");
    }
    return Optional.ofNullable(read);
  }

  <T> T require(Section section, Function<BinaryInput, T> reading) {
    return read(section, reading)
        .orElseThrow(() -> new IllegalArgumentException("a section is missing"));
  }
}
