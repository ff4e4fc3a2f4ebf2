// Draws the planes with Strata's own shaders, as src/render/gl/plane_pass.cpp does.

/** The texture unit of each table that the shaders read. The page has no transitions, so starts are their goals. */
const UNITS = {
  records: 1,
  marks: 2,
  startMarks: 2,
  upperMarks: 3,
  startUpperMarks: 3,
  corners: 4,
  startCorners: 4,
  chunks: 5,
  emphases: 6,
  rooms: 7,
  pies: 8
};
const [MEMBER, NEIGHBOUR, SUBJECT] = [1, 2, 3];

/** What is lit: an item, its neighbours, its ancestors and its members. */
class Highlight {
  /** @param {Stack} stack @param {Item} item @param {number} dimming */
  constructor(stack, item, dimming) {
    this.item = item;
    this.dimming = dimming;
    this.chain = chainOf(stack, item);
    this.neighbours = neighboursOf(stack.planes[item.plane], item.mark);
    this.emphases = stack.planes.map((plane) => new Uint32Array(plane.names.length));
    for (const mark of this.neighbours) this.emphases[item.plane][mark] = NEIGHBOUR;
    for (const {plane, mark} of this.chain) this.emphases[plane][mark] = SUBJECT;
    for (let plane = item.plane - 1; plane >= 0; --plane) {
      stack.planes[plane].parents.forEach((parent, mark) => {
        if (plane + 1 === item.plane ? parent === item.mark : this.emphases[plane + 1][parent] === MEMBER)
          this.emphases[plane][mark] = MEMBER;
      });
    }
  }
}

/** @type {(pairs: number[][], color: number, width: number, tint: number) => Uint32Array} */
const strokesOf = (pairs, color, width, tint) => Uint32Array.from(
    pairs.flatMap(([from, to]) => [from, to, color, Math.round(16 * width) | (Math.round(255 * tint) << 8)]));

/**
 * The runs of local edges whose chunks are in view and large enough, as pairs of a first and an end.
 * @type {(view: PlaneView, size: Point, leastApart: number) => number[]}
 */
function localEdgeRuns({plane, matrix, areaScale}, [width, height], leastApart) {
  /** @type {number[]} */
  const runs = [];
  for (let at = 0, chunk = 0; 8 * chunk < plane.chunks.length; ++chunk) {
    const first = at;
    while (4 * at < plane.localEdges.length && plane.localEdges[4 * at] >> 6 === chunk) ++at;
    const [x0, y0, x1, y1, spacing, , clearance] = plane.chunks.subarray(8 * chunk, 8 * chunk + 8);
    const corners = [lift(matrix, [x0, y0]), lift(matrix, [x0, y1]), lift(matrix, [x1, y0]), lift(matrix, [x1, y1])];
    const outside = [0, 1].some(
        (axis) => corners.every((p) => p[axis] < 0) || corners.every((p) => p[axis] > p[2] * [width, height][axis]));
    const depth = Math.max(Math.min(...corners.map((p) => p[2])), NEAREST);
    if (outside || (spacing * areaScale) / depth ** 1.5 <= Math.max(clearance, leastApart)) continue;
    if (runs[runs.length - 1] === first) runs[runs.length - 1] = at;
    else runs.push(first, at);
  }
  return runs;
}

class Painter {
  /** @param {WebGL2RenderingContext} gl @param {Stack} stack */
  constructor(gl, stack) {
    this.gl = gl;
    this.stack = stack;
    /** @type {Map<string, WebGLProgram>} */
    this.programs = new Map(Object.entries(stack.shaders).map(([name, sources]) => [name, this.compile(sources)]));
    /** @type {Map<ArrayBufferView, {texture: WebGLTexture | null, frame: number}>} */
    this.tables = new Map();
    this.frame = 0;
    /** @type {WebGLProgram} */
    this.program = {};
    /**
     * The uniforms of the plane being drawn.
     * @type {Record<string, number | boolean | number[]>}
     */
    this.shared = {};
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
    gl.depthFunc(gl.LEQUAL);
  }

