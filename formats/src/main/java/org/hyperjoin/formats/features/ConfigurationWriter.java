package org.hyperjoin.formats.features;

import org.hyperjoin.error.InputException;
import org.hyperjoin.formats.text.Escapes;
import org.hyperjoin.formats.text.Words;
import org.hyperjoin.model.Model;
import org.hyperjoin.model.base.Scopes;
import org.jspecify.annotations.Nullable;

/**
 * Writes solutions as configurations of FeatureIDE: as XML, or as the names of the chosen features.
 * A typed feature has its value beside its name.
 */
public final class ConfigurationWriter {
  private final Model model;
  private final int[] columns;
  private final boolean isXml;

  /** Prepares to write some variables, which must be features. */
  public ConfigurationWriter(Model model, int[] columns, boolean isXml) {
    this.model = model;
    this.isXml = isXml;
    this.columns = columns;
    for (int variable : columns) {
      if (!model.variables().get(model.catalog().featureOf(variable)).isFlag()) {
        throw new InputException(
            "a configuration holds features, but the values of '"
                + model.variables().get(variable).name()
                + "' are not 0 and 1");
      }
    }
  }

  public String text(int[] values) {
    StringBuilder text =
        new StringBuilder(
            isXml
                ? "<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n<configuration>\n"
                : "");
    for (int feature : columns) {
      if (model.catalog().featureOf(feature) == feature) {
        int held = model.catalog().traits().values().getOrDefault(feature, feature);
        boolean isChosen = values[feature] == 1;
        String value =
            held != feature && isChosen && Scopes.indexOf(columns, held) >= 0
                ? model.text(held, values[held])
                : null;
        String name = model.variables().get(held).name();
        text.append(isXml ? element(name, isChosen, value) : isChosen ? line(name, value) : "");
      }
    }
    return text.append(isXml ? "</configuration>\n" : "").toString();
  }

  private static String element(String name, boolean isChosen, @Nullable String value) {
    return "\t<feature manual=\""
        + (isChosen ? "selected" : "unselected")
        + "\" name=\""
        + Escapes.markup(name)
        + (value == null ? "" : "\" value=\"" + Escapes.markup(value))
        + "\"/>\n";
  }

  private static String line(String name, @Nullable String value) {
    return (Words.of(name).size() > 1 && name.indexOf('"') < 0 ? '"' + name + '"' : name)
        + (value == null ? "" : "=" + value)
        + "\n";
  }
}
