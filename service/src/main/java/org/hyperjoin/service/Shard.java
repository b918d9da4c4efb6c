package org.hyperjoin.service;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.InputException;

/** Part {@code index} of {@code parts}. */
public record Shard(long index, long parts) {
  public static Shard parse(String text) {
    Matcher shard = Pattern.compile("([0-9]{1,18})/([0-9]{1,18})").matcher(text);
    if (!shard.matches()) {
      throw new InputException("a shard is written I/N, such as 2/8, not '" + text + "'");
    }
    return new Shard(Long.parseLong(shard.group(1)), Long.parseLong(shard.group(2)));
  }
}