  /** @param {[string, string]} sources */
  compile(sources) {
    const gl = this.gl;
    const program = /** @type {WebGLProgram} */ (gl.createProgram());
    const logs = [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].map((stage, at) => {
      const shader = /** @type {WebGLShader} */ (gl.createShader(stage));
      gl.shaderSource(shader, sources[at]);
      gl.compileShader(shader);
      gl.attachShader(program, shader);
      return gl.getShaderInfoLog(shader);
    });
    gl.linkProgram(program);
    if (!gl.getProgramParameter(program, gl.LINK_STATUS))
      throw new Error(`a shader was refused: ${logs.join("")}${gl.getProgramInfoLog(program)}`);
    gl.useProgram(program);
    for (const [name, unit] of Object.entries(UNITS)) gl.uniform1i(gl.getUniformLocation(program, name), unit);
    return program;
  }

  /**
   * A table's texture lasts as long as frames use it.
   * @param {number} unit @param {Uint32Array | Float32Array} words
   */
  bind(unit, words, wordsPerTexel = 4) {
    const gl = this.gl;
    const known = this.tables.get(words);
    const texture = known ? known.texture : gl.createTexture();
    this.tables.set(words, {texture, frame: this.frame});
    gl.activeTexture(gl.TEXTURE0 + unit);
    gl.bindTexture(gl.TEXTURE_2D, texture);
    if (known) return;
    const width = clamp(words.length / wordsPerTexel, 1, this.stack.tableWidth);
    const height = Math.max(Math.ceil(words.length / wordsPerTexel / width), 1);
    const padded = new Uint32Array(width * height * wordsPerTexel);
    padded.set(new Uint32Array(words.buffer, words.byteOffset, words.length));
    const [stored, given] = wordsPerTexel === 4 ? [gl.RGBA32UI, gl.RGBA_INTEGER] :
        wordsPerTexel === 2                     ? [gl.RG32UI, gl.RG_INTEGER] :
                                                  [gl.R32UI, gl.RED_INTEGER];
    gl.texImage2D(gl.TEXTURE_2D, 0, stored, width, height, 0, given, gl.UNSIGNED_INT, padded);
    for (const filter of [gl.TEXTURE_MIN_FILTER, gl.TEXTURE_MAG_FILTER])
      gl.texParameteri(gl.TEXTURE_2D, filter, gl.NEAREST);
  }

  /** @param {string} name @param {Record<string, number | boolean | number[]>} own */
  use(name, own = {}) {
    const gl = this.gl;
    gl.useProgram((this.program = /** @type {WebGLProgram} */ (this.programs.get(name))));
    for (const [key, value] of Object.entries({...this.shared, ...own})) {
      const at = gl.getUniformLocation(this.program, key);
      if (typeof value === "boolean" || key === "stride" || key === "cornersPerRecord") gl.uniform1i(at, Number(value));
      else if (typeof value === "number") gl.uniform1f(at, value);
      else if (key === "entries") gl.uniform2uiv(at, value);
      else if (key === "pieColors") gl.uniform3fv(at, value);
      else if (value.length === 9) gl.uniformMatrix3fv(at, false, value);
      else if (value.length === 4) gl.uniform4fv(at, value);
      else gl.uniform2fv(at, value);
    }
  }

  /** @param {Camera} camera @param {PlaneView[]} views @param {Highlight | null} highlight */
  draw(camera, views, highlight) {
    const {gl, stack} = this;
    const [red, green, blue] = channels(stack.colors.background).map((byte) => byte / 255);
    const targetSize = [gl.drawingBufferWidth, gl.drawingBufferHeight];
    gl.viewport(0, 0, targetSize[0], targetSize[1]);
    gl.clearColor(red, green, blue, 1);
    gl.clear(gl.COLOR_BUFFER_BIT);
    this.bind(UNITS.corners, stack.corners, 2);
    const fog = stack.style.kFogPerViewHeight * camera.lens(camera.now) *
        lerp(1, stack.style.kFlightFogShare, camera.now.immersion);
    views.forEach((view, index) => {
      if (view.opacity < 0.01) return;
      const {plane, matrix, focal, areaScale, opacity} = view;
      const above = views[index + 1] || view;
      this.bind(UNITS.marks, plane.marks);
      this.bind(UNITS.upperMarks, above.plane.marks);
      this.bind(UNITS.chunks, plane.chunks);
      this.bind(UNITS.rooms, plane.rooms, 1);
      this.bind(UNITS.pies, plane.pies);
      this.bind(UNITS.emphases, highlight ? highlight.emphases[index] : plane.sizes, 1);
      this.shared = {
        matrix,
        focal,
        areaScale,
        opacity,
        fog,
        targetSize,
        upperMatrix: above.matrix,
        scale: targetSize[0] / camera.size[0],
        nearest: NEAREST,
        clip: [0, 0, ...camera.size],
        progress: 1,
        dimming: highlight ? highlight.dimming : 0,
        hasEmphases: highlight !== null,
        entries: [0, plane.names.length],
      };
      this.drawRegions(view, camera.size, highlight ? highlight.dimming : 0);
      for (const batch of this.batchesOf(camera, views, index, highlight)) this.drawStrokes(batch);
      this.drawMarks(view, highlight ? highlight.chain.find((item) => item.plane === index) : undefined);
    });
    for (const [words, {texture, frame}] of this.tables) {
      if (frame < this.frame - 2 && words.buffer !== stack.corners.buffer)
        gl.deleteTexture(texture), this.tables.delete(words);
    }
    ++this.frame;
  }

