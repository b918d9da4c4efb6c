// The dialog that says why a value is not available, and offers the repair.

import { button, byId, element, list } from "./dom.js";

/** @import {Repair} from "./service.js" */

/**
 * Resolves to whether the user takes the repair.
 *
 * @param {string} wish
 * @param {Repair} repair
 * @param {(name: string) => string} describe puts the choice of an option into words
 * @returns {Promise<boolean>}
 */
export function offerRepair(wish, { undo, reasons }, describe) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("blocked"));
  dialog.returnValue = "";
  dialog.replaceChildren(
    element(
      "h2",
      { id: "blocked-title" },
      undo ? `${wish} does not fit your choices` : `No product has ${wish}`,
    ),
    list(reasons),
    ...(undo
      ? [element("p", {}, "To get it, give up:"), list(undo.map((name) => describe(name)))]
      : []),
    element(
      "div",
      { class: "actions" },
      button(undo ? "Keep my choices" : "Close", () => dialog.close()),
      ...(undo ? [button("Make the change", () => dialog.close("repair"), "primary")] : []),
    ),
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "repair"), {
      once: true,
    });
  });
}
