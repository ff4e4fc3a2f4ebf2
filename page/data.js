// Reading the embedded stack, and questions about its marks.

const NONE = 0xffffffff;

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @type {(x: number, low: number, high: number) => number} */
const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
/** @type {(a: number, b: number, t: number) => number} */
const lerp = (a, b, t) => a + (b - a) * t;
/** @type {(low: number, high: number, x: number) => number} */
const smoothStep = (low, high, x) => {
  const t = clamp((x - low) / (high - low), 0, 1);
  return t * t * (3 - 2 * t);
};
// A colour is four bytes, with red in the lowest.
/** @type {(color: number, opacity: number) => number} */
const withOpacity = (color, opacity) => ((color & 0xffffff) | (Math.round(255 * clamp(opacity, 0, 1)) << 24)) >>> 0;
/** @type {(color: number) => number[]} */
const channels = (color) => [color & 255, (color >> 8) & 255, (color >> 16) & 255];
/** @type {(color: number) => string} */
const cssColor = (color) => `rgb(${channels(color).join()})`;

/**
 * The data is the length of a JSON text, that text, and the arrays that it refers to.
 * @returns {Promise<Stack>}
 */
async function loadStack() {
  const packed = Uint8Array.from(atob(element("data").textContent || ""), (letter) => letter.charCodeAt(0));
  const unpacker = new DecompressionStream("deflate");
  const writer = unpacker.writable.getWriter();
  writer.write(packed);
  writer.close();
  const parts = [];
  const reader = unpacker.readable.getReader();
  for (let part = await reader.read(); !part.done; part = await reader.read()) parts.push(part.value);
  const bytes = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);

  const length = new DataView(bytes.buffer).getUint32(0, true);
  /** @type {Stack} */
  const stack = JSON.parse(
      new TextDecoder().decode(bytes.subarray(4, 4 + length)),
      (_, value) => value && value.wordsAt !== undefined ?
          new (value.floats ? Float32Array : Uint32Array)(bytes.buffer, 4 + length + 4 * value.wordsAt, value.count) :
          value,
  );
  for (const plane of stack.planes)
    plane.places = new Float32Array(plane.marks.buffer, plane.marks.byteOffset, plane.marks.length);
  return stack;
}

/** @type {(plane: Plane, mark: number) => Point} */
const placeOf = (plane, mark) => [plane.places[4 * mark], plane.places[4 * mark + 1]];
/** @type {(plane: Plane, mark: number) => number} */
const spacingOf = (plane, mark) => plane.chunks[8 * (mark >> 6) + 4];
/** @type {(plane: Plane, mark: number) => string} */
const fullName = (plane, mark) => plane.fullNames[mark] || plane.names[mark];

/** @type {(plane: Plane, mark: number) => number[]} */
function neighboursOf(plane, mark) {
  const found = [];
  for (let at = 0; at < plane.links.length; ++at)
    if (plane.links[at] === mark) found.push(plane.links[at ^ 1]);
  return found;
}

/** @type {(stack: Stack, item: Item) => number[]} */
function childrenOf(stack, item) {
  /** @type {number[]} */
  const found = [];
  if (item.plane > 0)
    stack.planes[item.plane - 1].parents.forEach((parent, mark) => parent === item.mark && found.push(mark));
  return found;
}

/**
 * The item and those that hold it, rising.
 * @type {(stack: Stack, item: Item) => Item[]}
 */
function chainOf(stack, item) {
  const mark = stack.planes[item.plane].parents[item.mark];
  return [item, ...(mark === NONE ? [] : chainOf(stack, {plane: item.plane + 1, mark}))];
}

/** @type {(plane: Plane, point: Point) => number} */
function nearestMark(plane, [x, y]) {
  let best = 0;
  let least = Infinity;
  for (let at = 0; at < plane.places.length; at += 4) {
    const square = (plane.places[at] - x) ** 2 + (plane.places[at + 1] - y) ** 2;
    if (square < least) [best, least] = [at / 4, square];
  }
  return best;
}

/**
 * The items whose name or attributes contain the text, by the rules of src/pipeline/search.cpp. The best come first.
 * @type {(stack: Stack, text: string) => Item[]}
 */
function search(stack, text) {
  /** @type {(words: string) => string} */
  const plain = (words) => words.normalize("NFD")
                               .replace(/\p{M}/gu, "")
                               .replace(/[_\p{Pd}]/gu, " ")
                               .replace(/[‘’ʼ]/g, "'")
                               .toLowerCase();
  const wanted = plain(text);
  /** @type {(Item & {rank: number})[]} */
  const found = [];
  stack.planes.forEach(
      (plane, index) => plane.names.forEach((name, mark) => {
        if (index > 0 && plane.sizes[mark] === 0) return;
        const inColumn = () => plane.columns.some((column) => plain(column.values[mark]).includes(wanted));
        const fit = plain(name) === wanted                ? 0 :
            plain(fullName(plane, mark)).includes(wanted) ? 1 :
            inColumn()                                    ? 2 :
                                                            -1;
        if (fit >= 0) found.push({plane: index, mark, rank: fit + 1 / (2 + plane.degrees[mark])});
      }),
  );
  return found.sort((a, b) => a.rank - b.rank);
}
