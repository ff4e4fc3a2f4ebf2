// Put before every shader, after the constants of scene/style.hpp. Shaders keep to what OpenGL 3.3 core and
// WebGL 2 share. Records are in logical pixels; shaders work in the target's own, from its top left.

uniform vec2 origin;
uniform float scale;
uniform vec2 targetSize;
// How much of their saturation all colours lose, for an anaglyph.
uniform float grey;

vec2 toPixels(vec2 logical) {
    return (logical - origin) * scale;
}

vec4 toClipSpace(vec2 pixels) {
    return vec4((pixels / targetSize * 2.0 - 1.0) * vec2(1.0, -1.0), 0.0, 1.0);
}

vec4 premultiplied(vec4 color) {
    return vec4(mix(color.rgb, vec3(dot(color.rgb, vec3(0.299, 0.587, 0.114))), grey) * color.a, color.a);
}

// The corners of a triangle strip, from (0, 0) to (1, 1).
vec2 quadCorner(int vertex) {
    return vec2(vertex & 1, vertex >> 1);
}

// A corner of the quad around a line, a pixel wider than the line so that its sides can be smoothed. `taper`
// is 1 for a line that narrows to a point. `profile` is what stroke.frag needs.
vec4 strokeCorner(vec2 from, vec2 to, float width, float taper, vec2 corner, out vec2 profile) {
    vec2 along = normalize(to - from);
    float halfWidth = 0.5 * width * scale * (1.0 - taper * corner.x);
    float across = (halfWidth + 0.5) * (corner.y * 2.0 - 1.0);
    profile = vec2(across, halfWidth);
    return toClipSpace(toPixels(mix(from, to, corner.x)) + vec2(-along.y, along.x) * across);
}

// A light from the upper left and a darker rim, as in render/figure/shapes.hpp. `offset` is in radii.
vec3 shadedBall(vec3 color, vec2 offset) {
    float glint = kGlintOpacity * max(1.0 - length(offset + vec2(kGlintLeft, kGlintUp)), 0.0);
    float rim = kRimOpacity * clamp((length(offset) - kRimFrom) / (1.0 - kRimFrom), 0.0, 1.0);
    return mix(color, vec3(1.0), glint) * (1.0 - rim);
}

// In turns clockwise from the top.
float angleOf(vec2 offset) {
    return fract(atan(offset.x, -offset.y) / 6.2831853);
}

// A dot smaller than a pixel is drawn this large, and keeps its area by fading instead.
const float kSmallestDot = 0.6;
