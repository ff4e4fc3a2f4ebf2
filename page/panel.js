// The parts of the page around the picture. The user's text is only ever set as text.

/** @type {(tag: string, text?: string, className?: string) => HTMLElement} */
const make = (tag, text = "", className = "") =>
    Object.assign(document.createElement(tag), {textContent: text, className});
/** @type {(text: string, onclick: () => void) => HTMLElement} */
const button = (text, onclick) => Object.assign(make("button", text), {onclick});
/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} background */
function swatch(background, className = "swatch") {
  const dot = make("span", "", className);
  dot.style.background = background;
  return dot;
}

/** @type {(plane: Plane, mark: number) => string} */
const summaryOf = (plane, mark) => plane.sizes[mark] === 0 ? counted(plane.degrees[mark], "neighbour") :
                                                             `${plane.title} · ${counted(plane.sizes[mark], "node")}`;

/**
 * A heading and a button for each item; nothing if there are none.
 * @type {(stack: Stack, title: string, items: Item[], choose: (item: Item) => void) => HTMLElement[]}
 */
function itemList(stack, title, items, choose) {
  const MOST = 200;
  const rows = items.slice(0, MOST).map((item) => {
    const plane = stack.planes[item.plane];
    const row = button(plane.names[item.mark], () => choose(item));
    row.prepend(swatch(cssColor(plane.marks[4 * item.mark + 3])));
    return row;
  });
  if (items.length > MOST) rows.push(make("p", `and ${(items.length - MOST).toLocaleString("en")} more`, "quiet"));
  return items.length === 0 ? [] : [make("h3", title), ...rows];
}

/** @type {(stack: Stack, item: Item, choose: (item: Item) => void) => HTMLElement[]} */
function detailsOf(stack, item, choose) {
  const plane = stack.planes[item.plane];
  /** @type {(index: number, marks: number[]) => Item[]} */
  const largestFirst = (index, marks) => {
    const {sizes, degrees} = stack.planes[Math.max(index, 0)];
    return marks.sort((a, b) => sizes[b] - sizes[a] || degrees[b] - degrees[a]).map((mark) => ({plane: index, mark}));
  };
  const attributes = make("dl");
  for (const {name, values} of plane.columns)
    if (values[item.mark]) attributes.append(make("dt", name), make("dd", values[item.mark]));
  const neighbours = neighboursOf(plane, item.mark);
  const partial = neighbours.length < plane.degrees[item.mark] ?
      ` (${neighbours.length} of ${plane.degrees[item.mark]} are on this page)` :
      "";
  return [
    make("h2", fullName(plane, item.mark)),
    make("p", summaryOf(plane, item.mark), "quiet"),
    attributes,
    ...itemList(stack, "Belongs to", chainOf(stack, item).slice(1), choose),
    ...itemList(stack, "Members", largestFirst(item.plane - 1, childrenOf(stack, item)), choose),
    ...itemList(stack, `Neighbours${partial}`, largestFirst(item.plane, neighbours), choose),
  ];
}

/** @type {(stack: Stack) => HTMLElement[]} */
const legendOf = (stack) => stack.legend.flatMap(({title, swatches, ramp, low, high}) => {
  const rows = swatches.map(([label, color]) => {
    const row = make("p", label);
    row.prepend(swatch(cssColor(color)));
    return row;
  });
  const scale = make("p");
  if (ramp.length > 0)
    scale.append(low, swatch(`linear-gradient(to right, ${ramp.map(cssColor).join()})`, "ramp"), high);
  return [make("h3", title), ...rows, scale];
});
