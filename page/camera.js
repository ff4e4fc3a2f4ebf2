// The camera and its flight: a short form of src/scene/flight, with the same constants.

const NEAREST = 0.05;
const HAND_OVER = 0.36;
const ENTERED = 0.35;

/** @type {(matrix: number[], point: Point) => number[]} */
const lift = (m, [x, y]) => [m[0] * x + m[3] * y + m[6], m[1] * x + m[4] * y + m[7], m[2] * x + m[5] * y + m[8]];

/** @type {(matrix: number[], point: Point) => Point | null} */
function toScreen(matrix, point) {
  const [x, y, depth] = lift(matrix, point);
  return depth < NEAREST ? null : [x / depth, y / depth];
}

/** @type {(matrix: number[], pixel: Point) => Point | null} */
function toMap(m, [x, y]) {
  const [a, b, c, d, e, f] = [0, 3, 6].flatMap((at) => [m[at] - x * m[at + 2], m[at + 1] - y * m[at + 2]]);
  /** @type {Point} */
  const point = [(c * f - d * e) / (a * d - b * c), (b * e - a * f) / (a * d - b * c)];
  return lift(m, point)[2] > NEAREST ? point : null;
}

/** @type {(from: Viewpoint, to: Viewpoint, t: number) => Viewpoint} */
function blend(from, to, t) {
  if (t >= 1) return to;
  const ratio = to.span / from.span;
  const covered = Math.abs(ratio - 1) < 0.01 ? t : (ratio ** t - 1) / (ratio - 1);
  const inside = from.immersion === 0 ? 1 : to.immersion === 0 ? 0 : t;
  const turn = to.yaw - from.yaw;
  return {
    x: lerp(from.x, to.x, covered),
    y: lerp(from.y, to.y, covered),
    height: lerp(from.height, to.height, t),
    span: from.span * ratio ** t,
    yaw: from.yaw + t * Math.atan2(Math.sin(turn), Math.cos(turn)),
    pitch: lerp(from.pitch, to.pitch, t),
    immersion: lerp(from.immersion, to.immersion, t),
    plane: lerp(from.plane, to.plane, inside),
    axisX: lerp(from.axisX, to.axisX, inside),
    axisY: lerp(from.axisY, to.axisY, inside),
  };
}

class Camera {
  /** @param {Stack} stack @param {Point} size */
  constructor(stack, size) {
    this.stack = stack;
    this.size = size;
    this.top = stack.planes.length - 1;
    const ground = stack.regions[0];
    /** @type {Point[]} */
    this.outline = Array.from(
        {length: ground.count},
        (_, at) =>
            [stack.corners[2 * (ground.first + at)],
             stack.corners[2 * (ground.first + at) + 1],
    ]);
    this.now = this.overview();
    this.atOverview = true;
    /** @type {{from: Viewpoint, to: Viewpoint, progress: number} | null} */
    this.journey = null;
    /** The notches left to fly, and the pixel that they aim at. */
    this.pending = 0;
    /** @type {Point} */
    this.aim = [0, 0];
    /** @type {{from: Viewpoint, notches: number}[]} */
    this.trail = [];
  }

  /** -1 in the overview. */
  get planeInUse() {
    return this.now.immersion < ENTERED ? -1 : Math.floor(this.now.plane + HAND_OVER);
  }

  /** @param {Viewpoint} v */
  lens(v) {
    const {kOverviewLens, kFlightLens} = this.stack.style;
    return kOverviewLens * (kFlightLens / kOverviewLens) ** smoothStep(0, 1, v.immersion);
  }

