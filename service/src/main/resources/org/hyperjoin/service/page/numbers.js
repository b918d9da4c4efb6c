// Counts and prices come as exact decimals in text, and never pass through floating point.

/** A longer count no longer fits a line, and is shown as a power of ten. */
const MOST_DIGITS = 15;

/** @param {string} amount */
export function money(amount) {
  return amount.replace(/\d+/, (whole) => BigInt(whole).toLocaleString("en")).replace("-", "−");
}

/** @param {string} count */
export function products(count) {
  const exponent = String(count.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(digit)]);
  const number =
    count.length > MOST_DIGITS ? `${count[0]}.${count[1]} × 10${exponent}` : money(count);
  return `${number} ${count === "1" ? "product" : "products"} left`;
}

/**
 * A difference with its sign, or nothing if it is 0.
 *
 * @param {string | undefined} amount
 */
export function surcharge(amount = "0") {
  const cents = amount.replace(/\.\d$/, "$&0");
  return amount === "0" ? "" : (amount.startsWith("-") ? "" : "+") + money(cents);
}
