#pragma once

#include <span>
#include <vector>

namespace strata::outline {

/// Something that needs a stretch of a line or a circle, with the limits between which its middle must lie.
struct Request {
    /// Positive, in any unit.
    double width;
    double lowest;
    double highest;
};

/// A place between `start` and `end` for each request: in their order, within their limits, and otherwise as
/// evenly spaced for their widths as can be. The middles of the limits must rise, and lie between the two
/// ends. About O(n log n).
std::vector<double> spaceAlongLine(std::span<const Request> requests, double start, double end);

/// The same for angles. The middles of the limits must rise over less than a full turn.
std::vector<double> spaceAroundCircle(std::span<const Request> requests);

}  // namespace strata::outline