  /** @param {Viewpoint} v @param {number} plane */
  matrix(v, plane) {
    const {style, gap} = this.stack;
    const [width, height] = this.size;
    const lens = this.lens(v);
    const distance = v.span * lens;
    const [sinYaw, cosYaw, sin, cos] = [Math.sin(v.yaw), Math.cos(v.yaw), Math.sin(v.pitch), Math.cos(v.pitch)];
    const right = [cosYaw, sinYaw, 0];
    const forward = [-sinYaw * cos, cosYaw * cos, -sin];
    const down = [sinYaw * sin, -cosYaw * sin, -cos];
    const aligned = smoothStep(0.2, 1, v.immersion) * smoothStep(style.kUprightPitch, style.kFlightPitch, v.pitch);
    const upright = gap * Math.min(1, (style.kUprightGapInSpans * v.span) / gap) ** v.immersion;
    const step = upright * ((distance * sin) / style.kEyeHeightInGaps / upright) ** aligned;
    /** @type {(planes: number) => number} */
    const heightOf = (planes) =>
        step * planes * (1 + (0.03 + 0.065 * Math.max(this.top - planes, 0)) * (1 - v.immersion));
    const rise = heightOf(plane) - heightOf(v.height);
    const ray = forward.map((along, axis) => along + (right[axis] * v.axisX + down[axis] * v.axisY) / lens);
    const shear = (aligned * rise) / Math.min(ray[2], -0.2);
    const origin =
        [ray[0] * shear - v.x, ray[1] * shear - v.y, rise].map((part, axis) => part + forward[axis] * distance);
    return [[1, 0, 0], [0, 1, 0], origin].flatMap((d) => {
      const [x, y, depth] = [right, down, forward].map((a) => (a[0] * d[0] + a[1] * d[1] + a[2] * d[2]) / distance);
      return [(width / 2) * depth + lens * height * x, (height / 2) * depth + lens * height * y, depth];
    });
  }

  /**
   * Bottom to top.
   * @returns {PlaneView[]}
   */
  planeViews() {
    const v = this.now;
    const {kContextOpacity, kContextLinkOpacity} = this.stack.style;
    const entered = smoothStep(ENTERED - 0.15, ENTERED + 0.15, v.immersion);
    const receded = smoothStep(0.2, 0.9, v.immersion);
    return this.stack.planes.map((plane, index) => {
      /** @type {(from: number, to: number) => number} */
      const past = (from, to) => smoothStep(from, to, index - v.plane);
      const fade = index > v.plane ? entered : receded;
      const linksLeft = 1 - past(0.7, 1);
      const m = this.matrix(v, index);
      const determinant =
          m[0] * (m[4] * m[8] - m[7] * m[5]) - m[3] * (m[1] * m[8] - m[7] * m[2]) + m[6] * (m[1] * m[5] - m[4] * m[2]);
      return {
        plane,
        matrix: m,
        focal: this.size[1] / v.span,
        areaScale: Math.sqrt(Math.abs(determinant)),
        opacity: lerp(1, past(-1.8, -1) * lerp(kContextOpacity, 1, past(-1, -0.68)) * (1 - past(0.3, 0.6)), fade),
        presence: lerp(1, past(HAND_OVER - 1.05, HAND_OVER - 0.95) - past(HAND_OVER - 0.05, HAND_OVER + 0.05), entered),
        ground: index === 0 ? 1 : 1 - past(0, 0.33) * fade,
        links: lerp(1, past(-0.6, 0) * lerp(kContextLinkOpacity, 1, past(0, 0.2)) * linksLeft, fade),
        opening: past(0, 0.2) * linksLeft * receded,
      };
    });
  }

  /**
   * As near as the points fit the view, on each of these planes.
   * @param {Viewpoint} start @param {Point[]} points @param {number[]} planes @param {number} leastSpan
   */
  fitted(start, points, planes, leastSpan) {
    const v = {...start};
    const [width, height] = this.size;
    for (let round = 0; round < 20; ++round) {
      const [low, high] = [[Infinity, Infinity], [-Infinity, -Infinity]];
      for (const matrix of planes.map((plane) => this.matrix(v, plane))) {
        for (const point of points)
          toScreen(matrix, point)?.forEach((at, axis) => ([low[axis], high[axis]] = [
                                             Math.min(low[axis], at), Math.max(high[axis], at)
                                           ]));
      }
      const [across, down] = [0, 1].map((axis) => ((low[axis] + high[axis] - this.size[axis]) / 2 / height) * v.span);
      if (planes.length > 1) v.height -= down / Math.cos(v.pitch) / this.stack.gap;
      else Object.assign(v, this.slid(v, across, -down / Math.sin(v.pitch)));
      const excess = Math.max((high[0] - low[0]) / (0.84 * width), (high[1] - low[1]) / (0.88 * height), 0.5);
      v.span = Math.max(v.span * excess, leastSpan);
    }
    return v;
  }

  /** @param {Viewpoint} v @param {number} right @param {number} ahead */
  slid(v, right, ahead) {
    const [sin, cos] = [Math.sin(v.yaw), Math.cos(v.yaw)];
    return {...v, x: v.x + right * cos - ahead * sin, y: v.y + right * sin + ahead * cos};
  }

  overview(yaw = 0) {
    const [x, y] = this.stack.regions[0].centre;
    const start =
        {x, y, height: this.top / 2, span: 8, yaw, pitch: this.stack.pitch, immersion: 0, plane: 0, axisX: 0, axisY: 0};
    return this.fitted(start, this.outline, this.top > 0 ? [0, this.top] : [0], 0.01);
  }

