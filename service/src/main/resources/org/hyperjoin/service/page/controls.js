// The control of one option: buttons, a slider with a field, or a list.

import { button, element } from "./dom.js";
import { surcharge } from "./numbers.js";
import { labelOf, outlooks } from "./service.js";

/** @import {Configuration, Option} from "./service.js" */

/**
 * @typedef {(option: Option, value: string | null) => void} Pick hears a wish, or null to lift the choice
 * @typedef {{node: HTMLElement, show: (answer: Configuration) => void}} Control
 */

/** More numbers than this are easier to slide through than to read. */
const MOST_NUMBER_BUTTONS = 12;

/** More buttons than this would fill a phone's screen. */
const MOST_BUTTONS = 30;

/** A longer list is no easier to use than a field. */
const MOST_CODES = 500;

/**
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
export function control(option, pick) {
  const numeric =
    !option.labels && option.values.every((value) => /^-?\d+(\.\d+)?$/.test(String(value)));
  // Outside a product, numbers that count up from 0 are mostly codes, and have no order to slide along.
  const coded = !option.declared && option.values.length <= MOST_CODES && option.values.includes(0);
  if (numeric && !coded && option.values.length > MOST_NUMBER_BUTTONS) {
    return slider(option, pick);
  }
  return option.values.length > MOST_BUTTONS
    ? dropDown(option, pick)
    : buttons(
        option,
        option.values.map((value) => [String(value), labelOf(option, value)]),
        pick,
      );
}

/**
 * Choosing a chosen value again lifts the choice.
 *
 * @param {Option} option
 * @param {string[][]} values each with its label
 * @param {Pick} pick
 * @returns {Control}
 */
export function buttons(option, values, pick) {
  const all = values.map(([value, label]) => {
    const node = button(label, () =>
      pick(option, node.classList.contains("chosen") ? null : value),
    );
    const price = node.appendChild(element("small"));
    node.dataset.value = value;
    return { value, node, price };
  });
  return {
    node: element(
      "div",
      { class: "values", role: "group", "aria-label": option.name, "data-option": option.name },
      ...all.map(({ node }) => node),
    ),
    show(answer) {
      const outlookOf = outlooks(answer, option);
      for (const { value, node, price } of all) {
        const { state, extra } = outlookOf(value);
        node.className = `value ${state}`;
        node.classList.toggle("proposed", String(answer.proposal.solution[option.name]) === value);
        node.setAttribute("aria-pressed", String(state === "chosen"));
        node.title = {
          blocked: "Not available. Click to see why.",
          forced: "The only value left",
          chosen: "",
          open: "",
        }[state];
        price.textContent = surcharge(extra);
      }
    },
  };
}

/**
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
function dropDown(option, pick) {
  const entries = option.values.map(() => element("option"));
  const none = element("option");
  const select = element("select", { "aria-label": option.name }, none, ...entries);
  select.addEventListener("change", () =>
    pick(
      option,
      select.selectedIndex === 0 ? null : String(option.values[select.selectedIndex - 1]),
    ),
  );
  return {
    node: element("div", { class: "values", "data-option": option.name }, select),
    show(answer) {
      const all = option.values.map(outlooks(answer, option));
      none.text = `No choice (proposed: ${labelOf(option, answer.proposal.solution[option.name])})`;
      all.forEach(({ state, extra }, place) => {
        entries[place].text =
          `${labelOf(option, option.values[place])} ${state === "blocked" ? "(not available)" : surcharge(extra)}`;
      });
      select.selectedIndex = 1 + all.findIndex(({ state }) => state === "chosen");
      select.className = select.selectedIndex > 0 ? "chosen" : "";
    },
  };
}

/**
 * A typed number goes to the nearest that is declared.
 *
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
function slider(option, pick) {
  const values = option.values.map(String).sort((one, other) => Number(one) - Number(other));
  const range = element("input", {
    type: "range",
    min: "0",
    max: String(values.length - 1),
    "aria-label": option.name,
  });
  const steps = new Set(
    values.slice(1).map((value, place) => (Number(value) - Number(values[place])).toPrecision(9)),
  );
  const field = element("input", {
    type: "number",
    min: values[0],
    max: values[values.length - 1],
    step: steps.size === 1 ? [...steps][0] : "any",
    "aria-label": option.name,
  });
  const clear = button("Clear", () => {
    field.focus();
    pick(option, null);
  });
  const hint = element("small", { class: "hint" });
  range.addEventListener("input", () => {
    field.value = values[range.valueAsNumber];
  });
  range.addEventListener("change", () => pick(option, values[range.valueAsNumber]));
  field.addEventListener("change", () => {
    const gap = (/** @type {string} */ value) => Math.abs(Number(value) - field.valueAsNumber);
    pick(
      option,
      field.value === ""
        ? null
        : values.reduce((best, value) => (gap(value) < gap(best) ? value : best)),
    );
  });
  return {
    node: element(
      "div",
      { class: "values", "data-option": option.name },
      range,
      field,
      clear,
      hint,
    ),
    show(answer) {
      const outlookOf = outlooks(answer, option);
      const proposed = String(answer.proposal.solution[option.name]);
      const isChosen = outlookOf(proposed).state === "chosen";
      const live = values.filter((value) => outlookOf(value).state !== "blocked");
      const gaps = values.indexOf(live[live.length - 1]) - values.indexOf(live[0]) >= live.length;
      range.valueAsNumber = values.indexOf(proposed);
      range.setAttribute("aria-valuetext", proposed);
      field.value = isChosen ? proposed : "";
      field.placeholder = proposed;
      field.className = isChosen ? "chosen" : "";
      clear.disabled = !isChosen;
      hint.textContent =
        (live.length === 1
          ? `Only ${live[0]} is possible`
          : `Possible from ${live[0]} to ${live[live.length - 1]}${gaps ? ", with gaps" : ""}`) +
        ` ${surcharge(outlookOf(proposed).extra)}`;
    },
  };
}
