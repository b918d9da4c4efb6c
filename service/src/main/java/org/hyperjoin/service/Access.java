package org.hyperjoin.service;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who may call the server. A page of another site can make a browser send requests to loopback,
 * under its own origin or under a host name of its own that points there. Both are refused.
 *
 * @param isLocal whether the server listens on loopback alone
 * @param host the name that it was told to listen on
 * @param origins the other origins that may call it; a star stands for all
 */
record Access(boolean isLocal, String host, List<String> origins) {
  private static final Pattern LOOPBACK =
      Pattern.compile("(?i)(localhost\\.?|127(\\.\\d{1,3}){3}|\\[::1])");

  /** Why a request with these headers is refused, if it is. */
  Optional<String> refusal(@Nullable String authority, @Nullable String origin) {
    String name = authority == null ? "" : authority.replaceFirst(":\\d*$", "");
    if (isLocal
        && !isLoopback(authority)
        && !name.equalsIgnoreCase(host)
        && !isOfAnOrigin(authority)) {
      return Optional.of(
          "this server answers only under the host names of loopback, such as localhost, and those"
              + " of --allow-origin");
    }
    boolean isOwn =
        origin == null
            || isSame(origin, "http://" + authority)
            || isSame(origin, "https://" + authority);
    return isOwn || isInvited(origin)
        ? Optional.empty()
        : Optional.of("this origin may not call the server; name it with --allow-origin");
  }

  static boolean isLoopback(@Nullable String authority) {
    return authority != null && LOOPBACK.matcher(authority.replaceFirst(":\\d*$", "")).matches();
  }

  /** A proxy in front of the server may pass on the name under which it was reached. */
  private boolean isOfAnOrigin(@Nullable String authority) {
    return origins.stream()
        .anyMatch(
            named -> isSame(named, "http://" + authority) || isSame(named, "https://" + authority));
  }

  /** Who may frame the page, as a content security policy says it. */
  String framers() {
    return Stream.concat(Stream.of("'self'"), origins.stream()).collect(Collectors.joining(" "));
  }

  boolean isInvited(@Nullable String origin) {
    return origin != null
        && origins.stream().anyMatch(named -> named.equals("*") || isSame(named, origin));
  }

  private static boolean isSame(String one, String other) {
    return withoutUsualPort(one).equalsIgnoreCase(withoutUsualPort(other));
  }

  /** Browsers leave out the port that a scheme has anyway. */
  private static String withoutUsualPort(String origin) {
    return origin.replaceFirst("(?i)^(?:(http://.+):80|(https://.+):443)$", "$1$2");
  }
}
