// One of every `stride` Curves, as kMostCurvePieces quads. The other uniforms are those of a CurveBatch.
uniform usampler2D controlPoints;
uniform int stride;
uniform float tightness;
uniform float rise;
uniform float width;

flat out vec4 paint;
out vec2 profile;
out float phase;

// x, y and height. One point beyond each end is a mirror image, which makes the spline reach its ends.
vec3 controlPoint(uvec4 curve, int index) {
    int inside = clamp(index, 0, int(curve.w) - 1);
    return 2.0 * uintBitsToFloat(fetch(controlPoints, curve.z + uint(inside)).xyz) -
           uintBitsToFloat(fetch(controlPoints, curve.z + uint(2 * inside - index)).xyz);
}

// How far a mark still is from its goal. In a transition the curve moves with its ends.
vec2 shiftOf(uint vertex) {
    return movingMark(startMarks, marks, vertex).at - uintBitsToFloat(fetch(marks, vertex).xy);
}

vec3 liftedAt(uvec4 curve, vec4 shifts, float share) {
    int spans = int(curve.w) - 1;
    int span = min(int(share * float(spans)), spans - 1);
    vec4 weights = splineWeights(share * float(spans) - float(span));
    vec3 routed = vec3(0.0);
    for (int at = 0; at < 4; ++at) routed += weights[at] * controlPoint(curve, span + at - 1);
    vec2 straight = mix(controlPoint(curve, 0).xy, controlPoint(curve, spans).xy, share);
    vec2 point = mix(straight, routed.xy, tightness) + mix(shifts.xy, shifts.zw, share);
    return mix(lift(point), upperMatrix * vec3(point, 1.0), routed.z * rise);
}

void main() {
    int quad = gl_VertexID / 6;
    uint record = uint(quad / kMostCurvePieces * stride);
    uvec4 curve = fetch(records, 2U * record);
    uvec4 look = fetch(records, 2U * record + 1U);
    gl_Position = kNowhere;
    phase = 0.0;
    if (!isEntry(curve.x) || !isEntry(curve.y)) return;

    vec4 shifts = vec4(shiftOf(curve.x), shiftOf(curve.y));
    vec3 shares = (float(quad % kMostCurvePieces) + vec3(0.0, 0.5, 1.0)) / float(kMostCurvePieces);
    vec3 a = liftedAt(curve, shifts, shares.x);
    vec3 b = liftedAt(curve, shifts, shares.z);
    vec2 part = partInView(a, b);
    vec2 from = pixelOf(mix(a, b, part.x));
    vec2 to = pixelOf(mix(a, b, part.y));
    if (part.x >= part.y || from == to) return;

    float depth = (max(lift(controlPoint(curve, 0).xy + shifts.xy).z, nearest) +
                   max(lift(controlPoint(curve, int(curve.w) - 1).xy + shifts.zw).z, nearest)) / 2.0;
    bool lit = emphasisOf(curve.x) == 1U && emphasisOf(curve.y) == 1U;
    vec4 color = mix(colorOf(look.x), colorOf(look.y), shares.y);
    float ink = opacity * uintBitsToFloat(look.z);
    color.a *= min(ink / curveWidening(ink), 1.0) * directionOpacity(shares.y, uintBitsToFloat(look.w)) *
               depthOpacity(depth, fog) * (lit ? 1.0 : 1.0 - dimming);
    paint = premultiplied(min(color, 1.0));
    gl_Position = strokeCorner(from, to, width * curveWidening(ink), 0.0, cornerOfQuad(gl_VertexID), profile);
}
