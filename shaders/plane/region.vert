// The inside of a Shape, as a fan of `cornersPerRecord` triangles. Those that it does not need go nowhere.
uniform int cornersPerRecord;

flat out vec4 paint;

void main() {
    int triangle = gl_VertexID / 3;
    uvec4 shape = fetch(records, uint(triangle / cornersPerRecord));
    uint side = uint(triangle % cornersPerRecord);
    uint corner = uint(gl_VertexID % 3);
    paint = premultiplied(colorOf(shape.y));
    bool shows = paint.a > 0.0 && side + 2U < (shape.w & 0xFFFFU);
    gl_Position = shows ? liftedToClipSpace(lift(movingCorner(shape.x + (corner == 0U ? 0U : side + corner)))) : kNowhere;
}
