// The control of one option: buttons, ticks, a measurement or a list. An amount on any of them is
// what the total changes by when it is picked.

import { button, element, withArrowKeys } from "./dom.js";
import { measurement } from "./measure.js";
import { surcharge } from "./numbers.js";
import { outlooks } from "./service.js";
import { isNumber, labelOf, noteOn, offered, picture, titleOf } from "./wording.js";

/** @import {Configuration, Option, Outlook} from "./service.js" */
/** @import {Outcome} from "./steps.js" */

/**
 * @typedef {object} Manner
 * @property {string} [run] names a run of key presses, which is one step for Undo
 * @property {boolean} [isQuiet] whether a value that is not available opens no dialog
 * @typedef {(option: Option, value: string | null, manner?: Manner) => Promise<Outcome>} Pick hears a wish, or null to lift the choice
 * @typedef {{point: () => boolean, drop: () => void}} Draft a number that was typed and not taken
 * @typedef {{node: HTMLElement, show: (answer: Configuration) => void, draft?: Draft}} Control
 */

/** More numbers than this are easier to slide through than to read. */
const MOST_NUMBER_BUTTONS = 12;

/** More buttons than this would fill a phone's screen. */
const MOST_BUTTONS = 30;

/** A longer list is no easier to use than a field. */
const MOST_CODES = 500;

const TIPS = {
  blocked: "Not available. Click to see why.",
  forced: "The only value left",
  chosen: "",
  open: "",
};

/**
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
export function control(option, pick) {
  const values = offered(option);
  const isMeasured = values.every((value) => {
    const label = labelOf(option, value);
    return isNumber(value) && label.replace(/\D/g, "").startsWith(value.replace(/\D/g, ""));
  });
  // Outside a product, numbers that count up from 0 are mostly codes, and have no order to slide along.
  const coded = !option.declared && values.length <= MOST_CODES && values.includes("0");
  const isLong = values.length > MOST_CODES && values.every(isNumber);
  if ((isMeasured || isLong) && !coded && values.length > MOST_NUMBER_BUTTONS) {
    return measurement(option, pick);
  }
  return values.length > MOST_BUTTONS
    ? dropDown(option, pick)
    : buttons(
        option,
        values.map((value) => [value, labelOf(option, value)]),
        pick,
      );
}

/**
 * A button with a value's image, label and description.
 *
 * @param {Option} option
 * @param {string} value
 * @param {string} label
 * @param {() => void} action
 */
function tile(option, value, label, action) {
  const note = noteOn(option, value);
  const price = element("small", { class: "change" });
  const node = button("", action);
  node.dataset.value = value;
  node.append(
    ...(note?.image ? [picture(note.image)] : []),
    element("span", { class: "name" }, label, price),
    ...(note?.description ? [element("small", { class: "about" }, note.description)] : []),
  );
  return {
    node,
    /**
     * @param {Outlook["state"]} state
     * @param {boolean} isProposed
     * @param {string} change
     */
    show(state, isProposed, change) {
      node.className = `value ${state}${isProposed ? " proposed" : ""}`;
      node.title = TIPS[state];
      price.textContent = change;
    },
  };
}

/**
 * @param {string} title
 * @param {HTMLElement} next gets the focus
 * @param {() => void} action
 */
function clearButton(title, next, action) {
  const clear = button(
    "×",
    () => {
      next.focus();
      action();
    },
    "clear",
  );
  clear.title = "Leave this to us";
  clear.setAttribute("aria-label", `Clear ${title}`);
  return clear;
}

/**
 * Yes and No for a feature.
 *
 * @param {Option} feature
 * @param {Pick} pick
 */
export function toggle(feature, pick) {
  const made = buttons(
    feature,
    [
      ["1", "Yes"],
      ["0", "No"],
    ],
    pick,
  );
  made.node.classList.add("toggle");
  return made;
}

/**
 * @param {Option} option
 * @param {string[][]} values each with its label
 * @param {Pick} pick
 * @returns {Control}
 */
function buttons(option, values, pick) {
  const all = values.map(([value, label]) => tile(option, value, label, () => pick(option, value)));
  const nodes = all.map(({ node }) => node);
  const enterAt = withArrowKeys(nodes);
  const clear = clearButton(titleOf(option), nodes[0], () => pick(option, null));
  return {
    node: element(
      "div",
      {
        class: option.notes ? "values cards" : "values",
        role: "group",
        "aria-label": titleOf(option),
        "data-option": option.name,
      },
      ...nodes,
      clear,
    ),
    show(answer) {
      const outlookOf = outlooks(answer, option);
      const proposed = String(answer.proposal.solution[option.name]);
      values.forEach(([value], place) => {
        const { state, change } = outlookOf(value);
        all[place].show(state, value === proposed, surcharge(change));
        nodes[place].setAttribute("aria-pressed", String(state === "chosen"));
      });
      enterAt(values.findIndex(([value]) => value === proposed));
      clear.disabled = outlookOf(proposed).state !== "chosen";
    },
  };
}

/**
 * The values of a multiple choice. A click takes one in or out of the proposal.
 *
 * @param {string} title
 * @param {Option[]} members
 * @param {Pick} pick
 * @returns {Control}
 */
export function ticks(title, members, pick) {
  const all = members.map((member) => {
    const made = tile(member, "yes", titleOf(member), () =>
      pick(member, made.node.getAttribute("aria-checked") === "true" ? "no" : "yes"),
    );
    made.node.setAttribute("role", "checkbox");
    made.node.dataset.member = member.name;
    return made;
  });
  const enterAt = withArrowKeys(all.map(({ node }) => node));
  const cards = members.some((member) => member.notes) ? " cards" : "";
  return {
    node: element(
      "div",
      { class: `values ticks${cards}`, role: "group", "aria-label": title },
      ...all.map(({ node }) => node),
    ),
    show(answer) {
      members.forEach((member, place) => {
        const outlookOf = outlooks(answer, member);
        const isIn = answer.proposal.solution[member.name] === "yes";
        const change = surcharge(outlookOf(isIn ? "no" : "yes").change);
        all[place].show(
          outlookOf("yes").state,
          isIn,
          isIn && change ? `Remove: ${change}` : change,
        );
        all[place].node.setAttribute("aria-checked", String(isIn));
      });
      enterAt(0);
    },
  };
}

/**
 * @param {Option} option
 * @param {Pick} pick
 * @returns {Control}
 */
function dropDown(option, pick) {
  const values = offered(option);
  const entries = values.map(() => element("option"));
  const none = element("option");
  const select = element("select", { "aria-label": titleOf(option) }, none, ...entries);
  const about = element("small", { class: "hint" });
  let chosen = 0;
  select.addEventListener("change", async () => {
    await pick(option, values[select.selectedIndex - 1] ?? null);
    select.selectedIndex = chosen;
  });
  return {
    node: element("div", { class: "values", "data-option": option.name }, select, about),
    show(answer) {
      const all = values.map(outlooks(answer, option));
      const proposed = String(answer.proposal.solution[option.name]);
      const note = noteOn(option, proposed);
      none.text = `No choice (proposed: ${labelOf(option, proposed)})`;
      all.forEach(({ state, change }, place) => {
        entries[place].text =
          `${labelOf(option, values[place])} ${state === "blocked" ? "(not available)" : surcharge(change)}`;
      });
      chosen = 1 + all.findIndex(({ state }) => state === "chosen");
      select.selectedIndex = chosen;
      select.className = select.selectedIndex > 0 ? "chosen" : "";
      about.replaceChildren(...(note?.image ? [picture(note.image)] : []), note?.description ?? "");
    },
  };
}
