// 1 for balls, and 0 for specks, which are flat.
uniform float shading;

flat in vec4 paint;
// The radius, the ring's width, and the wedge's two ends.
flat in vec4 shape;
in vec2 offset;
out vec4 fragment;

void main() {
    float inside = shape.x - length(offset);
    float coverage = clamp(inside + 0.5, 0.0, 1.0);
    vec3 color = paint.rgb;
    if (shape.y > 0.0) {
        coverage *= clamp(shape.y - inside + 0.5, 0.0, 1.0);
    } else if (shading > 0.0) {
        color = shadedBall(color, offset / shape.x);
    }
    if (shape.w - shape.z < 1.0) coverage *= step(shape.z, angleOf(offset)) * step(angleOf(offset), shape.w);
    fragment = premultiplied(vec4(color, paint.a * coverage));
}
