// The words on the planes, and what is under the pointer.

const FONT = "Inter, 'Noto Sans', system-ui, sans-serif";

/**
 * Calls `visit` for each mark of a plane that is in view.
 * @param {Stack} stack @param {PlaneView} view @param {Point} size
 * @param {(mark: number, x: number, y: number, radius: number, scale: number) => void} visit
 */
function forEachMarkInView(stack, {plane, matrix: m, focal, areaScale}, [width, height], visit) {
  const largest = stack.style.kLargestMarkRadius;
  for (let mark = 0; mark < plane.names.length; ++mark) {
    const mapX = plane.places[4 * mark];
    const mapY = plane.places[4 * mark + 1];
    const depth = m[2] * mapX + m[5] * mapY + m[8];
    const x = (m[0] * mapX + m[3] * mapY + m[6]) / depth;
    const y = (m[1] * mapX + m[4] * mapY + m[7]) / depth;
    if (depth < NEAREST || x < 0 || y < 0 || x > width || y > height) continue;
    const pixels = (plane.places[4 * mark + 2] * focal) / depth;
    visit(mark, x, y, (pixels * largest) / (largest + pixels), areaScale / (depth * Math.sqrt(depth)));
  }
}

/** @type {(stack: Stack, views: PlaneView[], size: Point, pixel: Point, slack: number) => Item | null} */
function itemAt(stack, views, size, pixel, slack) {
  /** @type {Item | null} */
  let best = null;
  let least = slack;
  views.forEach((view, plane) => {
    if (view.presence <= 0.5) return;
    forEachMarkInView(stack, view, size, (mark, x, y, radius) => {
      const distance = Math.hypot(x - pixel[0], y - pixel[1]);
      const miss = distance < radius ? distance / radius - 1 : distance - radius;
      if (miss <= least) [best, least] = [{plane, mark}, miss];
    });
  });
  return best;
}

/** Labels never overlap, the important ones win, and one that shows is slow to give way. */
class Labels {
  /** @param {CanvasRenderingContext2D} context @param {Stack} stack */
  constructor(context, stack) {
    this.context = context;
    this.stack = stack;
    /**
     * The side of its mark that each label had in the last frame.
     * @type {Map<string, number>}
     */
    this.sides = new Map();
    /** @type {number[][]} */
    this.taken = [];
  }

  /** @param {string} text @param {number} x @param {number} y @param {number} color */
  write(text, x, y, color) {
    this.context.fillStyle = cssColor(color);
    this.context.strokeText(text, x, y);
    this.context.fillText(text, x, y);
  }

  /** @param {Camera} camera @param {PlaneView[]} views @param {Highlight | null} highlight */
  draw(camera, views, highlight) {
    const {context, stack} = this;
    const scale = context.canvas.width / camera.size[0];
    context.setTransform(scale, 0, 0, scale, 0, 0);
    context.clearRect(0, 0, ...camera.size);
    Object.assign(
        context,
        {textBaseline: "top", lineJoin: "round", lineWidth: 3.4, strokeStyle: cssColor(stack.colors.background)});
    this.taken = [];
    if (camera.planeInUse < 0) views.forEach((view) => this.caption(camera, view));

    /** @type {{index: number, mark: number, x: number, y: number, radius: number, merit: number, emphasis: number}[]} */
    const candidates = [];
    const byEmphasis = [1, stack.style.kMemberMerit, stack.style.kNeighbourMerit, 1e6];
    views.forEach((view, index) => {
      if (view.presence < 0.05) return;
      const few =
          1 + stack.style.kFewLabelsGain * (1 - smoothStep(25, index === 0 ? 170 : 70, view.plane.names.length));
      forEachMarkInView(stack, view, camera.size, (mark, x, y, radius, perUnit) => {
        const emphasis = highlight ? highlight.emphases[index][mark] : 0;
        let merit = ((view.plane.rooms[mark] * perUnit * few) / stack.style.kRoomPerLabel) * byEmphasis[emphasis];
        if (merit > 0.8 && this.sides.has(`${index} ${mark}`)) merit *= 1.25;
        if (merit >= 1) candidates.push({index, mark, x, y, radius, merit, emphasis});
      });
    });
    const sides = new Map();
    for (const {index, mark, x, y, radius, emphasis} of candidates.sort((a, b) => b.merit - a.merit).slice(0, 400)) {
      const name = Array.from(views[index].plane.names[mark]);
      const text = name.length > 32 ? `${name.slice(0, 30).join("")}…` : name.join("");
      const strong =
          emphasis === SUBJECT || (index > 0 && index === camera.top && views[index].plane.names.length <= 60);
      context.font = `${strong ? "600 13.5px" : "12px"} ${FONT}`;
      const width = context.measureText(text).width;
      const gap = radius + (emphasis === SUBJECT ? 7 : 3);
      const corners =
          [[x - width / 2, y - gap - 14], [x - width / 2, y + gap], [x + gap + 1, y - 7], [x - gap - width - 1, y - 7]];
      const key = `${index} ${mark}`;
      const side = [this.sides.get(key) || 0, 0, 1, 2, 3].find((at) => this.isFree(corners[at], width, camera.size));
      if (side === undefined) continue;
      const [left, top] = corners[side];
      sides.set(key, side);
      this.taken.push([left, top, left + width, top + 14]);
      context.globalAlpha = views[index].presence * (highlight && emphasis === 0 ? 1 - highlight.dimming : 1);
      this.write(text, left, top, stack.colors.text);
    }
    context.globalAlpha = 1;
    this.sides = sides;
  }

  /** @param {number[]} corner @param {number} width @param {Point} size */
  isFree([left, top], width, size) {
    const inside = left >= 0 && top >= 0 && left + width <= size[0] && top + 14 <= size[1];
    return inside &&
        !this.taken.some(
            (box) => left < box[2] + 6 && left + width + 6 > box[0] && top < box[3] + 2 && top + 16 > box[1]);
  }

  /**
   * Left of the plane, if there is room.
   * @param {Camera} camera @param {PlaneView} view
   */
  caption(camera, {plane, matrix}) {
    const rim = camera.outline.map((point) => toScreen(matrix, point) || [Infinity, 0]);
    const [rimX, rimY] = rim.reduce((best, pixel) => (pixel[0] < best[0] ? pixel : best));
    const lines = [plane.title, ...plane.counts];
    const [left, top] = [rimX - 125, rimY - 8.5 * lines.length];
    if (left < 0) return;
    this.taken.push([left, top, left + 110, top + 17 * lines.length]);
    lines.forEach((line, at) => {
      this.context.font = `${at === 0 ? "600 13px" : "12px"} ${FONT}`;
      this.write(line, left, top + 17 * at, at === 0 ? this.stack.colors.text : this.stack.colors.quiet);
    });
  }
}
