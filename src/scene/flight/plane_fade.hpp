#pragma once

namespace strata {

/// Once the flight is this share of the gap past a plane, the next one down is in use.
inline constexpr float kHandOver = 0.36F;

/// How much of a plane shows. The fields are those of `PlaneView`.
struct PlaneFade {
    float opacity = 1;
    float presence = 1;
    float groundOpacity = 1;
    float linkOpacity = 1;
    float opening = 0;
};

/// For a plane that lies `planesUp` above the plane in use; a negative number is below it.
///
/// As the eye nears a plane, first its ground clears, so that the links and the plane below show through.
/// Then its marks fade, while the links stay until the eye is well past.
PlaneFade planeFade(float planesUp, float immersion);

}  // namespace strata
