// What the page calls the model, its options and their values, and the model's colour and logo.

import { element } from "./dom.js";
import { adoptLocale, measure } from "./numbers.js";

/** @import {Model, Option} from "./service.js" */

/** The value of an option that is not there. */
export const ABSENT = "n/a";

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
