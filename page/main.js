// Joins the camera, the painters and the panel to the mouse, touch and keys.

class Reader {
  /** @param {Stack} stack @param {WebGL2RenderingContext} gl */
  constructor(stack, gl) {
    this.stack = stack;
    this.surface = /** @type {HTMLCanvasElement} */ (element("labels"));
    this.painter = new Painter(gl, stack);
    this.labels = new Labels(/** @type {CanvasRenderingContext2D} */ (this.surface.getContext("2d")), stack);
    this.camera = new Camera(stack, this.fitCanvases());
    /** @type {Item | null} */
    this.focus = null;
    /** @type {Item | null} */
    this.hovered = null;
    /** @type {Highlight | null} */
    this.highlight = null;
    this.bookmark = -1;
    /** When the frame that is waiting was asked for; 0 if there is none. */
    this.askedAt = 0;
    /**
     * The pointers that are down.
     * @type {Map<number, Point>}
     */
    this.pointers = new Map();
    this.dragged = 0;
  }

  /** @returns {Point} */
  fitCanvases() {
    const {clientWidth, clientHeight} = element("view");
    for (const canvas of document.querySelectorAll("canvas"))
      Object.assign(
          canvas,
          {width: Math.round(clientWidth * devicePixelRatio), height: Math.round(clientHeight * devicePixelRatio)});
    return [Math.max(clientWidth, 1), Math.max(clientHeight, 1)];
  }

  draw() {
    const views = this.camera.planeViews();
    this.painter.draw(this.camera, views, this.highlight);
    this.labels.draw(this.camera, views, this.highlight);
    Array.from(element("levels").children).forEach((level, at) => {
      const plane = at === 0 ? -1 : this.stack.planes.length - at;
      level.setAttribute("aria-pressed", String(plane === this.camera.planeInUse));
    });
  }

  /** Frames are drawn only while something changes. */
  redraw() {
    if (this.askedAt > 0) return;
    this.askedAt = performance.now();
    requestAnimationFrame(() => {
      const moved = this.camera.advance(clamp((performance.now() - this.askedAt) / 1000, 0.001, 0.25));
      this.askedAt = 0;
      if (moved) this.redraw();
      this.draw();
    });
  }

  /** @param {Item | null} hovered */
  hover(hovered) {
    const {kDimmingForHover, kDimmingForFocus} = this.stack.style;
    const lit = hovered || this.focus;
    this.hovered = hovered;
    this.highlight = lit && new Highlight(this.stack, lit, hovered ? kDimmingForHover : kDimmingForFocus);
    const plane = hovered && this.stack.planes[hovered.plane];
    element("tip").hidden = !plane;
    if (plane)
      element("tip").replaceChildren(
          make("b", fullName(plane, hovered.mark)), make("p", summaryOf(plane, hovered.mark), "quiet"));
    this.redraw();
  }

  /** @param {Item | null} item */
  setFocus(item) {
    this.focus = item;
    element("details").replaceChildren(...(item ? detailsOf(this.stack, item, (other) => this.flyTo(other)) : []));
    this.hover(null);
  }

  /**
   * Shows a node with its neighbours, or a cluster with its surroundings.
   * @param {Item} item
   */
  frame(item) {
    const plane = this.stack.planes[item.plane];
    const region = this.stack.regions[plane.regions[item.mark]];
    const points = region ? [0, 1, 2, 3].map(
                                (turn) => /** @type {Point} */ (region.centre.map(
                                    (at, axis) => at + 1.8 * region.reach * Math.sin(((turn + axis) * Math.PI) / 2)))) :
                            [item.mark, ...neighboursOf(plane, item.mark)].map((mark) => placeOf(plane, mark));
    this.camera.travelTo(this.camera.framing(points, item.plane, spacingOf(plane, item.mark)));
  }

  /** @param {Item} item */
  flyTo(item) {
    this.frame(item);
    this.setFocus(item);
  }

  /** @param {number} plane */
  goToPlane(plane) {
    const camera = this.camera;
    if (plane < 0 || plane > camera.top) camera.fit();
    else if (camera.planeInUse < 0) camera.travelTo(camera.framing(camera.outline, plane, 0));
    else
      camera.travelTo({
        ...camera.now,
        plane,
        height: plane,
        immersion: 1,
        span: Math.max(camera.now.span, camera.readingSpan(plane, 0))
      });
    this.redraw();
  }

