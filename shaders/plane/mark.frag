uniform vec3 pieColors[16];

flat in vec4 paint;
flat in vec2 shape;
flat in uvec4 pie;
in vec2 offset;
out vec4 fragment;

// The wedges' ends rise, so a category's number is the count of ends that lie before the angle.
int categoryAt(float angle) {
    int passed = 0;
    for (int word = 0; word < 4; ++word) {
        vec4 ends = vec4((uvec4(pie[word]) >> uvec4(0U, 8U, 16U, 24U)) & 255U);
        passed += int(dot(step(ends, vec4(angle * 255.0)), vec4(1.0)));
    }
    return min(passed, 15);
}

void main() {
    float coverage = clamp(shape.x - length(offset) + 0.5, 0.0, 1.0);
    // The corners of the quad must leave the depth buffer alone.
    if (coverage == 0.0) discard;
    vec3 color = pie.w != 0U ? pieColors[categoryAt(angleOf(offset))] : paint.rgb;
    if (shape.y > 0.0) color = shadedBall(color, offset / shape.x);
    fragment = premultiplied(vec4(color, paint.a * coverage));
}
