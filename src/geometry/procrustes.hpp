#pragma once

#include <complex>

#include "geometry/polygon.hpp"

namespace strata {

/// A turn about the origin, after a mirroring in the x axis if there is one.
struct Turn {
    double angle = 0;
    bool mirrored = false;
};

/// Finds the turn that brings points nearest to where they are wanted (orthogonal Procrustes). With the
/// points as complex numbers, it is the argument of a sum of products.
class TurnFinder {
public:
    void add(std::complex<double> point, Point wanted) {
        direct_ += std::complex<double>(wanted.x, wanted.y) * std::conj(point);
        mirrored_ += std::complex<double>(wanted.x, wanted.y) * point;
    }
    [[nodiscard]] Turn best() const {
        const bool mirrored = std::abs(mirrored_) > std::abs(direct_);
        return {std::arg(mirrored ? mirrored_ : direct_), mirrored};
    }

private:
    std::complex<double> direct_;
    std::complex<double> mirrored_;
};

}  // namespace strata
