// Makes elements. Text only ever becomes text nodes, so nothing in a model can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    made.setAttribute(name, value);
  }
  made.append(...children);
  return made;
}

/**
 * @param {string} text
 * @param {() => void} action
 */
export function button(text, action, className = "") {
  const made = element("button", { type: "button", class: className }, text);
  made.addEventListener("click", action);
  return made;
}

/** @param {string} id */
export function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/** @param {string[]} lines */
export function list(lines) {
  return element("ul", {}, ...lines.map((line) => element("li", {}, line)));
}

/**
 * Makes a group of buttons one stop of the Tab key, within which the arrow keys move. They do not
 * choose, since a value that is not available opens a dialog.
 *
 * @param {HTMLButtonElement[]} all
 * @returns {(place: number) => void} says where the Tab key is to enter
 */
export function withArrowKeys(all) {
  const enterAt = (/** @type {number} */ place) =>
    all.forEach((each, own) => (each.tabIndex = own === place ? 0 : -1));
  all.forEach((each, place) => {
    each.addEventListener("focus", () => enterAt(place));
    each.addEventListener("keydown", (event) => {
      const next = {
        ArrowRight: place + 1,
        ArrowDown: place + 1,
        ArrowLeft: place - 1,
        ArrowUp: place - 1,
        Home: 0,
        End: -1,
      }[event.key];
      if (next !== undefined) {
        event.preventDefault();
        all.at(next % all.length)?.focus();
      }
    });
  });
  return (place) => {
    if (!all.some((each) => each === document.activeElement)) {
      enterAt(Math.max(0, place));
    }
  };
}

/** So many entries are drawn at a time, which keeps a click fast among thousands. */
const BATCH = 150;

/**
 * Draws the first entries, and a button for more. Returns the first that it drew.
 *
 * @template T
 * @param {HTMLElement} parent
 * @param {T[]} entries
 * @param {(entry: T) => HTMLElement} draw
 */
export function inBatches(parent, entries, draw) {
  const drawn = entries.slice(0, BATCH).map(draw);
  parent.append(...drawn);
  if (entries.length > BATCH) {
    const more = button(
      `Show more (${entries.length - BATCH} left)`,
      () => {
        more.remove();
        inBatches(parent, entries.slice(BATCH), draw).querySelector("button")?.focus();
      },
      "more",
    );
    parent.append(more);
  }
  return drawn[0];
}
