// Ties the page together: its controls start actions, and each new state is drawn whole.

import { lift, navigate, pick, restore, sell, start, undo } from "./actions.js";
import { onNavigation, previousChoices } from "./choices.js";
import { button, byId, element, list } from "./dom.js";
import { isEmbedded, tellHost } from "./host.js";
import { Listing } from "./listing.js";
import { notify } from "./notices.js";
import { follow, state } from "./state.js";
import { showEffects, showSummary } from "./summary.js";
import { watch } from "./watch.js";
import { adopt, describe } from "./wording.js";

/** @import {Clash, Proposal} from "./service.js" */
/** @import {State} from "./state.js" */

const search = /** @type {HTMLInputElement} */ (byId("search"));

/** @type {Listing | undefined} */
let listing;

/** The last change that the host was told of. */
let announced = "";

/**
 * @param {Proposal} proposal
 * @param {string | undefined} currency
 */
const forHost = ({ solution, price, parts = [] }, currency) => ({
  choices: Object.fromEntries(state?.choices ?? []),
  solution,
  price,
  currency,
  parts,
});

function drawOptions() {
  byId("options").replaceChildren(...(listing?.draw(search.value) ?? []));
}

/**
 * @param {State} shown
 * @param {Clash} clash
 */
function explanation({ model, choices }, clash) {
  const culprits = [...choices].filter((choice) => clash.choices.includes(choice.join("=")));
  return [
    element(
      "strong",
      {},
      culprits.length > 0 ? "These choices do not go together." : "The rules allow no product.",
    ),
    list(clash.constraints),
    ...culprits.map(([name, value]) =>
      button(`Give up ${describe(model, name, value)}`, () => lift([name])),
    ),
  ];
}

follow((next, before) => {
  const { model, choices, answer, dropped } = next;
  if (model !== before?.model) {
    document.title = adopt(model, byId("name"));
    listing = new Listing(model, pick);
    drawOptions();
  }
  if (dropped.length > 0) {
    notify("notice", "These choices are not on offer, and were dropped:", list(dropped));
  }
  byId("undo").toggleAttribute("disabled", previousChoices() === undefined);
  byId("reset").toggleAttribute("disabled", choices.size === 0);
  document.querySelector("main")?.toggleAttribute("hidden", answer.status !== "SATISFIABLE");
  if (answer.status !== "SATISFIABLE") {
    return notify("clash", ...explanation(next, answer));
  }
  notify("clash");
  listing?.show(answer);
  showSummary(model, answer);
  if (choices !== before?.choices) {
    showEffects(before, next);
  }
  const detail = forHost(answer.proposal, answer.price?.currency);
  if (isEmbedded && announced !== JSON.stringify(detail)) {
    announced = JSON.stringify(detail);
    tellHost("change", detail);
  }
});

/**
 * An action that replaces all choices also replaces the numbers that were typed and not taken.
 *
 * @param {() => void} action
 */
function afresh(action) {
  listing?.dropDrafts();
  action();
}

const stopsAtField = () => listing?.pointAtDraft() ?? false;

search.addEventListener("input", drawOptions);
byId("undo").addEventListener("click", () => afresh(undo));
byId("reset").addEventListener("click", () => afresh(() => lift()));
byId("restore").addEventListener("submit", (event) => {
  event.preventDefault();
  afresh(() => restore(/** @type {HTMLInputElement} */ (byId("reference")).value));
});
onNavigation((choices) => afresh(() => navigate(choices)));
byId("get-quote").className = isEmbedded ? "" : "primary";
byId("get-quote").addEventListener("click", async () => {
  // A browser lets only the click itself open a tab, so the address follows later.
  const tab = isEmbedded ? open() : window;
  const outcome = await sell(stopsAtField, ({ reference }) =>
    (tab?.closed ? open() : tab)?.location.assign(
      new URL(`quote.html?${new URLSearchParams({ reference })}`, location.href),
    ),
  );
  if (outcome !== "done" && isEmbedded) {
    tab?.close();
  }
});
byId("cart").hidden = !isEmbedded;
byId("cart").addEventListener("click", () =>
  sell(stopsAtField, (quote) =>
    tellHost("add-to-cart", { ...forHost(quote, quote.currency), reference: quote.reference }),
  ),
);
start().then(watch);
