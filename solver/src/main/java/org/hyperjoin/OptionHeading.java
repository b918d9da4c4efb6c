package org.hyperjoin;

import org.hyperjoin.model.base.Limits;
import org.hyperjoin.sheets.product.Heading;

/**
 * What an option says beside its values, for {@link ProblemBuilder#option}. Immutable: each method
 * returns a changed copy.
 */
public final class OptionHeading {
  final Heading heading;

  private OptionHeading(
      String name, String group, String title, String unit, String onlyIf, String choose) {
    heading = new Heading(name, group, "", title, unit, onlyIf, choose);
  }

  /** An option by the name that rules and choices use. */
  public static OptionHeading of(String name) {
    return new OptionHeading(name, "", "", "", "", "");
  }

  /** In a section of the page. */
  public OptionHeading group(String group) {
    return new OptionHeading(
        heading.name(), group, heading.title(), heading.unit(), heading.onlyIf(), heading.choose());
  }

  /** With what a page calls it. */
  public OptionHeading title(String title) {
    return new OptionHeading(
        heading.name(), heading.group(), title, heading.unit(), heading.onlyIf(), heading.choose());
  }

  /** With what follows its numbers, such as {@code mm}. */
  public OptionHeading unit(String unit) {
    return new OptionHeading(
        heading.name(), heading.group(), heading.title(), unit, heading.onlyIf(), heading.choose());
  }

  /**
   * With a condition in words on earlier options. While that is false, its one value is {@code
   * n/a}.
   */
  public OptionHeading onlyIf(String condition) {
    return new OptionHeading(
        heading.name(),
        heading.group(),
        heading.title(),
        heading.unit(),
        condition,
        heading.choose());
  }

  /**
   * As a multiple choice. Each value becomes a variable like {@code extras/awning}, which is {@code
   * no} or {@code yes}.
   */
  public OptionHeading choose(int least, int most) {
    return new OptionHeading(
        heading.name(),
        heading.group(),
        heading.title(),
        heading.unit(),
        heading.onlyIf(),
        least + ".." + Math.min(most, Limits.VARIABLES));
  }
}
