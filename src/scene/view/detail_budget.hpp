#pragma once

#include <array>
#include <cstddef>

namespace strata {

/// The share of fine detail that a frame draws. It is lowered during motion until frames are ready in time
/// for the display, and rises to 1 at rest.
class DetailBudget {
public:
    /// Returns whether the picture changes.
    bool advance(float elapsed, bool moving);
    /// `workSeconds` leaves out the wait for the buffer swap. `refreshSeconds` is 0 if it is not known.
    void measured(float workSeconds, float refreshSeconds);

    [[nodiscard]] float now() const { return now_; }

private:
    float now_ = 1;
    float affordable_ = 1;
    bool moving_ = false;
    /// The work of the last frames. Their median ignores a single slow one.
    std::array<float, 3> recent_{};
    std::size_t frames_ = 0;
};

}  // namespace strata
