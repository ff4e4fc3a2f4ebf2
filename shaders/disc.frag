uniform float shading;

flat in vec4 paint;
flat in vec4 shape;
noperspective in vec2 offset;
out vec4 fragment;

void main() {
    float radius = shape.x;
    float inside = radius - length(offset);
    float coverage = clamp(inside + 0.5, 0.0, 1.0);
    vec3 color = paint.rgb;
    if (shape.y > 0.0) {
        coverage *= clamp(shape.y - inside + 0.5, 0.0, 1.0);
    } else {
        // The same two gradients as in figure_shapes.hpp: a light from the upper left, and a darker rim.
        float glint = 0.38 * max(1.0 - length(offset / radius + vec2(0.35, 0.4)), 0.0);
        float rim = 0.3 * clamp(1.0 - inside / (0.35 * radius), 0.0, 1.0);
        color = mix(color, vec3(1.0), glint * shading) * (1.0 - rim * shading);
    }
    if (shape.w - shape.z < 1.0) {
        float turn = fract(atan(offset.x, -offset.y) / 6.2831853);
        coverage *= step(shape.z, turn) * step(turn, shape.w);
    }
    fragment = premultiplied(vec4(color, paint.a * coverage));
}
