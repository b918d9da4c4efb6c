// A slider with a field, for an option with many numbers. A typed number is never changed: if it is
// not possible, the user hears what is, and picks.

import { button, element } from "./dom.js";
import { measure, surcharge } from "./numbers.js";
import { outlooks } from "./service.js";
import { labelOf, noteOn, offered, titleOf } from "./wording.js";

/** @import {Control, Pick} from "./controls.js" */
/** @import {Option, Outlook} from "./service.js" */

/**
 * The step between some numbers, if they all have the same.
 *
 * @param {string[]} values in ascending order
 */
function stepOf(values) {
  const steps = new Set(
    values.slice(1).map((value, place) => (Number(value) - Number(values[place])).toPrecision(9)),
  );
  return steps.size === 1 ? String(Number([...steps][0])) : undefined;
}

/**
 * @param {Option} option
 * @param {string[]} live
 */
function possible(option, live) {
  if (live.length < 2) {
    return live.length === 0 ? "" : `Only ${labelOf(option, live[0])} is possible.`;
  }
  const step = stepOf(live);
  const steps = step === "1" ? "" : step ? `, in steps of ${measure(step)}` : ", with gaps";
  return `Possible from ${labelOf(option, live[0])} to ${labelOf(option, live[live.length - 1])}${steps}.`;
}

/**
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
export function measurement(option, pick) {
  const values = offered(option).sort((one, other) => Number(one) - Number(other));
  const named = { "aria-label": titleOf(option) };
  const range = element("input", { type: "range", max: String(values.length - 1), ...named });
  const field = element("input", {
    type: "number",
    min: values[0],
    max: values[values.length - 1],
    step: stepOf(values) ?? "any",
    ...named,
  });
  const choose = (/** @type {string | null} */ value) => {
    field.focus();
    offer();
    pick(option, value);
  };
  const clear = button("×", () => choose(null), "clear");
  clear.title = "Leave this to us";
  clear.setAttribute("aria-label", `Clear ${titleOf(option)}`);
  const hint = element("small", { class: "hint" });
  const advice = element("div", { class: "advice", role: "status" });

  /** @type {(value: string) => Outlook} */
  let outlookOf = () => ({ state: "open" });
  let live = values;
  const withChange = (/** @type {string} */ value) =>
    `${labelOf(option, value)} (${surcharge(outlookOf(value).change)})`.replace(" ()", "");

  /** @param {(Node | string)[]} content */
  function offer(...content) {
    advice.replaceChildren(...content);
    field.setAttribute("aria-invalid", String(content.length > 0));
  }

  function takeTyped() {
    const typed = field.valueAsNumber;
    const declared = values.find((value) => Number(value) === typed);
    if ((field.value === "" && !field.validity.badInput) || live.includes(declared ?? "")) {
      offer();
      return pick(option, declared ?? null);
    }
    const nearest = [
      live.filter((value) => Number(value) < typed).at(-1),
      live.find((value) => Number(value) > typed),
    ].filter((value) => value !== undefined);
    const what = Number.isNaN(typed) ? "This" : `${field.value} ${option.unit ?? ""}`.trim();
    offer(
      `${what} ${declared ? "does not fit your choices" : "is not on offer"}. `,
      ...nearest.map((value) => button(`Take ${withChange(value)}`, () => choose(value))),
      ...(declared ? [button("Why not?", () => choose(declared))] : []),
    );
  }

  range.addEventListener("input", () => {
    const value = values[range.valueAsNumber];
    field.value = value;
    offer();
    hint.textContent = `${withChange(value)}${live.includes(value) ? "" : " is not available"}`;
  });
  range.addEventListener("change", () => pick(option, values[range.valueAsNumber]));
  field.addEventListener("change", takeTyped);
  return {
    node: element(
      "div",
      { class: "values", "data-option": option.name },
      range,
      element("span", { class: "field" }, field, option.unit ?? ""),
      clear,
      hint,
      advice,
    ),
    show(answer) {
      outlookOf = outlooks(answer, option);
      live = values.filter((value) => outlookOf(value).state !== "blocked");
      const proposed = String(answer.proposal.solution[option.name]);
      const isChosen = outlookOf(proposed).state === "chosen";
      // An answer that only adds a count must not overwrite what is being typed.
      const shown = `${proposed} ${isChosen} ${live.length}`;
      if (field.dataset.shown !== shown || document.activeElement !== field) {
        field.value = isChosen ? proposed : "";
        offer();
      }
      field.dataset.shown = shown;
      range.valueAsNumber = Math.max(0, values.indexOf(proposed));
      range.setAttribute("aria-valuetext", labelOf(option, proposed));
      field.placeholder = proposed;
      field.className = isChosen ? "chosen" : "";
      clear.disabled = !isChosen;
      hint.textContent = `${noteOn(option, proposed)?.description ?? ""} ${possible(option, live)}`;
    },
  };
}