  /** @param {PlaneView} view @param {Point} size @param {number} dimming */
  drawRegions(view, [width, height], dimming) {
    const {style, colors, regions} = this.stack;
    const ground = regions[0];
    const shapes = [[
      ground.first, withOpacity(colors.plane, style.kGroundOpacity * view.opacity * view.ground),
      withOpacity(colors.rim, style.kGroundBorderOpacity * view.opacity), ground.count | (16 << 16)
    ]];
    for (const region of regions.slice(1)) {
      const [x, y, depth] = lift(view.matrix, region.centre);
      const scale = view.areaScale / Math.max(depth, NEAREST) ** 1.5;
      const pixels = region.side * scale;
      const least = region.depth === 0 ? style.kLeastTopRegion : style.kLeastInnerRegion;
      const outside = Math.hypot(x / depth - width / 2, y / depth - height / 2) >
          Math.hypot(width, height) / 2 + (2 * region.reach * view.focal) / depth;
      if (region.level < view.plane.level || pixels < least || (depth > 0.5 && outside)) continue;
      const strength = view.opacity * smoothStep(least, style.kRegionFadeRatio * least, pixels) * (1 - 0.6 * dimming);
      const huge = (region.depth === 0 ? style.kHugeRegionFade : 1) *
          smoothStep(style.kHugeRegionFrom, style.kHugeRegionTo, pixels);
      const fill = region.fills[region.level === view.plane.level ? 1 : 0] * (1 - huge) *
          (region.depth === 0 ? 1 : smoothStep(style.kInnerFillFrom, style.kInnerFillTo, pixels));
      const border = [style.kTopBorderOpacity, style.kInnerBorderOpacity][region.depth] || style.kDeepBorderOpacity;
      const dashes = region.dashed ? clamp(Math.round(Math.log2(scale / style.kDashPeriod)), 1, 30) : 0;
      shapes.push([
        region.first, withOpacity(region.color, fill * strength * view.ground),
        withOpacity(region.color, border * strength), region.count | (16 << 16) | (dashes << 24)
      ]);
    }
    this.bind(UNITS.records, Uint32Array.from(shapes.flat()));
    // Every shape of a call gets as many vertices as the largest needs, so the large ones at the start go apart.
    const large = shapes.map((shape) => (shape[3] & 0xffff) > 48).lastIndexOf(true) + 1;
    for (const [name, vertices] of /** @type {[string, number][]} */ ([["region", 3], ["border", 6]])) {
      for (const [first, end] of [[0, large], [large, shapes.length]]) {
        const cornersPerRecord = shapes.slice(first, end).reduce((most, shape) => Math.max(most, shape[3] & 0xffff), 1);
        this.use(name, {cornersPerRecord});
        this.gl.drawArrays(
            this.gl.TRIANGLES, first * cornersPerRecord * vertices, (end - first) * cornersPerRecord * vertices);
      }
    }
  }

