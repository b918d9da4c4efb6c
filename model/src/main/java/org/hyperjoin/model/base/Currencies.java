package org.hyperjoin.model.base;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Collections;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells from the JDK's locale data which currency a code, a sign or a word stands for. */
public final class Currencies {
  /** The decimals of money whose currency is not known. */
  public static final int USUAL_DECIMALS = 2;

  private static final Pattern SIGN = Pattern.compile("[A-Z]{0,3}\\p{Sc}");

  private Currencies() {}

  /** The signs that English gives to one currency each. Loading them takes some 40 ms. */
  private static final class English {
    static final Map<String, Currency> SIGNS = new HashMap<>();

    static {
      Currency.getAvailableCurrencies()
          .forEach(currency -> SIGNS.put(fold(currency.getSymbol(Locale.US)), currency));
    }
  }

  /** What each country calls its own money. Loading it takes half a second, so it is asked last. */
  private static final class Local {
    static final Map<String, Set<Currency>> NAMES = new HashMap<>();

    static {
      for (Locale locale : Locale.getAvailableLocales()) {
        ofCountry(locale).ifPresent(currency -> learn(currency, locale));
      }
    }

    /** A name ends in its noun, as in Schweizer Franken. In 日本円 that is one character. */
    private static void learn(Currency currency, Locale locale) {
      String noun = currency.getDisplayName(locale).replaceAll(".*\\h|.+(?=\\p{IsHan})", "");
      for (String name : List.of(currency.getSymbol(locale), noun, noun + "s")) {
        NAMES.computeIfAbsent(fold(name), fresh -> new HashSet<>()).add(currency);
      }
    }
  }

  private static String fold(String written) {
    return Spelling.loose(written).replace(".", "");
  }

  private static Optional<Currency> ofCountry(Locale locale) {
    return locale.getCountry().length() == 2
            && Locale.getISOCountries(Locale.IsoCountryCode.PART1_ALPHA2)
                .contains(locale.getCountry())
        ? Optional.ofNullable(Currency.getInstance(locale))
        : Optional.empty();
  }

  /** Whether a text is a code of ISO 4217, in capitals. */
  public static boolean isCode(String written) {
    try {
      return written.length() == 3 && Currency.getInstance(written) != null;
    } catch (IllegalArgumentException unknown) {
      return false;
    }
  }

  /** Whether a text is a currency wherever it stands, as EUR and US$ are. Ft may be a length. */
  public static boolean isSure(String written) {
    return SIGN.matcher(written).matches() || isCode(written);
  }

  /** Whether a text beside an amount of money is a currency. */
  public static boolean isOne(String written) {
    return isSure(written) || !candidates(written).isEmpty();
  }

  private static Optional<Currency> likeliest(String written) {
    String code = written.toUpperCase(Locale.ROOT);
    return Optional.ofNullable(
        isCode(code) ? Currency.getInstance(code) : English.SIGNS.get(fold(written)));
  }

  /** An abbreviation such as Fr. stands for each name that begins so. */
  private static Set<Currency> candidates(String written) {
    Set<Currency> found = new HashSet<>();
    likeliest(written).ifPresent(found::add);
    if (!isCode(written.toUpperCase(Locale.ROOT))) {
      String key = fold(written);
      Local.NAMES.forEach(
          (name, currencies) -> {
            if (name.equals(key) || (written.endsWith(".") && name.startsWith(key))) {
              found.addAll(currencies);
            }
          });
    }
    return found;
  }

  /** Whether two texts may name one currency, as zł and PLN do. An empty one goes with any. */
  public static boolean agree(String one, String other) {
    return one.isEmpty()
        || other.isEmpty()
        || one.equals(other)
        || (likeliest(one).isPresent() && likeliest(one).equals(likeliest(other)))
        || !Collections.disjoint(candidates(one), candidates(other));
  }

  /**
   * The decimals of a currency's smallest unit. A sign that several share means that of the
   * locale's country if it can, and else what it does in English.
   */
  public static int decimals(String written, Locale locale) {
    if (written.isEmpty()) {
      return USUAL_DECIMALS;
    }
    return (isCode(written) ? Optional.<Currency>empty() : ofCountry(locale))
            .filter(own -> agree(written, own.getCurrencyCode()))
            .or(() -> likeliest(written))
            .map(Set::of)
            .orElseGet(() -> candidates(written))
            .stream()
            .mapToInt(Currency::getDefaultFractionDigits)
            .filter(digits -> digits >= 0)
            .max()
            .orElse(USUAL_DECIMALS);
  }

  /** An amount with a currency's decimals, or with more where it has them. */
  public static BigDecimal padded(BigDecimal amount, int decimals) {
    return amount.setScale(Math.max(decimals, amount.scale()), RoundingMode.UNNECESSARY);
  }
}
