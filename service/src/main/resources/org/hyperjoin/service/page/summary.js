// The side of the page: the total, the budgets, the derived numbers and the proposal.

import { byId, element } from "./dom.js";
import { measure, money, products } from "./numbers.js";
import { ABSENT, labelOf, titleOf } from "./wording.js";

/** @import {Budget, Configuration, Model, Option} from "./service.js" */

/** The page shows so many lines of a proposal. The quote has all. */
const MOST_LINES = 300;

/**
 * What a line says of an option, or nothing if the product does not have it.
 *
 * @param {Option} option
 * @param {string | number} value
 * @param {boolean} isFeature
 */
function words(option, value, isFeature) {
  if (option.choice) {
    return value === "yes" && [option.choice.title || option.choice.name, titleOf(option)];
  }
  if (isFeature) {
    return value === 1 && [option.name, ""];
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
  const isTree = model.options.some((option) => option.parent !== undefined);
  const prices = new Map(proposal.items?.map(({ item, price }) => [item, price]));
  const spoken = new Map();
  const own = model.options.flatMap((option) => {
    const item = `${option.name} = ${proposal.solution[option.name]}`;
    const said = words(option, proposal.solution[option.name], isTree);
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
    element("dd", {}, `${measure(used)} of ${measure(limit, unit)}`),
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
}