  /**
   * @param {Camera} camera @param {PlaneView[]} views @param {number} index @param {Highlight | null} highlight
   * @returns {(StrokeBatch & {dimming?: number})[]}
   */
  batchesOf(camera, views, index, highlight) {
    const {style, colors, directed} = this.stack;
    const [view, above] = [views[index], views[index + 1]];
    const opacity = view.opacity * smoothStep(style.kEdgesNeedOpacity, 2 * style.kEdgesNeedOpacity, view.opacity);
    const local = {strokes: view.plane.localEdges, opacity, clearance: 1};
    /** @type {(StrokeBatch & {dimming?: number})[]} */
    const batches = [
      {...local, runs: localEdgeRuns(view, camera.size, 0)},
      {...local, runs: directed ? localEdgeRuns(view, camera.size, style.kLocalArrowsFrom) : [], arrowheads: true},
      ...view.plane.batches.map(
          (batch) => ({
            ...batch,
            opacity: batch.opacity * (batch.rising ? above.links * (1 - (highlight ? highlight.dimming : 0)) : opacity)
          })),
    ];
    /** @type {(marks: number[], strength: number) => void} */
    const rise = (marks, strength) => {
      const some =
          marks.filter((mark, at) => at % Math.ceil(marks.length / 300) === 0 && view.plane.parents[mark] !== NONE);
      const strokes = strokesOf(
          some.map((mark) => [mark, view.plane.parents[mark]]), NONE, some.length === 1 ? style.kAncestorLinkWidth : 1,
          1);
      batches.push({
        strokes,
        rising: true,
        dimming: 0,
        opacity: strength * above.links * Math.min(0.9, 6 / Math.sqrt(some.length))
      });
    };
    if (above && above.opening > 0) {
      const v = camera.now;
      const column =
          toMap(view.matrix, [camera.size[0] / 2 + v.axisX * camera.size[1], camera.size[1] * (0.5 + v.axisY)]);
      const ahead = view.plane.parents[nearestMark(view.plane, column || [v.x, v.y])];
      rise(childrenOf(this.stack, {plane: index + 1, mark: ahead}), above.opening);
    }
    if (above && highlight && index + 1 === highlight.item.plane) rise(childrenOf(this.stack, highlight.item), 1);
    if (above && highlight) rise(highlight.chain.filter((item) => item.plane === index).map((item) => item.mark), 1);
    if (highlight && highlight.item.plane === index) {
      const pairs = highlight.neighbours.map((mark) => [highlight.item.mark, mark]);
      const strength =
          clamp(style.kLitEdgeInk * pairs.length ** -0.75, style.kLitEdgeLeastOpacity, style.kLitEdgeOpacity);
      batches.push({
        strokes: strokesOf(pairs, colors.text, style.kLitEdgeWidth, style.kLitEdgeTint),
        opacity: strength * view.opacity,
        dimming: 0
      });
    }
    return batches;
  }

  /** @param {StrokeBatch} batch */
  drawStrokes({strokes, runs = [0, strokes.length / 4], ...uniforms}) {
    if (strokes.length === 0 || runs.length === 0 || uniforms.opacity < 0.002) return;
    this.bind(UNITS.records, strokes);
    this.use("edge", {clearance: 0, leavingOpacity: 1, rising: false, arrowheads: false, ...uniforms});
    const vertices = uniforms.arrowheads ? 12 : 6;
    for (let at = 0; at < runs.length; at += 2)
      this.gl.drawArrays(this.gl.TRIANGLES, runs[at] * vertices, (runs[at + 1] - runs[at]) * vertices);
  }

  /** @param {PlaneView} view @param {Item | undefined} ringed */
  drawMarks({plane}, ringed) {
    const {gl, stack} = this;
    this.use("mark", {
      stride: 1,
      hasPies: plane.pies.length > 0,
      pieColors: stack.pieColors.flatMap(channels).map((byte) => byte / 255)
    });
    gl.enable(gl.DEPTH_TEST);
    gl.clear(gl.DEPTH_BUFFER_BIT);
    gl.drawArrays(gl.TRIANGLES, 0, 6 * plane.names.length);
    gl.disable(gl.DEPTH_TEST);
    if (!ringed) return;
    this.bind(UNITS.records, Uint32Array.of(ringed.mark, stack.colors.text, 0, 24 | (56 << 8)));
    this.use("ring");
    gl.drawArrays(gl.TRIANGLES, 0, 6);
  }
}
