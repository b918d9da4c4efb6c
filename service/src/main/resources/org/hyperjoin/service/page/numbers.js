// Counts and prices come as exact decimals in text, and never pass through floating point.

/** A longer count no longer fits a line, and is shown as a power of ten. */
const MOST_DIGITS = 15;

/** Intl shows at most so many decimals. */
const MOST_DECIMALS = 20;

let locale = "en";
let currency = "";
let currencyDecimals = 0;

/** @param {import("./service.js").Model} model */
export function adoptLocale({ settings = {}, decimals }) {
  locale = settings.locale ?? "en";
  currency = settings.currency ?? "";
  currencyDecimals = decimals;
}

/** @param {string} number */
const withoutZeros = (number) => number.replace(/\.0*$|(\.\d*[1-9])0+$/, "$1");

/** @param {string} number */
const decimalsOf = (number) => Math.min(MOST_DECIMALS, (number.split(".")[1] ?? "").length);

/**
 * @param {string} number Intl takes a decimal in text exactly
 * @param {number} decimals
 * @param {Intl.NumberFormatOptions} options
 */
function parts(number, decimals, options = {}) {
  const digits = { minimumFractionDigits: decimals, maximumFractionDigits: decimals };
  return new Intl.NumberFormat(locale, { ...digits, ...options }).formatToParts(
    /** @type {any} */ (number),
  );
}

/** @param {Intl.NumberFormatPart[]} pieces */
const joined = (pieces) =>
  pieces.map(({ type, value }) => (type === "minusSign" ? "−" : value)).join("");

/**
 * A number in the model's locale, with its unit.
 *
 * @param {string} number
 */
export function measure(number, unit = "") {
  const useGrouping = !/^-?\d{4}(\.|$)/.test(number) || unit === "";
  return joined(parts(number, decimalsOf(number), { useGrouping })) + (unit && `\u00a0${unit}`);
}

/**
 * A currency that has no code is shown as the model writes it, where the locale puts one.
 *
 * @param {string} amount
 * @param {"auto" | "always"} signDisplay
 */
export function money(amount, signDisplay = "auto") {
  const code = /^[A-Z]{3}$/.test(currency) ? currency : undefined;
  const decimals = Math.max(decimalsOf(withoutZeros(amount)), currencyDecimals);
  const style = currency ? "currency" : "decimal";
  return joined(
    parts(amount, decimals, { style, currency: code ?? "USD", signDisplay }).map((part) =>
      part.type === "currency" && !code ? { ...part, value: currency } : part,
    ),
  );
}

/**
 * Whether two amounts differ in trailing zeros at most.
 *
 * @param {string | undefined} one
 * @param {string | undefined} other
 */
export function isSameAmount(one = "", other = "") {
  return withoutZeros(one) === withoutZeros(other);
}

/**
 * A change of the total with its sign, or nothing if there is none or it is not known.
 *
 * @param {string | undefined} amount
 */
export function surcharge(amount = "0") {
  return amount === "0" ? "" : money(amount, "always");
}

/** @param {string} count */
export function products(count) {
  const exponent = String(count.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  const number =
    count.length > MOST_DIGITS
      ? `${measure(`${count[0]}.${count[1]}`)} × 10${exponent}`
      : measure(count);
  return `${number} ${count === "1" ? "product" : "products"} left`;
}

/** @param {string} date as 2026-03-31 */
export function day(date) {
  return new Intl.DateTimeFormat(locale, { dateStyle: "long", timeZone: "UTC" }).format(
    new Date(date),
  );
}