  /** @param {number} index */
  goToBookmark(index) {
    const all = this.stack.bookmarks;
    if (all.length === 0) return;
    const {viewpoint, frame, focus, note} = all[(this.bookmark = (index + all.length) % all.length)];
    if (frame) this.frame(frame);
    else if (viewpoint) this.camera.travelTo(viewpoint);
    else this.camera.fit();
    this.setFocus(focus || null);
    element("note").textContent = note;
    element("bookmarks")
        .querySelectorAll("button")
        .forEach((row, at) => row.setAttribute("aria-pressed", String(at === this.bookmark)));
  }

  /** @param {MouseEvent} event @returns {Point} */
  pixelOf(event) {
    const {left, top} = this.surface.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  }

  /** @param {MouseEvent} event */
  itemUnder(event) {
    const slack = event instanceof PointerEvent && event.pointerType === "touch" ? 16 : 6;
    return itemAt(this.stack, this.camera.planeViews(), this.camera.size, this.pixelOf(event), slack);
  }

  /** @param {PointerEvent} event */
  onMove(event) {
    const [x, y] = this.pixelOf(event);
    const from = this.pointers.get(event.pointerId);
    if (!from) {
      const item = this.itemUnder(event);
      if (item?.mark !== this.hovered?.mark || item?.plane !== this.hovered?.plane) this.hover(item);
      const tip = element("tip");
      tip.style.translate = `${Math.min(x + 14, this.camera.size[0] - tip.offsetWidth)}px ${
          Math.min(y + 16, this.camera.size[1] - tip.offsetHeight)}px`;
      return;
    }
    this.pointers.set(event.pointerId, [x, y]);
    if ((this.dragged += Math.hypot(x - from[0], y - from[1])) < 5) return;
    const other = [...this.pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) {
      // A pinch flies. Its middle steers, as the pointer does for the wheel.
      const spread =
          Math.hypot(x - other[0], y - other[1]) / Math.max(Math.hypot(from[0] - other[0], from[1] - other[1]), 1);
      this.camera.fly(
          [(x + other[0]) / 2, (y + other[1]) / 2],
          (1.5 * Math.log(Math.max(spread, 0.1))) / this.stack.style.kZoomPerNotch);
    } else if (event.buttons > 1 || event.shiftKey || (event.pointerType === "touch" && this.camera.planeInUse >= 0)) {
      this.camera.pan([x - from[0], y - from[1]]);
    } else {
      this.camera.orbit([x - from[0], y - from[1]]);
    }
    this.hover(null);
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    if (event.target instanceof HTMLInputElement || event.ctrlKey || event.metaKey || event.altKey) return;
    const camera = this.camera;
    /** @type {(notches: number) => void} */
    const fly = (notches) => {
      const ahead =
          camera.planeInUse < 0 && toScreen(camera.matrix(camera.now, camera.top), [camera.now.x, camera.now.y]);
      camera.fly(ahead || (camera.trail.length > 0 ? camera.aim : [camera.size[0] / 2, camera.size[1] / 2]), notches);
    };
    /**
     * The first six are places on the keyboard, and the rest are what a key prints.
     * @type {Record<string, () => void>}
     */
    const actions = {
      KeyW: () => camera.pan([0, 30]),
      KeyA: () => camera.pan([30, 0]),
      KeyS: () => camera.pan([0, -30]),
      KeyD: () => camera.pan([-30, 0]),
      KeyQ: () => fly(1),
      KeyE: () => fly(-1),
      "+": () => fly(1),
      "=": () => fly(1),
      "-": () => fly(-1),
      ArrowLeft: () => camera.orbit([16, 0]),
      ArrowRight: () => camera.orbit([-16, 0]),
      ArrowUp: () => camera.orbit([0, 16]),
      ArrowDown: () => camera.orbit([0, -16]),
      PageDown: () => this.goToPlane(camera.planeInUse < 0 ? camera.top : Math.max(camera.planeInUse - 1, 0)),
      PageUp: () => this.goToPlane(camera.planeInUse < 0 ? -1 : camera.planeInUse + 1),
      f: () => camera.fit(),
      n: () => this.goToBookmark(this.bookmark + 1),
      N: () => this.goToBookmark(Math.max(this.bookmark, 0) - 1),
      "/": () => element("search").focus(),
      Escape: () => this.setFocus(null),
    };
    const action = actions[event.code] || actions[event.key];
    if (!action) return;
    event.preventDefault();
    action();
    this.redraw();
  }

