package org.hyperjoin.answers.price;

import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.zip.CRC32;
import org.hyperjoin.error.InputException;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Scopes;
import org.hyperjoin.model.base.Spelling;

/**
 * A short code for a solution, such as {@code 3F9K-Q2MD-77}. It is one number in Crockford's base
 * 32: the place of each value among those of its variable, as digits, and then a checksum. That
 * covers the names of the chosen values, so a code never restores others than it was made for.
 */
public final class Reference {
  private static final String DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";

  /** A slip or a changed model then passes once in a billion times. */
  private static final int CHECK_BITS = 30;

  private Reference() {}

  public static String of(Model model, int[] values) {
    BigInteger number = BigInteger.ZERO;
    for (int variable = model.variables().size() - 1; variable >= 0; variable--) {
      int[] shown = model.valuesAsShown(variable);
      number =
          number
              .multiply(BigInteger.valueOf(shown.length))
              .add(BigInteger.valueOf(Scopes.indexOf(shown, values[variable])));
    }
    StringBuilder code = new StringBuilder();
    number
        .shiftLeft(CHECK_BITS)
        .add(BigInteger.valueOf(checksum(model, values)))
        .toString(DIGITS.length())
        .chars()
        .forEach(digit -> code.append(DIGITS.charAt(Character.digit(digit, DIGITS.length()))));
    return code.toString().replaceAll("(.{4})(?=.)", "$1-");
  }

  private static long checksum(Model model, int[] values) {
    CRC32 checksum = new CRC32();
    for (int variable = 0; variable < model.variables().size(); variable++) {
      checksum.update(
          (model.variables().get(variable).name()
                  + "="
                  + model.text(variable, values[variable])
                  + "\n")
              .getBytes(StandardCharsets.UTF_8));
    }
    return checksum.getValue() >> (Integer.SIZE - CHECK_BITS);
  }

  /**
   * The values that a code stands for. Letter case, dashes and letters that look like digits do not
   * matter.
   */
  public static int[] values(Model model, String written) {
    String code =
        written
            .toUpperCase(Locale.ROOT)
            .replaceAll("[-\\s]", "")
            .replace('O', '0')
            .replaceAll("[IL]", "1");
    // No domain has more than 32 bits, so a longer text is not worth converting.
    if (code.isEmpty()
        || code.length() > 7L * (model.variables().size() + 1)
        || code.chars().anyMatch(letter -> DIGITS.indexOf(letter) < 0)) {
      throw unknown(written);
    }
    StringBuilder plain = new StringBuilder();
    code.chars()
        .forEach(
            letter -> plain.append(Character.forDigit(DIGITS.indexOf(letter), DIGITS.length())));
    BigInteger whole = new BigInteger(plain.toString(), DIGITS.length());
    BigInteger rest = whole.shiftRight(CHECK_BITS);
    int[] values = new int[model.variables().size()];
    for (int variable = 0; variable < values.length; variable++) {
      int[] shown = model.valuesAsShown(variable);
      if (shown.length == 0) {
        throw unknown(written);
      }
      BigInteger[] split = rest.divideAndRemainder(BigInteger.valueOf(shown.length));
      values[variable] = shown[split[1].intValue()];
      rest = split[0];
    }
    if (rest.signum() != 0
        || (whole.longValue() & ((1L << CHECK_BITS) - 1)) != checksum(model, values)) {
      throw unknown(written);
    }
    return values;
  }

  private static InputException unknown(String written) {
    return new InputException(
        "the reference "
            + Spelling.quote(written)
            + " is mistyped, or was made before the options were changed");
  }
}
