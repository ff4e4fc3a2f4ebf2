// One quad for one of every `stride` marks.
uniform int stride;
uniform bool hasPies;
uniform usampler2D rooms;
uniform usampler2D pies;

flat out vec4 paint;
// The radius, and 1 for a ball.
flat out vec2 shape;
flat out uvec4 pie;
out vec2 offset;

void main() {
    uint vertex = markOfSlot(uint(gl_VertexID / 6), uint(stride));
    gl_Position = kNowhere;
    if (!isEntry(vertex)) return;
    Mark mark = movingMark(startMarks, marks, vertex);
    float depth = lift(mark.at).z;
    if (mark.radius == 0.0 || depth < nearest) return;

    float pixelsPerUnit = scaleAtDepth(areaScale, depth);
    float spacing = chunkOf(vertex).x;
    vec2 centre = pixelOf(lift(mark.at + spacing * markScatter(vertex, spacing * pixelsPerUnit)));
    uint emphasis = emphasisOf(vertex);
    float radius = markRadius(mark.radius * focal / depth, spacing * pixelsPerUnit,
                              uintBitsToFloat(fetch(rooms, vertex).x) * pixelsPerUnit, emphasis, uint(stride));
    float undimmed = emphasis == 0U ? 1.0 - dimming : 1.0;
    float drawn = max(radius * scale, kSmallestDot);
    float shrinking = radius * scale / drawn;

    paint = vec4(mark.color.rgb, mark.color.a * opacity * undimmed * depthOpacity(depth, fog) * shrinking * shrinking);
    shape = vec2(drawn, step(kBallRadius, radius));
    pie = hasPies && radius >= kBallRadius ? fetch(pies, vertex) : uvec4(0U);
    offset = (cornerOfQuad(gl_VertexID) * 2.0 - 1.0) * (drawn + 0.5);
    gl_Position = vec4(toClipSpace(toPixels(centre) + offset).xy, markOrder(depth, radius, undimmed), 1.0);
}
