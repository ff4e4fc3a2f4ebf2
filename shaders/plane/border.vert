// The border of a Shape, as `cornersPerRecord` quads. Those that it does not need go nowhere.
uniform int cornersPerRecord;

flat out vec4 paint;
out vec2 profile;
out float phase;

void main() {
    int quad = gl_VertexID / 6;
    uvec4 shape = fetch(records, uint(quad / cornersPerRecord));
    uint side = uint(quad % cornersPerRecord);
    uint count = shape.w & 0xFFFFU;
    uint pattern = bytesOf(shape.w).w;
    bool open = pattern == 255U;
    paint = premultiplied(colorOf(shape.z));
    gl_Position = kNowhere;
    if (paint.a == 0.0 || side + uint(open) >= count) return;

    vec2 a = movingCorner(shape.x + side);
    vec2 b = movingCorner(shape.x + (side + 1U) % count);
    vec2 part = partInView(lift(a), lift(b));
    vec3 from = lift(mix(a, b, part.x));
    vec3 to = lift(mix(a, b, part.y));
    if (part.x >= part.y || pixelOf(from) == pixelOf(to)) return;

    vec2 corner = cornerOfQuad(gl_VertexID);
    float width = float(bytesOf(shape.w).z) / 16.0;
    gl_Position = strokeCorner(pixelOf(from), pixelOf(to), width, 0.0, corner, profile);
    phase = 0.0;
    if (open || pattern == 0U) return;
    // With the depth as w, the dashes are foreshortened.
    phase = dashPhase(mix(a, b, mix(part.x, part.y, corner.x)), b - a, pattern);
    gl_Position *= mix(from.z, to.z, corner.x);
}
