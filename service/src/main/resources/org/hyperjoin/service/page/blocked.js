// The dialog that says why a value is not available, and what getting it would change.

import { button, byId, element, list } from "./dom.js";
import { isSameAmount, money } from "./numbers.js";
import { proposalOf } from "./state.js";
import { describe, differences } from "./wording.js";

/** @import {State} from "./state.js" */

/**
 * @param {string} wished the name of the option
 * @param {State} before
 * @param {State} after
 */
function consequences(wished, before, after) {
  const [old, price] = [before, after].map((each) => proposalOf(each)?.price);
  const givenUp = [...before.choices].filter(([name]) => !after.choices.has(name));
  return [
    element("p", {}, "To get it, give up:"),
    list(givenUp.map(([name, value]) => describe(before.model, name, value))),
    element("p", {}, "You then get:"),
    list(differences(before, after, wished)),
    ...(price === undefined || old === undefined
      ? []
      : [
          element(
            "p",
            { class: "new-price" },
            isSameAmount(old, price)
              ? `The price stays ${money(price)}.`
              : `The price becomes ${money(price)} instead of ${money(old)}.`,
          ),
        ]),
  ];
}

/**
 * Resolves to whether the user takes the repair.
 *
 * @param {string} name
 * @param {string} value
 * @param {string[]} reasons
 * @param {State} before
 * @param {State | undefined} after the repair, if there is one
 * @returns {Promise<boolean>}
 */
export function offerRepair(name, value, reasons, before, after) {
  const dialog = /** @type {HTMLDialogElement} */ (byId("blocked"));
  const wish = describe(before.model, name, value);
  dialog.returnValue = "";
  dialog.replaceChildren(
    element(
      "h2",
      { id: "blocked-title" },
      after ? `${wish} does not fit your choices` : `No product has ${wish}`,
    ),
    list(reasons),
    ...(after ? consequences(name, before, after) : []),
    element(
      "div",
      { class: "actions" },
      button(after ? "Keep my choices" : "Close", () => dialog.close()),
      ...(after ? [button("Make the change", () => dialog.close("repair"), "primary")] : []),
    ),
  );
  dialog.showModal();
  return new Promise((resolve) => {
    dialog.addEventListener("close", () => resolve(dialog.returnValue === "repair"), {
      once: true,
    });
  });
}
