// A Wall, as kWallBands quads for each of `cornersPerRecord` sides. Those that it does not need go nowhere.
uniform int cornersPerRecord;

flat out vec4 paint;

void main() {
    int quad = gl_VertexID / 6;
    int band = quad % kWallBands;
    uint side = uint(quad / kWallBands % cornersPerRecord);
    uvec4 wall = fetch(records, uint(quad / kWallBands / cornersPerRecord));
    vec2 corner = cornerOfQuad(gl_VertexID);

    vec3 foot = lift(movingCorner(wall.x + (side + uint(corner.x)) % wall.y));
    vec3 apex = upperMatrix * vec3(movingMark(startUpperMarks, upperMarks, wall.z).at, 1.0);
    vec4 color = colorOf(wall.w);
    paint = premultiplied(vec4(color.rgb, floor(color.a * 255.0 * wallBandOpacity(band)) / 255.0));
    gl_Position = side < wall.y ? liftedToClipSpace(mix(foot, apex, wallBandHeight(band + int(corner.y)))) : kNowhere;
}
