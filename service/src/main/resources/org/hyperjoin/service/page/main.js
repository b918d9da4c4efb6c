// Ties the page together: each change of the URL's choices is one question to the server.

import { offerRepair } from "./blocked.js";
import { currentChoices, stepCount, storeChoices, undo } from "./choices.js";
import { button, byId, element, list } from "./dom.js";
import { isEmbedded, tellHost } from "./host.js";
import { Listing } from "./listing.js";
import { configure, fetchHealth, fetchModel, fetchQuote, outlooks, repair } from "./service.js";
import { showSummary } from "./summary.js";
import { ABSENT, adopt, labelOf, titleOf } from "./wording.js";

/** @import {Choices, Clash, Configuration, Model, Option, Proposal} from "./service.js" */

/** How often a watched model is asked about. */
const POLL_MILLISECONDS = 1000;

/** What a click left out is asked for after this pause, so that quick clicks start no such work. */
const PAUSE_MILLISECONDS = 300;

const search = /** @type {HTMLInputElement} */ (byId("search"));

/** @type {Model} */
let model = { name: "", edition: 0, decimals: 0, options: [] };
let listing = new Listing(model, pick);

/** @type {Configuration | undefined} */
let answer;

/** Clicks are worked off in order, each on the answer to the one before it. */
let queue = Promise.resolve();

/** @param {() => Promise<void> | void} step */
function enqueue(step) {
  queue = queue
    .then(() => {
      byId("options").setAttribute("aria-busy", "true");
      notify("notice");
      return step();
    })
    .catch((failure) =>
      notify(
        "notice",
        `${failure.message} `,
        button("Try again", () => enqueue(load)),
      ),
    )
    .finally(() => byId("options").setAttribute("aria-busy", "false"));
  return queue;
}

/**
 * @param {string} id
 * @param {(Node | string)[]} content nothing hides the notice
 */
function notify(id, ...content) {
  byId(id).replaceChildren(...content);
  byId(id).hidden = content.length === 0;
}

/** @param {string} name */
function describe(name, value = currentChoices().get(name) ?? "") {
  const option = model.options.find((each) => each.name === name);
  const isFeature = model.options.some((each) => each.parent !== undefined);
  return `${option ? titleOf(option) : name}: ${isFeature ? (value === "1" ? "yes" : "no") : option ? labelOf(option, value) : value}`;
}

async function load() {
  model = await fetchModel();
  answer = undefined;
  document.title = adopt(model, byId("name"));
  listing = new Listing(model, pick);
  await refresh();
  draw();
  const reference = new URLSearchParams(location.search).get("reference");
  if (reference) {
    storeChoices(currentChoices(), false);
    await restore(reference, false);
  }
}

/**
 * @param {string} reference
 * @param {boolean} isStep
 */
async function restore(reference, isStep) {
  const quote = await fetchQuote({ reference });
  if (quote.status !== "SATISFIABLE") {
    return notify("notice", "This product is no longer offered:", list(quote.constraints));
  }
  const choices = model.options
    .map(({ name, conditional }) => ({ name, conditional, value: String(quote.solution[name]) }))
    .filter(({ conditional, value }) => !conditional || value !== ABSENT);
  storeChoices(new Map(choices.map(({ name, value }) => [name, value])), isStep);
  await refresh();
}

/** The quote for the proposal that is on the page. */
async function currentQuote() {
  const quote = answer && (await fetchQuote({ assume: answer.proposal.solution }));
  if (quote?.status !== "SATISFIABLE") {
    throw new Error("The product may have changed since this page was opened.");
  }
  return quote;
}

/**
 * @param {Proposal} proposal
 * @param {string | undefined} currency
 */
const forHost = ({ solution, price, parts = [] }, currency) => ({
  choices: Object.fromEntries(currentChoices()),
  solution,
  price,
  currency,
  parts,
});

function draw() {
  byId("options").replaceChildren(...listing.draw(search.value));
}

/** An old link or a new edition may hold choices that the model lacks. */
function knownChoices() {
  const choices = currentChoices();
  const values = new Map(model.options.map((option) => [option.name, option.values]));
  const unknown = [...choices].filter(
    ([name, value]) => !values.get(name)?.some((known) => String(known) === value),
  );
  if (unknown.length > 0) {
    notify(
      "notice",
      "These choices are not on offer, and were dropped:",
      list(unknown.map(([name, value]) => `${name}: ${value}`)),
    );
    unknown.forEach(([name]) => choices.delete(name));
    storeChoices(choices, false);
  }
  return choices;
}

