layout(location = 0) in vec4 ends;
layout(location = 1) in float width;
layout(location = 2) in vec4 color;

// 0 for a line, and 1 for one that narrows to a point.
uniform float taper;

flat out vec4 paint;
out vec2 profile;
out float phase;

void main() {
    paint = premultiplied(color);
    phase = 0.0;
    gl_Position = strokeCorner(ends.xy, ends.zw, width, taper, quadCorner(gl_VertexID), profile);
}
