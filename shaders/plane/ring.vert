// One quad for each Ring, for disc.frag.
flat out vec4 paint;
flat out vec4 shape;
out vec2 offset;

void main() {
    uvec4 ring = fetch(records, uint(gl_VertexID / 6));
    Mark mark = movingMark(startMarks, marks, ring.x);
    vec3 lifted = lift(mark.at);
    gl_Position = kNowhere;
    if (!isEntry(ring.x) || mark.radius == 0.0 || lifted.z < nearest) return;

    vec2 widthAndGap = vec2(bytesOf(ring.w).xy) / 16.0;
    float radius = ringRadius(mark.radius * focal / lifted.z, widthAndGap.y, widthAndGap.x) * scale;
    paint = colorOf(ring.y);
    paint.a *= opacity * depthOpacity(lifted.z, fog) * ringOpacity(scaleAtDepth(areaScale, lifted.z), uintBitsToFloat(ring.z));
    shape = vec4(radius, widthAndGap.x * scale, 0.0, 1.0);
    offset = (cornerOfQuad(gl_VertexID) * 2.0 - 1.0) * (radius + 0.5);
    gl_Position = toClipSpace(toPixels(pixelOf(lifted)) + offset);
}
