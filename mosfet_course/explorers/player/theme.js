// Frames hold the colours for a white page. On a dark one, each keeps its hue and swaps light for
// dark, so that whatever stood out from its ground still does.

/**
 * `ink` colours lines and lettering, and `wash` areas.
 * @typedef {{ name: string, ink: (color: string) => string, wash: (color: string) => string }} Theme
 */

const same = (/** @type {string} */ color) => color;
const MOST_COLORS = 2000; // a slider may set a colour

/** @type {Theme} */
export const LIGHT = { name: "light", ink: same, wash: same };

/**
 * The theme of the page around this element, judged by the colour of its text.
 * @param {Element} element
 * @returns {Theme}
 */
export function themeOf(element) {
  const style = getComputedStyle(element);
  if (toOklab(channels(style.color))[0] < 0.7) return LIGHT;
  const ground = toOklab(channels(style.backgroundColor));
  return {
    name: style.backgroundColor,
    ink: remembered((color) => darkened(color, ground, true)),
    wash: remembered((color) => darkened(color, ground, false)),
  };
}

/** @param {(color: string) => string} convert */
function remembered(convert) {
  /** @type {Map<string, string>} */
  const known = new Map();
  return (/** @type {string} */ color) => {
    if (known.size > MOST_COLORS) known.clear();
    if (!known.has(color)) known.set(color, convert(color));
    return known.get(color) ?? color;
  };
}

/**
 * @param {string} color
 * @param {number[]} ground
 * @param {boolean} ink A strong ink such as orange stays bright. Yellow, a ground for black, does not.
 */
function darkened(color, ground, ink) {
  const [light, a, b] = toOklab(channels(color));
  const depth = Math.min(1, Math.max(0, (1 - light) / 0.78)) ** 0.72;
  // Yellow is nearly as light as white, and stands out by its colour, which needs some light.
  const swapped = ground[0] + Math.max((0.93 - ground[0]) * depth, 1.9 * Math.hypot(a, b));
  const strong =
    ink && light < 0.86 ? Math.min(1, Math.max(0, (Math.hypot(a, b) - 0.06) / 0.05)) : 0;
  const lightness = swapped + strong * Math.max(0, Math.max(light, 0.7) - swapped);
  const rgb = fromOklab([lightness, a + ground[1] * (1 - depth), b + ground[2] * (1 - depth)]);
  return `#${rgb.map((part) => part.toString(16).padStart(2, "0")).join("")}${color.slice(7)}`;
}

/**
 * Red, green and blue, 0 to 255, of "#rrggbb" or "rgb(r, g, b)".
 * @param {string} color
 */
export function channels(color) {
  if (color[0] === "#") return [1, 3, 5].map((at) => Number.parseInt(color.slice(at, at + 2), 16));
  return (color.match(/[\d.]+/g) ?? [0, 0, 0]).slice(0, 3).map(Number);
}

/** @param {number[]} rgb */
function toOklab(rgb) {
  const [r, g, b] = rgb.map((v) => (v > 10 ? ((v / 255 + 0.055) / 1.055) ** 2.4 : v / 3294.6));
  const l = Math.cbrt(0.41222 * r + 0.53633 * g + 0.05145 * b);
  const m = Math.cbrt(0.2119 * r + 0.6807 * g + 0.1074 * b);
  const s = Math.cbrt(0.0883 * r + 0.28172 * g + 0.62998 * b);
  return [
    0.21045 * l + 0.79362 * m - 0.00407 * s,
    1.978 * l - 2.42859 * m + 0.45059 * s,
    0.0259 * l + 0.78277 * m - 0.80867 * s,
  ];
}

/** @param {number[]} lab */
function fromOklab([light, a, b]) {
  const l = (light + 0.39634 * a + 0.2158 * b) ** 3;
  const m = (light - 0.10556 * a - 0.06385 * b) ** 3;
  const s = (light - 0.08948 * a - 1.29149 * b) ** 3;
  return [
    4.07674 * l - 3.30771 * m + 0.23097 * s,
    -1.26844 * l + 2.60976 * m - 0.34132 * s,
    -0.0042 * l - 0.70342 * m + 1.70762 * s,
  ]
    .map((v) => (v > 0.00313 ? 255 * (1.055 * v ** (1 / 2.4) - 0.055) : 3294.6 * v))
    .map((v) => Math.round(Math.min(255, Math.max(0, v))));
}
