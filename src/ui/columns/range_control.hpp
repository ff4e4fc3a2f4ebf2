#pragma once

#include "graph/columns/distribution.hpp"
#include "graph/filter/terms.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// A histogram with two handles. A drag between them moves both.
class RangeControl {
public:
    /// Where the handles are, from 0 to 1 along the scale.
    struct Handles {
        double low = 0;
        double high = 1;
    };

    /// Returns the handles while they are being dragged. It is ImGui's last item afterwards.
    std::optional<Handles> show(const UiFrame& frame, const Distribution& spread, const ValueLimits& limits);

private:
    enum class Grip { Low, High, Both };

    Grip grip_ = Grip::Low;
    Handles atPress_;
    double pressedAt_ = 0;
};

}  // namespace strata
