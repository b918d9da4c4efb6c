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
 * What one price adds to another, with its sign, or nothing if they are equal.
 *
 * @param {string | undefined} price
 * @param {string | undefined} base
 */
export function surcharge(price, base) {
  if (price === undefined || base === undefined) {
    return "";
  }
  const decimals = Math.max(...[price, base].map((amount) => (amount.split(".")[1] ?? "").length));
  const [high, low] = [price, base].map((amount) => {
    const [whole, part = ""] = amount.split(".");
    return BigInt(whole + part.padEnd(decimals, "0"));
  });
  const digits = String(high < low ? low - high : high - low).padStart(decimals + 1, "0");
  const amount = decimals > 0 ? `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}` : digits;
  return high === low ? "" : (high < low ? "−" : "+") + money(amount);
}
