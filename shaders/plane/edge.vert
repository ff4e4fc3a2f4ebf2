// A Stroke as one quad, or its two arrowheads as one quad each. The uniforms are those of a StrokeBatch.
uniform float leavingOpacity;
uniform float clearance;
uniform bool rising;
uniform bool arrowheads;

flat out vec4 paint;
out vec2 profile;
out float phase;

const uint kNeedsFromInView = 4U;
const uint kNeedsToOutOfView = 8U;

float opacityAtStart(uvec4 stroke, float depth) {
    float own = colorOf(stroke.z).a;
    if (clearance == 0.0) return opacity * own;
    vec4 chunk = chunkOf(stroke.x);
    float apart = chunk.x * scaleAtDepth(areaScale, max(depth, nearest));
    return opacity * max(own, colorOf(stroke.w).z * longEdgeOpacity(apart)) * chunk.w *
           localEdgeOpacity(apart, chunk.z * clearance) * (arrowheads ? localArrowOpacity(apart) : 1.0);
}

void drawArrowhead(vec3 tail, vec3 target, float targetRadius, float width, vec4 color) {
    if (!inView(target)) return;
    vec2 to = pixelOf(target);
    vec2 from = pixelOf(mix(tail, target, tail.z < nearest ? (nearest - tail.z) / (target.z - tail.z) : 0.0));
    float radius = limitedRadius(targetRadius * focal / target.z);
    color.a = arrowOpacity(color.a, distance(from, to), radius);
    if (color.a == 0.0) return;
    vec2 along = normalize(to - from);
    vec2 tip = to - along * (radius + 1.0);
    vec2 size = arrowSize(width);
    paint = premultiplied(color);
    gl_Position = strokeCorner(tip - along * size.x, tip, size.y, 1.0, cornerOfQuad(gl_VertexID), profile);
}

void main() {
    int quad = gl_VertexID / 6;
    uvec4 stroke = fetch(records, uint(arrowheads ? quad / 2 : quad));
    uint flags = bytesOf(stroke.w).w;
    gl_Position = kNowhere;
    phase = 0.0;
    if (!isEntry(stroke.x) || !(rising || isEntry(stroke.y))) return;

    Mark start = movingMark(startMarks, marks, stroke.x);
    Mark end;
    if (rising) {
        end = movingMark(startUpperMarks, upperMarks, stroke.y);
    } else {
        end = movingMark(startMarks, marks, stroke.y);
    }
    vec3 a = lift(start.at);
    vec3 b = (rising ? upperMatrix : matrix) * vec3(end.at, 1.0);
    if ((flags & kNeedsFromInView) != 0U && !inView(a)) return;
    if ((flags & kNeedsToOutOfView) != 0U && inView(b)) return;

    bool lit = !rising && emphasisOf(stroke.x) == 1U && emphasisOf(stroke.y) == 1U;
    float alpha = opacityAtStart(stroke, a.z) * (lit ? 1.0 : 1.0 - dimming) * (inView(b) ? 1.0 : leavingOpacity) *
                  depthOpacity((max(a.z, nearest) + max(b.z, nearest)) / 2.0, fog) * end.color.a;
    vec4 color = vec4(mix(colorOf(stroke.z).rgb, end.color.rgb, colorOf(stroke.w).y), min(alpha, 1.0));
    float width = float(bytesOf(stroke.w).x) / 16.0;
    if (alpha < 0.5 / 255.0) return;

    if (arrowheads) {
        bool atFrom = quad % 2 == 1;
        if ((flags & (atFrom ? 2U : 1U)) != 0U)
            drawArrowhead(atFrom ? b : a, atFrom ? a : b, atFrom ? start.radius : end.radius, width, color);
        return;
    }
    vec2 part = partInView(a, b);
    vec2 from = pixelOf(mix(a, b, part.x));
    vec2 to = pixelOf(mix(a, b, part.y));
    if (part.x >= part.y || from == to) return;
    paint = premultiplied(color);
    gl_Position = strokeCorner(from, to, width, 0.0, cornerOfQuad(gl_VertexID), profile);
}
