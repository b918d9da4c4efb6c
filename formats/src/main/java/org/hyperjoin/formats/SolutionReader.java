package org.hyperjoin.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.hyperjoin.error.HyperjoinException;
import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Source;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.Names;

/**
 * Reads a solution as {@code solve} or another solver prints it: {@code v} lines, bare XML, or
 * JSON.
 */
public final class SolutionReader {
  /** The characters in which the start of JSON is looked for, with room for an indent. */
  private static final int JSON_WITHIN = 80;

  private static final Pattern INSTANTIATION =
      Pattern.compile("<list[^>]*>([^<]*)</list>\\s*<values[^>]*>([^<]*)</values>");
  private static final Pattern ENTITY = Pattern.compile("&(amp|lt|gt|quot|apos|#[0-9]{1,4});");
  private static final Pattern REPEATED = Pattern.compile("(-?[0-9]+|\\*)x([0-9]{1,6}|1000000)");

  private final Source source;
  private final Model model;
  private final Names names;
  private final Map<String, String> values = new LinkedHashMap<>();
  private int line = 1;

  private SolutionReader(Source source, Model model) {
    this.source = source;
    this.model = model;
    names = new Names(model);
  }

  /** The text of the value of each variable that the file names. */
  public static Map<String, String> read(Source source, Model model) throws IOException {
    SolutionReader reader = new SolutionReader(source, model);
    try {
      source.text().skipBlankLines();
      if (source.text().peek(0, JSON_WITHIN).strip().startsWith("{")) {
        reader.json();
      } else {
        reader.lines();
      }
    } catch (HyperjoinException failure) {
      throw source.locate(reader.line, failure);
    }
    return reader.values;
  }

  private void json() throws IOException {
    JsonParser json = new JsonFactory().createParser(source.text());
    try {
      json.nextToken();
      Map<String, String> outer = new LinkedHashMap<>();
      Map<String, String> inner = null;
      for (String field = json.nextFieldName(); field != null; field = json.nextFieldName()) {
        if (json.nextToken() == JsonToken.START_OBJECT && field.equals("solution")) {
          inner = new LinkedHashMap<>();
          for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            inner.put(name, json.nextToken().isScalarValue() ? json.getText() : "");
          }
        } else {
          outer.put(field, json.getText());
          json.skipChildren();
        }
      }
      if (inner == null && outer.containsKey("status") && !names.has("status")) {
        throw noSolution();
      }
      (inner == null ? outer : inner).forEach(this::put);
    } catch (JsonProcessingException broken) {
      throw source.error(
          json.currentLocation().getLineNr(),
          "this is not valid JSON: " + broken.getOriginalMessage());
    }
  }

  private void lines() throws IOException {
    StringBuilder body = new StringBuilder();
    boolean found = false;
    for (String read = source.text().line(); read != null; read = source.text().line()) {
      List<String> words = Words.of(read);
      if (!words.isEmpty() && !List.of("c", "s", "o", "d", "SAT").contains(words.get(0))) {
        line = found ? line : source.text().linesPassed();
        found = true;
        body.append(words.get(0).equals("v") ? read.substring(read.indexOf('v') + 1) : read)
            .append('\n');
      }
    }
    Matcher instantiation = INSTANTIATION.matcher(body);
    if (instantiation.find()) {
      do {
        values.clear();
        instantiation(instantiation.group(1), instantiation.group(2));
      } while (instantiation.find());
    } else if (isBits(body)) {
      bits(String.join("", Words.of(body)));
    } else if (found && model.cnf()) {
      Words.of(body).forEach(this::literal);
    } else {
      throw noSolution();
    }
  }

  private static InputException noSolution() {
    return new InputException("the file holds no solution; expected the output of solve");
  }

  /** MaxSAT solvers print a digit for each variable, as one word on a line. */
  private boolean isBits(CharSequence body) {
    List<String> words = Words.of(body);
    String bits = String.join("", words);
    int count = model.variables().size();
    boolean mayBeLiterals =
        model.cnf()
            && bits.length() != count
            && words.stream()
                .allMatch(word -> word.matches("0|1[01]{0,8}") && Integer.parseInt(word) <= count);
    return !bits.isEmpty()
        && bits.chars().allMatch(bit -> bit == '0' || bit == '1')
        && (words.size() == 1 || words.get(0).length() > 1)
        && body.toString().lines().allMatch(each -> Words.of(each).size() < 2)
        && !mayBeLiterals;
  }

  private void bits(String bits) {
    if (bits.length() != model.variables().size()) {
      throw new InputException(
          "the solution has "
              + bits.length()
              + " bits, but the problem has "
              + model.variables().size()
              + " variables");
    }
    for (int variable = 0; variable < bits.length(); variable++) {
      put(model.variables().get(variable).name(), bits.substring(variable, variable + 1));
    }
  }

  private void literal(String word) {
    int literal = Words.integer(word);
    if (Math.abs(literal) > model.variables().size()) {
      throw new InputException(
          "literal "
              + word
              + " is beyond the problem's "
              + model.variables().size()
              + " variables");
    }
    if (literal != 0) {
      put(model.variables().get(Math.abs(literal) - 1).name(), literal > 0 ? "1" : "0");
    }
  }

  private void instantiation(String list, String texts) {
    CompactLists arrays = new CompactLists(model);
    List<String> listed = new ArrayList<>();
    List<String> withHoles = new ArrayList<>();
    for (String word : Words.of(list)) {
      String reference = unescape(word);
      List<String> cells = names.has(reference) ? List.of(reference) : arrays.expand(reference);
      withHoles.addAll(cells);
      cells.stream().filter(cell -> names.has(cell) || cell.equals(reference)).forEach(listed::add);
    }
    List<String> symbols = model.symbols();
    List<String> given = new ArrayList<>();
    for (String word : Words.of(texts)) {
      Matcher repeated = REPEATED.matcher(word);
      if (repeated.matches() && !symbols.contains(word)) {
        given.addAll(Collections.nCopies(Integer.parseInt(repeated.group(2)), repeated.group(1)));
      } else {
        given.add(unescape(word));
      }
    }
    if (given.size() == withHoles.size()) {
      listed = withHoles;
    } else if (given.size() > listed.size()
        && given.size() - Collections.frequency(given, "*") == listed.size()) {
      // A compiled file does not know of holes past an array's last variable.
      given.removeAll(List.of("*"));
    }
    if (given.size() != listed.size()) {
      throw new InputException(
          "the instantiation lists "
              + listed.size()
              + " variables but "
              + given.size()
              + " values");
    }
    for (int i = 0; i < given.size(); i++) {
      if (!given.get(i).equals("*") || symbols.contains("*")) {
        put(listed.get(i), given.get(i));
      }
    }
  }

  private static String unescape(String word) {
    return word.indexOf('&') < 0
        ? word
        : ENTITY
            .matcher(word)
            .replaceAll(
                entity ->
                    Matcher.quoteReplacement(
                        switch (entity.group(1)) {
                          case "amp" -> "&";
                          case "lt" -> "<";
                          case "gt" -> ">";
                          case "quot" -> "\"";
                          case "apos" -> "'";
                          default ->
                              Character.toString(Integer.parseInt(entity.group(1).substring(1)));
                        }));
  }

  private void put(String name, String value) {
    names.variable(name);
    String other = values.put(name, value);
    if (other != null && !other.equals(value)) {
      throw new InputException("variable '" + name + "' is given two values");
    }
  }
}