  /** @param {Point[]} points @param {number} plane @param {number} spacing */
  framing(points, plane, spacing) {
    const start =
        {...this.overview(this.now.yaw), height: plane, plane, pitch: this.stack.style.kFlightPitch, immersion: 1};
    return this.fitted(start, points, [plane], this.stack.style.kArrivalSpanInStops * this.stopSpan(spacing));
  }

  /** @param {Viewpoint} v */
  jumpTo(v) {
    Object.assign(this, {now: v, atOverview: false, journey: null, pending: 0, trail: []});
  }

  /** @param {Viewpoint} to */
  travelTo(to) {
    this.jumpTo(this.now);
    this.journey = {from: this.now, to, progress: matchMedia("(prefers-reduced-motion: reduce)").matches ? 1 : 0};
  }

  fit() {
    this.travelTo(this.overview());
    this.atOverview = true;
  }

  /** @param {Point} size */
  resize(size) {
    this.size = size;
    if (this.atOverview && this.journey) this.journey.to = this.overview();
    else if (this.atOverview) this.now = this.overview();
  }

  /** @param {Point} pixels */
  orbit([x, y]) {
    const {kOrbitRadiansPerPixel: speed, kLowestFlightPitch} = this.stack.style;
    const v = this.now;
    const pitch =
        clamp(v.pitch + y * speed, Math.min(lerp(0.06, kLowestFlightPitch, v.immersion), v.pitch), Math.PI / 2);
    this.jumpTo({...v, yaw: v.yaw - x * speed, pitch});
  }

  /**
   * The middle of the view stays over the map.
   * @param {Point} pixels
   */
  pan([x, y]) {
    const perPixel = this.now.span / this.size[1];
    const v = this.slid(this.now, -x * perPixel, (y * perPixel) / Math.max(Math.sin(this.now.pitch), 0.4));
    const {centre, reach} = this.stack.regions[0];
    /** @type {(w: Viewpoint) => number} */
    const offCentre = (w) => Math.hypot(w.x - centre[0], w.y - centre[1]);
    if (offCentre(v) < Math.max(offCentre(this.now), 0.9 * reach)) this.jumpTo(v);
  }

  /**
   * Positive is down.
   * @param {Point} pixel @param {number} notches
   */
  fly(pixel, notches) {
    Object.assign(this, {aim: pixel, pending: this.pending + notches, journey: null, atOverview: false});
  }

  /**
   * Returns whether it moved.
   * @param {number} seconds
   */
  advance(seconds) {
    const style = this.stack.style;
    if (this.journey) {
      const t = (this.journey.progress += seconds / style.kFlightSeconds);
      this.now = blend(this.journey.from, this.journey.to, smoothStep(0, 1, t));
      if (t >= 1) this.journey = null;
      return true;
    }
    if (this.pending === 0) return false;
    const down = this.pending > 0;
    const eased = Math.abs(this.pending) * (1 - Math.exp(-seconds / style.kWheelLagSeconds));
    let left = Math.min(
        Math.abs(this.pending),
        clamp(eased, style.kSlowestNotchesPerSecond * seconds, style.kFastestNotchesPerSecond * seconds));
    this.pending -= down ? left : -left;
    for (; left > 0; left -= 0.25) {
      if (down ? this.stepDown(Math.min(left, 0.25)) : this.stepUp(Math.min(left, 0.25))) continue;
      this.pending = 0;
      break;
    }
    return true;
  }

  /** @param {number} spacing */
  stopSpan(spacing) {
    return clamp(this.stack.style.kStopSpanInSpacings * spacing, 1e-3, this.stack.style.kLargestStopSpan);
  }

  /** @param {number} plane @param {number} spacing */
  readingSpan(plane, spacing) {
    const style = this.stack.style;
    const own =
        plane === 0 ? 0 : style.kReadingSpanInSpacings * Math.sqrt(Math.PI / this.stack.planes[plane].names.length);
    return Math.min(
        2 * style.kReadingSpanRatio ** (this.top - plane + 1),
        Math.max(own, style.kArrivalSpanInStops * this.stopSpan(spacing)));
  }

