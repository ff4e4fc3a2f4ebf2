layout(location = 0) in vec3 centreAndRadius;
layout(location = 1) in vec4 color;
// The ring's width, and the wedge's two ends in turns.
layout(location = 2) in vec3 ringAndWedge;

uniform float shading;

flat out vec4 paint;
flat out vec4 shape;
out vec2 offset;

void main() {
    float radius = centreAndRadius.z * scale;
    float drawn = max(radius, kSmallestDot);
    paint = vec4(color.rgb, color.a * radius * radius / (drawn * drawn));
    shape = shading > 0.0 ? vec4(drawn, ringAndWedge.x * scale, ringAndWedge.yz) : vec4(drawn, 0.0, 0.0, 1.0);
    offset = (quadCorner(gl_VertexID) * 2.0 - 1.0) * (drawn + 0.5);
    gl_Position = toClipSpace(toPixels(centreAndRadius.xy) + offset);
}
