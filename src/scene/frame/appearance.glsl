// How large and how opaque things are. This file is both GLSL and C++ (see appearance.hpp), so that the
// shaders, the software path and the vector figures share one definition. Constants come from style.hpp.
// `apart` is the distance between neighbouring marks on the screen, and a depth of 1 is the camera's target.

// The "lowbias32" hash of Chris Wellons.
SHARED uint hashOf(uint bits) {
    bits = (bits ^ (bits >> 16U)) * 0x7FEB352DU;
    bits = (bits ^ (bits >> 15U)) * 0x846CA68BU;
    return bits ^ (bits >> 16U);
}

// Which mark stands for the `slot`th group of `stride` marks. A fixed choice would show as a pattern.
SHARED uint markOfSlot(uint slot, uint stride) {
    return slot * stride + (hashOf(slot) & (stride - 1U));
}

// Pixels per map unit at a depth. `areaScale` is that at depth 1.
SHARED float scaleAtDepth(float areaScale, float depth) {
    return areaScale / (depth * sqrt(depth));
}

SHARED float distanceOpacity(float depth, float fog) {
    float behind = max(depth - 1.0F, 0.0F) * fog;
    return 1.0F - kDeepestFog * behind / (behind + 1.0F);
}

// Things also fade just before the near plane cuts them.
SHARED float depthOpacity(float depth, float fog) {
    return distanceOpacity(depth, fog) * clamp((depth - kNearFadeFrom) * (1.0F / kNearFadeLength), 0.0F, 1.0F);
}

// A mark stops growing as the camera nears, so that zooming makes room.
SHARED float limitedRadius(float pixels) {
    return pixels * kLargestMarkRadius / (kLargestMarkRadius + pixels);
}

// Large enough for marks to cover a steady share of a dense plane.
SHARED float leastMarkRadius(float apart) {
    float share = apart < 1.0F ? kDenseRadiusShare : kDenseRadiusShare / sqrt(sqrt(apart));
    return min(share * apart, kLeastRadius + kLeastRadiusGrowth * min(apart, kLeastRadiusGrowsUntil));
}

// `room` is the distance in pixels to the next mark that is as important; `emphasis` is an Emphasis.
SHARED float markRadius(float pixels, float apart, float room, uint emphasis, uint stride) {
    if (stride > 1U) return leastMarkRadius(apart) * sqrt(float(stride));
    float noticeable = emphasis == 3U   ? kSubjectLeastRadius
                       : emphasis == 2U ? kNeighbourLeastRadius
                                        : min(kRadiusPerRoom * room, kProminentRadius);
    return max(max(limitedRadius(pixels), leastMarkRadius(apart)), noticeable);
}

// Layouts put nodes in regular patterns, which make moiré when they are only a pixel or two apart. Such marks
// are moved at random within their own cell. The result is in units of their spacing.
SHARED vec2 markScatter(uint vertex, float apart) {
    uint bits = hashOf(~vertex);
    float amount = clamp((kScatterUntil - apart) * (1.0F / kScatterFadeLength), 0.0F, 1.0F);
    return (vec2(float(bits & 0xFFFFU), float(bits >> 16U)) * (1.0F / 65535.0F) - 0.5F) * (kScatterWidth * amount);
}

// Marks with a higher value are drawn behind. Small and dimmed marks hide nothing.
SHARED float markOrder(float depth, float radius, float undimmed) {
    return radius < kBallRadius || undimmed < 0.7F ? 0.999F : (depth - 1.0F) / (depth + 1.0F);
}

SHARED float localEdgeOpacity(float apart, float clearance) {
    return smoothstep(clearance, kLocalEdgeFadeRatio * clearance, apart) *
           (kLocalEdgeOpacity + kLocalEdgeNearGain * smoothstep(kLocalEdgeGainFrom, kLocalEdgeGainTo, apart));
}

// From near by, a node shows all its edges within its cluster, however long.
SHARED float longEdgeOpacity(float apart) {
    return smoothstep(kLongEdgesFrom, kLongEdgesTo, apart);
}

SHARED float localArrowOpacity(float apart) {
    return smoothstep(kLocalArrowsFrom, kLongEdgesTo, apart);
}

// An arrowhead needs a mark to point at, and a line longer than itself.
SHARED float arrowOpacity(float lineOpacity, float lineLength, float targetRadius) {
    float readable = smoothstep(kArrowTargetFrom, kArrowTargetTo, targetRadius) *
                     smoothstep(kArrowLineFrom, kArrowLineTo, lineLength - targetRadius);
    return min(2.0F * lineOpacity * readable, 1.0F);
}

// Its length and its width.
SHARED vec2 arrowSize(float lineWidth) {
    return vec2(kArrowLength, kArrowWidth) + kArrowGrowth * lineWidth;
}

SHARED float ringRadius(float pixels, float gap, float width) {
    return max(limitedRadius(pixels), kRingLeastRadius) + gap + width;
}

SHARED float ringOpacity(float pixelsPerUnit, float leastScale) {
    return leastScale > 0.0F ? smoothstep(leastScale, 2.0F * leastScale, pixelsPerUnit) : 1.0F;
}

// A wall is made of bands that fade from its foot upwards. This is the height of a band's lower side, as a
// share of the way to the apex.
SHARED float wallBandHeight(int band) {
    return kWallHeight * float(band) / float(kWallBands);
}

SHARED float wallBandOpacity(int band) {
    float left = 1.0F - float(band) / float(kWallBands);
    return left * sqrt(left);
}

// Counts dashes along a side of a border by the map's x or y, so that they stay in place as the camera moves.
SHARED float dashPhase(vec2 point, vec2 side, uint pattern) {
    return (abs(side.x) > abs(side.y) ? point.x : point.y) * exp2(float(pattern));
}

// The weights of four control points at a place, from 0 to 1, in one span of a uniform cubic B-spline.
SHARED vec4 splineWeights(float t) {
    float s = 1.0F - t;
    return vec4(s * s * s, (3.0F * t - 6.0F) * t * t + 4.0F, (3.0F * s - 6.0F) * s * s + 4.0F, t * t * t) * (1.0F / 6.0F);
}

// A directed curve is faint at its source and strong at its target.
SHARED float directionOpacity(float share, float direction) {
    return 1.0F + direction * kDirectionContrast * (2.0F * share - 1.0F);
}

// How many times wider a curve is drawn, to hold the ink that its opacity cannot.
SHARED float curveWidening(float ink) {
    return clamp(ink * (1.0F / kMostCurveOpacity), 1.0F, kMostCurveWidening);
}