  listen() {
    const surface = this.surface;
    surface.onpointerdown = (event) => {
      surface.setPointerCapture(event.pointerId);
      this.dragged = this.pointers.size > 0 ? Infinity : 0;
      this.pointers.set(event.pointerId, this.pixelOf(event));
    };
    surface.onpointermove = (event) => this.onMove(event);
    surface.onpointerup = surface.onpointercancel = (event) => {
      this.pointers.delete(event.pointerId);
      if (this.dragged < 5 && event.button === 0 && event.type === "pointerup") this.setFocus(this.itemUnder(event));
    };
    surface.onpointerleave = () => this.hover(null);
    surface.ondblclick = () => this.focus && this.flyTo(this.focus);
    surface.oncontextmenu = (event) => event.preventDefault();
    surface.addEventListener("wheel", (event) => {
      event.preventDefault();
      // A trackpad's pinch comes as small steps of the wheel with Ctrl.
      const perNotch = event.deltaMode !== WheelEvent.DOM_DELTA_PIXEL ? 3 : event.ctrlKey ? 15 : 100;
      if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) this.camera.orbit([(-30 * event.deltaX) / perNotch, 0]);
      else this.camera.fly(this.pixelOf(event), -event.deltaY / perNotch);
      this.hover(null);
    }, {passive: false});
    document.onkeydown = (event) => this.onKey(event);
    new ResizeObserver(() => {
      this.camera.resize(this.fitCanvases());
      this.draw();
    }).observe(element("view"));
  }

  fillPanel() {
    const {planes, bookmarks} = this.stack;
    const levels = planes.map((plane, at) => button(plane.title, () => this.goToPlane(at)));
    element("levels").append(button("Overview", () => this.goToPlane(-1)), ...levels.reverse());
    if (bookmarks.length > 0)
      element("bookmarks")
          .append(make("h3", "Bookmarks"), ...bookmarks.map(({name}, at) => button(name, () => this.goToBookmark(at))));
    element("legend").append(...legendOf(this.stack));

    const field = /** @type {HTMLInputElement} */ (element("search"));
    /** @param {Item} item */
    const choose = (item) => {
      field.value = "";
      field.blur();
      element("matches").replaceChildren();
      this.flyTo(item);
    };
    field.oninput = () => {
      const found = field.value ? search(this.stack, field.value) : [];
      const none = field.value && found.length === 0 ? [make("p", "Nothing matches.", "quiet")] : [];
      element("matches").replaceChildren(
          ...none, ...itemList(this.stack, `${found.length.toLocaleString("en")} found`, found, choose));
    };
    field.onkeydown = (event) => {
      if (event.key === "Enter") element("matches").querySelector("button")?.click();
      if (event.key === "Escape") field.blur();
    };
  }
}

/** @param {unknown} cause */
function showStill(cause) {
  element("why").textContent = `This is a still picture, because ${cause instanceof Error ? cause.message : cause}.`;
  document.body.dataset.drawn = "still";
}

async function start() {
  const canvas = /** @type {HTMLCanvasElement} */ (element("planes"));
  const gl = canvas.getContext("webgl2", {alpha: false, antialias: false});
  if (!gl) throw new Error("this browser has no WebGL 2, or it is turned off");
  if (!("DecompressionStream" in window)) throw new Error("this browser is too old to unpack the graph");
  canvas.addEventListener("webglcontextlost", () => showStill("the browser has stopped WebGL. Reloading may help"));
  const reader = new Reader(await loadStack(), gl);
  reader.fillPanel();
  reader.listen();
  reader.draw();
  document.body.dataset.drawn = "webgl";
  return reader;
}

/** Resolves once the first frame is drawn. */
const started = start().catch(showStill);
