// Put before the vertex shaders of a plane, after scene/frame/appearance.glsl. They have no attributes: each
// finds its record by gl_VertexID, in tables that are integer textures (scene/frame/records.hpp).
// scene/frame/flatten.cpp does the same on the CPU.

// From the map to logical pixels times depth, and depth. Such a point is called "lifted".
uniform mat3 matrix;
uniform mat3 upperMatrix;
uniform float focal;
uniform float areaScale;
uniform float nearest;
uniform vec4 clip;
uniform float fog;
uniform float progress;
uniform float opacity;
uniform float dimming;
uniform uvec2 entries;
uniform bool hasEmphases;

uniform usampler2D records;
uniform usampler2D startMarks;
uniform usampler2D marks;
uniform usampler2D startUpperMarks;
uniform usampler2D upperMarks;
uniform usampler2D startCorners;
uniform usampler2D corners;
uniform usampler2D chunks;
uniform usampler2D emphases;

// Where the vertices of a record that does not show go.
const vec4 kNowhere = vec4(2.0, 2.0, 2.0, 1.0);

uvec4 fetch(usampler2D table, uint index) {
    return texelFetch(table, ivec2(index % kTableWidth, index / kTableWidth), 0);
}

uvec4 bytesOf(uint word) {
    return (uvec4(word) >> uvec4(0U, 8U, 16U, 24U)) & 255U;
}

vec4 colorOf(uint word) {
    return vec4(bytesOf(word)) / 255.0;
}

// The corners of a quad as two triangles.
vec2 cornerOfQuad(int vertex) {
    int index = vertex % 6;
    return quadCorner(index < 3 ? index : index - 2);
}

struct Mark {
    vec2 at;
    float radius;
    vec4 color;
};

Mark movingMark(usampler2D starts, usampler2D goals, uint vertex) {
    uvec4 start = fetch(starts, vertex);
    uvec4 goal = fetch(goals, vertex);
    vec3 place = mix(uintBitsToFloat(start.xyz), uintBitsToFloat(goal.xyz), progress);
    return Mark(place.xy, place.z, mix(colorOf(start.w), colorOf(goal.w), progress));
}

vec2 movingCorner(uint index) {
    return mix(uintBitsToFloat(fetch(startCorners, index).xy), uintBitsToFloat(fetch(corners, index).xy), progress);
}

// The spacing, the largest room, the edges' clearance and their opacity.
vec4 chunkOf(uint vertex) {
    return uintBitsToFloat(fetch(chunks, vertex / 64U * 2U + 1U));
}

uint emphasisOf(uint vertex) {
    return hasEmphases ? fetch(emphases, vertex).x : 0U;
}

bool isEntry(uint vertex) {
    return vertex >= entries.x && vertex < entries.y;
}

vec3 lift(vec2 point) {
    return matrix * vec3(point, 1.0);
}

bool inView(vec3 lifted) {
    return lifted.z >= nearest && all(greaterThanEqual(lifted.xy, clip.xy * lifted.z)) &&
           all(lessThanEqual(lifted.xy, clip.zw * lifted.z));
}

// For a corner of a filled polygon, which OpenGL cuts at the near plane.
vec4 liftedToClipSpace(vec3 lifted) {
    vec2 pixels = (lifted.xy - origin * lifted.z) * scale;
    return vec4((pixels / targetSize * 2.0 - lifted.z) * vec2(1.0, -1.0), lifted.z - 2.0 * nearest, lifted.z);
}

// The shares of the way from a to b between which a segment is in view; the first is the larger if it is
// nowhere in view. Cutting it here keeps the pixels of its ends small enough to be exact.
vec2 partInView(vec3 a, vec3 b) {
    vec4 box = clip + vec4(-8.0, -8.0, 8.0, 8.0);
    vec4 sidesA = vec4(a.xy - box.xy * a.z, box.zw * a.z - a.xy);
    vec4 sidesB = vec4(b.xy - box.xy * b.z, box.zw * b.z - b.xy);
    vec2 part = vec2(0.0, 1.0);
    for (int side = 0; side < 5; ++side) {
        float insideA = side < 4 ? sidesA[side & 3] : a.z - nearest;
        float insideB = side < 4 ? sidesB[side & 3] : b.z - nearest;
        if (insideA < 0.0 && insideB < 0.0) return vec2(1.0, 0.0);
        if (insideA < 0.0) part.x = max(part.x, insideA / (insideA - insideB));
        if (insideB < 0.0) part.y = min(part.y, insideA / (insideA - insideB));
    }
    return part;
}

vec2 pixelOf(vec3 lifted) {
    return lifted.xy / lifted.z;
}
