// The side of the page: the total, the budgets, the derived numbers and the proposal.

import { byId, element } from "./dom.js";
import { measure, money, products } from "./numbers.js";
import { ABSENT, differences, isFeature, labelOf, titleOf } from "./wording.js";

/** @import {Budget, Configuration, Model, Option, Proposal} from "./service.js" */
/** @import {State} from "./state.js" */

/** The page shows so many lines of a proposal. The quote has all. */
const MOST_LINES = 300;

/**
 * @param {Option} feature
 * @param {Proposal["solution"]} solution
 */
const isTyped = ({ name }, solution) =>
  name.endsWith(".chosen") && Object.hasOwn(solution, name.slice(0, -".chosen".length));

/**
 * What a line says of an option, or nothing if the product does not have it.
 *
 * @param {Model} model
 * @param {Option} option
 * @param {Proposal["solution"]} solution
 */
function words(model, option, solution) {
  const value = solution[option.name];
  if (option.choice) {
    return value === "yes" && [option.choice.title || option.choice.name, titleOf(option)];
  }
  if (isFeature(model, option)) {
    // A typed feature has the line of its value.
    return value === 1 && !isTyped(option, solution) && [option.name, ""];
  }
  if (option.parent !== undefined && solution[option.parent] !== 1) {
    return false;
  }
  return !(option.conditional && value === ABSENT) && [titleOf(option), labelOf(option, value)];
}

/**
 * An option, a value and a price on each line. The other items of the price follow.
 *
 * @param {Model} model
 * @param {Configuration} answer
 */
function lines(model, { proposal }) {
  const prices = new Map(proposal.items?.map(({ item, price }) => [item, price]));
  const spoken = new Map();
  const own = model.options.flatMap((option) => {
    const item = `${option.name} = ${proposal.solution[option.name]}`;
    const said = words(model, option, proposal.solution);
    if (!said) {
      return [];
    }
    const price = prices.get(item) ?? "";
    prices.delete(item);
    spoken.set(item, said.join(" "));
    return [[...said, price]];
  });
  const inWords = (/** @type {string} */ item) =>
    item
      .split(", ")
      .map((part) => spoken.get(part) ?? part)
      .join(", ");
  return [...own, ...[...prices].map(([item, price]) => [inWords(item), "", price])];
}

/** @param {string[]} line */
function row([name, value, price]) {
  return element(
    "tr",
    {},
    ...(value === ""
      ? [element("th", { scope: "row", colspan: "2" }, name)]
      : [element("th", { scope: "row" }, name), element("td", {}, value)]),
    element("td", { class: "amount" }, price && money(price)),
  );
}

/** @param {Budget} budget */
function gauge({ name, unit, used, limit }) {
  return element(
    "div",
    {},
    element("dt", {}, name),
    element("dd", {}, `${measure(used, unit)} of ${measure(limit, unit)}`),
    element(
      "dd",
      { class: "bar" },
      element("progress", { max: limit, value: used, "aria-label": name }),
    ),
  );
}

/**
 * @param {Model} model
 * @param {Configuration} answer
 */
export function showSummary(model, answer) {
  const { price, count, proposal } = answer;
  const { budgets = [], derived = {} } = proposal;
  byId("price").textContent = proposal.price === undefined ? "" : money(proposal.price);
  const range =
    price && price.from !== price.to
      ? `from ${money(price.from)}${price.to === undefined ? "" : ` to ${money(price.to)}`}`
      : "";
  const left = count === undefined ? "" : products(count);
  byId("count").textContent = [left, range].filter(Boolean).join(", ");
  byId("count").title = count ?? "";
  byId("figures").replaceChildren(
    ...budgets.map(gauge),
    ...Object.entries(derived)
      .filter(([name]) => !budgets.some((budget) => budget.name === name))
      .map(([name, value]) =>
        element(
          "div",
          {},
          element("dt", {}, name),
          element("dd", {}, measure(value, model.derived?.[name])),
        ),
      ),
  );
  const all = lines(model, answer);
  const more = all.length > MOST_LINES ? [[`and ${all.length - MOST_LINES} more`, "", ""]] : [];
  byId("quote").replaceChildren(...[...all.slice(0, MOST_LINES), ...more].map(row));
  byId("total").replaceChildren(
    ...(proposal.price === undefined ? [] : [row(["Total", "", proposal.price])]),
  );
  cueHiddenLines();
}

/**
 * Says what else a click has changed in the proposal.
 *
 * @param {State | undefined} before
 * @param {State} after
 */
export function showEffects(before, after) {
  const lines = before && after.picked ? differences(before, after, after.picked) : [];
  byId("effects").textContent = lines.length > 0 ? `Also changed: ${lines.join("; ")}` : "";
}

function cueHiddenLines() {
  const { scrollTop, clientHeight, scrollHeight } = byId("lines");
  byId("more-lines").hidden = scrollTop + clientHeight >= scrollHeight - 1;
}

byId("lines").addEventListener("scroll", cueHiddenLines);
new ResizeObserver(cueHiddenLines).observe(byId("lines"));
byId("more-lines").addEventListener("click", () =>
  byId("lines").scrollBy(0, byId("lines").clientHeight / 2),
);
