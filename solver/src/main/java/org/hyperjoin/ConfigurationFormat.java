package org.hyperjoin;

/** The forms in which FeatureIDE keeps a configuration. Text is in UTF-8. */
public enum ConfigurationFormat {
  /** XML that says of each feature whether it is selected, in files named {@code *.xml}. */
  FEATUREIDE,
  /** The name of a chosen feature on each line, in files named {@code *.config}. */
  NAMES
}
