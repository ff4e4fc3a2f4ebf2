#version 330 core
// Put before every shader. Draw records are in logical pixels; shaders work in the target's own, from its top left.

uniform vec2 origin;
uniform float scale;
uniform vec2 targetSize;

vec2 toPixels(vec2 logical) {
    return (logical - origin) * scale;
}

vec4 toClipSpace(vec2 pixels) {
    return vec4((pixels / targetSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}

vec4 premultiplied(vec4 color) {
    return vec4(color.rgb * color.a, color.a);
}

// The corners of a triangle strip, from (0, 0) to (1, 1).
vec2 quadCorner(int vertex) {
    return vec2(vertex & 1, vertex >> 1);
}