  /**
   * The front plane at the pixel, or else the one whose middle is nearest to it.
   * @param {Point} pixel
   */
  planeAt(pixel) {
    const {centre, reach} = this.stack.regions[0];
    const misses = this.stack.planes.map((_, plane) => {
      const point = toMap(this.matrix(this.now, plane), pixel);
      return point ? Math.max(Math.hypot(point[0] - centre[0], point[1] - centre[1]), reach) : Infinity;
    });
    return misses.lastIndexOf(Math.min(...misses));
  }

  /**
   * Returns false at the end of the way.
   * @param {number} notches
   */
  stepDown(notches) {
    const style = this.stack.style;
    const [width, height] = this.size;
    const v = {...this.now};
    if (v.immersion < 0.2) v.plane = this.planeAt(this.aim);
    const held = Math.floor(v.plane + HAND_OVER);
    const matrix = this.matrix(v, held);

    // The point under the pointer stays there. Over empty space the nearest node drifts to the middle instead.
    const pointed = toMap(matrix, this.aim);
    const mark = nearestMark(this.stack.planes[0], pointed || [v.x, v.y]);
    const node = placeOf(this.stack.planes[0], mark);
    const near =
        pointed && Math.hypot(pointed[0] - node[0], pointed[1] - node[1]) < style.kFarthestNodeInSpans * v.span;
    const anchor = near ? pointed : node;
    const [x, y] = toScreen(matrix, anchor) || [width / 2, height / 2];
    /** @type {Point} */
    const pixel = near ? this.aim : [lerp(x, width / 2, notches / 4), lerp(y, height / 2, notches / 4)];

    const spacing = spacingOf(this.stack.planes[0], mark);
    const stop = Math.min(this.stopSpan(spacing), v.span);
    const zoomed = Math.max(v.span * Math.exp(-style.kZoomPerNotch * notches), stop);
    const above = Math.ceil(v.plane);
    if (v.immersion < 1) {
      const share = Math.min(notches / ((1 - v.immersion) * style.kNotchesToEnter), 1);
      v.span = Math.max(v.span * Math.min(this.readingSpan(held, spacing) / v.span, 1) ** share, zoomed);
      v.immersion = share === 1 ? 1 : lerp(v.immersion, 1, share);
      v.height = lerp(v.height, v.plane, share);
      v.pitch = lerp(v.pitch, Math.max(v.pitch, style.kFlightPitch), share);
    } else if (above === 0 || (above === v.plane && v.span > 1.02 * this.readingSpan(above, spacing))) {
      if (zoomed === v.span) return false;
      v.span = zoomed;
    } else {
      const ratio = Math.min(this.readingSpan(above - 1, spacing) / v.span, 1);
      const share = Math.min(
          notches / Math.max((v.plane - above + 1) * style.kNotchesPerPlane, -Math.log(ratio) / style.kZoomPerNotch),
          1);
      v.span *= ratio ** share;
      v.height = v.plane = share === 1 ? above - 1 : lerp(v.plane, above - 1, share);
      v.pitch = Math.max(v.pitch, Math.min(v.pitch + 0.15 * notches, style.kFlightPitch));
    }
    const turn = v.immersion < 0.2 ? 1 : 0.8 * notches;
    v.axisX = lerp(v.axisX, (clamp(pixel[0], 0, width) - width / 2) / height, turn);
    v.axisY = lerp(v.axisY, clamp(pixel[1], 0, height) / height - 0.5, turn);
    const there = toMap(this.matrix(v, held), pixel) || anchor;
    this.trail.push({from: this.now, notches});
    this.now = {...v, x: v.x + anchor[0] - there[0], y: v.y + anchor[1] - there[1]};
    return true;
  }

  /**
   * Retraces the way down, and then goes on to the overview.
   * @param {number} notches
   */
  stepUp(notches) {
    const {kZoomPerNotch, kNotchesToEnter} = this.stack.style;
    const v = this.now;
    for (let step; notches > 0 && (step = this.trail.pop()); notches -= step.notches) {
      this.now = blend(this.now, step.from, notches / step.notches);
      if (notches < step.notches) this.trail.push({from: step.from, notches: step.notches - notches});
    }
    if (this.now !== v) return true;
    if (v.immersion === 1 && v.span < 1.5) {
      this.now = {...v, span: v.span * Math.exp(kZoomPerNotch * notches)};
      return true;
    }
    const overview = this.overview(v.yaw);
    const left = Math.max(
        v.immersion * kNotchesToEnter, 4 * Math.abs(v.pitch - overview.pitch),
        4 * Math.hypot(v.x - overview.x, v.y - overview.y));
    this.now = blend(v, overview, notches / left);
    return notches < left;
  }
}
