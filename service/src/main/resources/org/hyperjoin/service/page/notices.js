// The boxes above the options, which stay in view when the page is scrolled.

import { button, byId } from "./dom.js";

/**
 * @param {"notice" | "clash" | "errors" | "warnings"} id
 * @param {(Node | string)[]} content nothing hides the box
 */
export function notify(id, ...content) {
  const close = button("×", () => notify(id), "clear");
  close.setAttribute("aria-label", "Close this notice");
  // A clash is all that the page then shows.
  byId(id).replaceChildren(...(content.length === 0 || id === "clash" ? [] : [close]), ...content);
  byId(id).hidden = content.length === 0;
}
