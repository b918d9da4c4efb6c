package org.hyperjoin.formats.graph;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.regex.Pattern;

/** The lines of a PACE 2019 file as words, without comments and blank lines. */
public final class PaceLines {
  private static final Pattern SPACE = Pattern.compile("\\s+");

  private final BufferedReader text;
  private String[] words = {};
  private int line;

  public PaceLines(Reader text) {
    this.text = new BufferedReader(text);
  }

  /** Moves to the next line, if there is one. */
  public boolean next() throws IOException {
    for (String read = text.readLine(); read != null; read = text.readLine()) {
      line++;
      if (!read.isBlank() && !read.strip().startsWith("c")) {
        words = SPACE.split(read.strip(), -1);
        return true;
      }
    }
    return false;
  }

  public int line() {
    return Math.max(1, line);
  }

  public boolean startsWith(String word) {
    return words[0].equals(word);
  }

  /** The word at an index, which must be a number within bounds. */
  public int number(int index, int least, int most) throws MalformedException {
    if (index >= words.length) {
      throw error("the line ends early");
    }
    String problem =
        "expected a number from " + least + " to " + most + " but found '" + words[index] + "'";
    try {
      int number = Integer.parseInt(words[index]);
      if (number < least || number > most) {
        throw error(problem);
      }
      return number;
    } catch (NumberFormatException notNumber) {
      throw error(problem);
    }
  }

  /**
   * The distinct numbers from an index on, which run from 1 in the file and from 0 in the result.
   */
  public int[] members(int from, int count) throws MalformedException {
    int[] members = new int[Math.max(0, words.length - from)];
    for (int i = 0; i < members.length; i++) {
      members[i] = number(from + i, 1, count) - 1;
    }
    return Arrays.stream(members).distinct().toArray();
  }

  public MalformedException error(String cause) {
    return new MalformedException(line(), cause);
  }
}
