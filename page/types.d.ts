// What src/render/page/page_data.cpp writes, after `loadStack` has put arrays in the place of their descriptions.
// Tables of records are those of src/scene/frame/records.hpp, as 32-bit words.

type Point = [number, number];

interface StrokeBatch {
  strokes: Uint32Array;
  opacity: number;
  clearance?: number;
  leavingOpacity?: number;
  rising?: boolean;
  arrowheads?: boolean;
  /** The runs of strokes to draw, as pairs of a first and an end. All if there are none. */
  runs?: number[];
}

interface Plane {
  level: number;
  title: string;
  counts: string[];
  marks: Uint32Array;
  /** The same bytes as `marks`. */
  places: Float32Array;
  rooms: Float32Array;
  chunks: Float32Array;
  pies: Uint32Array;
  /** The mark of the plane above that holds each mark, or NONE. */
  parents: Uint32Array;
  /** The number of nodes, or 0 for a node. */
  sizes: Uint32Array;
  degrees: Uint32Array;
  /** The region of each mark's own cluster, or NONE. */
  regions: Uint32Array;
  /** Pairs of linked marks. */
  links: Uint32Array;
  /** Sorted by the chunk of their first end. */
  localEdges: Uint32Array;
  batches: StrokeBatch[];
  names: string[];
  /** Only where they differ from `names`. */
  fullNames: Record<number, string>;
  columns: { name: string; values: string[] }[];
}

interface Region {
  first: number;
  count: number;
  color: number;
  side: number;
  centre: Point;
  reach: number;
  level: number;
  depth: number;
  /** The opacity of its fill, where it is open and where it is the plane's own entry. */
  fills: Point;
  dashed: boolean;
}

/** As in src/scene/flight/viewpoint.hpp. */
interface Viewpoint {
  x: number;
  y: number;
  height: number;
  span: number;
  yaw: number;
  pitch: number;
  immersion: number;
  plane: number;
  axisX: number;
  axisY: number;
}

interface Item {
  plane: number;
  mark: number;
}

interface Stack {
  style: Record<string, number>;
  colors: Record<string, number>;
  pieColors: number[];
  shaders: Record<string, [string, string]>;
  tableWidth: number;
  directed: boolean;
  gap: number;
  pitch: number;
  corners: Float32Array;
  /** The first is the ground of the planes. */
  regions: Region[];
  /** Bottom to top. */
  planes: Plane[];
  legend: { title: string; swatches: [string, number][]; ramp: number[]; low: string; high: string }[];
  bookmarks: { name: string; note: string; viewpoint?: Viewpoint; focus?: Item; frame?: Item }[];
}

/** A plane as it appears in one frame. */
interface PlaneView {
  plane: Plane;
  /** From (x, y, 1) on the map to pixels times depth, and depth; column by column. */
  matrix: number[];
  focal: number;
  areaScale: number;
  opacity: number;
  presence: number;
  ground: number;
  links: number;
  opening: number;
}

declare class DecompressionStream extends TransformStream<Uint8Array, Uint8Array> {
  constructor(format: "deflate");
}
