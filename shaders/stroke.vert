// One quad for each line, a pixel wider than the line so that its sides can be smoothed.
layout(location = 0) in vec4 ends;
layout(location = 1) in float width;
layout(location = 2) in vec4 color;

// 0 for a line, and 1 for one that narrows to a point.
uniform float taper;

flat out vec4 paint;
noperspective out vec2 acrossAndHalfWidth;

void main() {
    vec2 corner = quadCorner(gl_VertexID);
    vec2 from = toPixels(ends.xy);
    vec2 to = toPixels(ends.zw);
    vec2 along = normalize(to - from);
    float halfWidth = 0.5 * width * scale * (1.0 - taper * corner.x);
    float across = (halfWidth + 0.5) * (corner.y * 2.0 - 1.0);

    paint = premultiplied(color);
    acrossAndHalfWidth = vec2(across, halfWidth);
    gl_Position = toClipSpace(mix(from, to, corner.x) + vec2(-along.y, along.x) * across);
}
