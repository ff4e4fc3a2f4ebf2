#pragma once

#include <span>
#include <vector>

namespace strata::outline {

/// Something that needs a stretch of a circle, with the angles between which its middle must lie.
struct ArcRequest {
    /// Positive, in any unit.
    double width;
    double lowest;
    double highest;
};

/// An angle for each request: in their order, within their limits, and otherwise as evenly spaced for their
/// widths as can be. The middles of the limits must rise, over less than a full turn. About O(n log n).
std::vector<double> spaceAroundCircle(std::span<const ArcRequest> requests);

}  // namespace strata::outline