async function refresh() {
  const choices = knownChoices();
  byId("undo").toggleAttribute("disabled", stepCount() === 0);
  byId("reset").toggleAttribute("disabled", choices.size === 0);
  const next = await configure(choices);
  answer = next.status === "SATISFIABLE" ? next : undefined;
  document.querySelector("main")?.toggleAttribute("hidden", !answer);
  if (next.status === "SATISFIABLE") {
    show(next, choices);
    tellHost("change", forHost(next.proposal, next.price?.currency));
  } else {
    showClash(next, choices);
  }
}

/**
 * Shows an answer, and then asks for what it left out while it is still the current one.
 *
 * @param {Configuration} shown
 * @param {Choices} choices
 */
function show(shown, choices) {
  answer = shown;
  listing.show(shown);
  showSummary(model, shown);
  setTimeout(async () => {
    const fuller =
      shown.pending && answer === shown && (await configure(choices, true).catch(() => undefined));
    if (fuller && fuller.status === "SATISFIABLE" && answer === shown) {
      show(fuller, choices);
    }
  }, PAUSE_MILLISECONDS);
}

/**
 * @param {Clash} clash
 * @param {Choices} choices
 */
function showClash(clash, choices) {
  const names = [...choices]
    .filter(([name, value]) => clash.choices.includes(`${name}=${value}`))
    .map(([name]) => name);
  notify(
    "notice",
    element(
      "strong",
      {},
      names.length > 0 ? "These choices do not go together." : "The rules allow no product.",
    ),
    list(clash.constraints),
    ...names.map((name) =>
      button(`Give up ${describe(name)}`, () => enqueue(() => change([name], []))),
    ),
  );
}

/**
 * @param {string[]} lifted
 * @param {[string, string][]} made
 */
function change(lifted, made) {
  storeChoices(
    new Map([...[...currentChoices()].filter(([name]) => !lifted.includes(name)), ...made]),
    true,
  );
  return refresh();
}

/**
 * @param {Option} option
 * @param {string | null} value
 */
function pick(option, value) {
  const { name } = option;
  enqueue(async () => {
    if (value === currentChoices().get(name)) {
      return;
    }
    if (value === null || !answer || outlooks(answer, option)(value).state !== "blocked") {
      return change([name], value === null ? [] : [[name, value]]);
    }
    const remedy = await repair(currentChoices(), name, value);
    return (await offerRepair(describe(name, value), remedy, describe))
      ? change(remedy.undo ?? [], [[name, value]])
      : listing.show(answer);
  });
}

/** Follows the saves of a watched model. A server that is away is asked again. */
async function watch() {
  const health = await fetchHealth().catch(() => undefined);
  if (health && JSON.stringify(health.errors) !== byId("errors").dataset.shown) {
    byId("errors").dataset.shown = JSON.stringify(health.errors);
    notify(
      "errors",
      ...(health.errors.length > 0
        ? [
            element(
              "strong",
              {},
              "The last save could not be read, so this is the model before it.",
            ),
            list(health.errors),
          ]
        : []),
    );
  }
  if (health && health.edition !== model.edition) {
    await enqueue(load);
  }
  if (health?.watching ?? true) {
    setTimeout(watch, POLL_MILLISECONDS);
  }
}

search.addEventListener("input", draw);
byId("undo").addEventListener("click", undo);
byId("reset").addEventListener("click", () =>
  enqueue(() => change([...currentChoices().keys()], [])),
);
byId("restore").addEventListener("submit", (event) => {
  event.preventDefault();
  enqueue(() => restore(/** @type {HTMLInputElement} */ (byId("reference")).value, true));
});
byId("get-quote").addEventListener("click", () => {
  // A browser lets only the click itself open a tab, so the address follows later.
  const tab = isEmbedded ? open() : window;
  enqueue(async () => {
    const { reference } = await currentQuote();
    tab?.location.assign(
      new URL(`quote.html?${new URLSearchParams({ reference })}`, location.href),
    );
  });
});
byId("cart").hidden = !isEmbedded;
byId("get-quote").className = isEmbedded ? "" : "primary";
byId("cart").addEventListener("click", () =>
  enqueue(async () => {
    const quote = await currentQuote();
    tellHost("add-to-cart", { ...forHost(quote, quote.currency), reference: quote.reference });
  }),
);
addEventListener("popstate", () => enqueue(refresh));
enqueue(load).then(watch);
