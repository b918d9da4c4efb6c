// What the page calls the model, its options and their values, and the model's colour and logo.

import { element } from "./dom.js";
import { adoptLocale, measure } from "./numbers.js";

/** @import {Model, Option} from "./service.js" */
/** @import {State} from "./state.js" */

/** The value of an option that is not there. */
export const ABSENT = "n/a";

/** A longer list of changes would not be read. */
const MOST_DIFFERENCES = 5;

/** White text has enough contrast on a colour up to this luminance, and black on any above. */
const DARK = 0.179;

/** @param {Option} option */
export const titleOf = (option) => option.title ?? option.name;

/** @param {string | number} value */
export const isNumber = (value) => /^-?\d+(\.\d+)?$/.test(String(value));

/**
 * @param {Option} option
 * @param {string | number} value
 */
export function labelOf(option, value) {
  if (option.labels && Object.hasOwn(option.labels, value)) {
    return option.labels[value];
  }
  return option.unit && isNumber(value) ? measure(String(value), option.unit) : String(value);
}

/** @type {WeakMap<Model, Set<string>>} */
const features = new WeakMap();

/**
 * Whether an option is a feature, which is there or not. The number or string of a typed feature
 * is none: it stands below that feature, in no group.
 *
 * @param {Model} model
 * @param {Option} option
 */
export function isFeature(model, option) {
  if (!features.has(model)) {
    const members = model.groups?.flatMap((group) => group.members) ?? [];
    const parents = model.options.flatMap(({ parent }) => parent ?? []);
    features.set(model, new Set([...members, ...parents]));
  }
  return Boolean(model.cnf || features.get(model)?.has(option.name));
}

/**
 * @param {Model} model
 * @param {Option} option
 * @param {string | number} value
 */
function inWords(model, option, value) {
  if (isFeature(model, option)) {
    return String(value) === "1" ? "yes" : "no";
  }
  return option.conditional && value === ABSENT ? "none" : labelOf(option, value);
}

/**
 * A choice, such as "Drive: Hand crank".
 *
 * @param {Model} model
 * @param {string} name
 * @param {string} value
 */
export function describe(model, name, value) {
  const option = model.options.find((each) => each.name === name);
  return option ? `${titleOf(option)}: ${inWords(model, option, value)}` : `${name}: ${value}`;
}

/**
 * What a proposal has in place of an earlier one.
 *
 * @param {State} before
 * @param {State} after
 * @param {string} except the name of an option that goes without saying
 */
export function differences(before, { model, answer }, except) {
  if (before.answer.status !== "SATISFIABLE" || answer.status !== "SATISFIABLE") {
    return [];
  }
  const [old, now] = [before.answer.proposal.solution, answer.proposal.solution];
  const lines = model.options
    .filter(({ name }) => name !== except && old[name] !== now[name])
    // Where an option comes or goes, the extras that are not ticked are no news.
    .filter(({ name, choice }) => !choice || old[name] === "yes" || now[name] === "yes")
    .map((option) => {
      const [was, is] = [old, now].map((own) => inWords(model, option, own[option.name]));
      const isPlain = option.choice || isFeature(model, option) || old[option.name] === ABSENT;
      return `${titleOf(option)}: ${is}${isPlain ? "" : ` instead of ${was}`}`;
    });
  const more = lines.length - MOST_DIFFERENCES;
  return more > 1 ? [...lines.slice(0, MOST_DIFFERENCES), `and ${more} more`] : lines;
}

/**
 * The values that a user can pick.
 *
 * @param {Option} option
 */
export const offered = (option) =>
  option.values.map(String).filter((value) => !option.conditional || value !== ABSENT);

/**
 * @param {Option} option
 * @param {string} value
 */
export const noteOn = (option, value) =>
  option.notes?.find((note) => note.values.some((each) => String(each) === value));

/**
 * An image of the model, which vanishes if it cannot be loaded.
 *
 * @param {string} name
 */
export function picture(name, className = "") {
  const src = `image?${new URLSearchParams({ name })}`;
  const image = element("img", { src, alt: "", class: className });
  image.addEventListener("error", () => image.remove());
  return image;
}

/**
 * Takes on the model's locale and colour, and fills a heading with its logo and title.
 *
 * @param {Model} model
 * @param {HTMLElement} heading
 */
export function adopt(model, heading) {
  const { title = model.name, logo, colour = "" } = model.settings ?? {};
  adoptLocale(model);
  const root = document.documentElement.style;
  const isColour = CSS.supports("color", colour);
  root.setProperty("--accent", isColour ? colour : "");
  root.setProperty("--on-accent", isColour && luminance(colour) > DARK ? "#000" : "");
  heading.replaceChildren(...(logo ? [picture(logo, "logo")] : []), title);
  return title;
}

/** @param {string} colour */
function luminance(colour) {
  const probe = document.body.appendChild(element("span"));
  probe.style.color = colour;
  const channels = getComputedStyle(probe).color.match(/[\d.]+/g) ?? [];
  probe.remove();
  return [0.2126, 0.7152, 0.0722]
    .map((weight, place) => weight * ((Number(channels[place]) / 255 + 0.055) / 1.055) ** 2.4)
    .reduce((sum, share) => sum + share);
}
