#pragma once

#include <complex>

#include "geometry/polygon.hpp"

namespace strata {

struct ComponentDisc {
    Point centre{0};
    float radius = 1;
};

/// Turns, and if need be mirrors, the points to agree best with as many `wanted` ones. Without any,
/// it lays their longest axis along x, as screens are wide.
void orient(std::span<Point> points, std::span<const Point> wanted);

/// Moves and scales the points to fill the disc.
void fitInto(std::span<Point> points, ComponentDisc disc);

/// A rotation about the origin, optionally after a mirroring in the x axis.
struct Rotation {
    double angle = 0;
    bool mirrored = false;
};

/// Finds the rotation that brings points nearest to their targets (orthogonal Procrustes). With the points as
/// complex numbers, it is the argument of a sum of products.
class RotationFit {
public:
    void add(std::complex<double> point, Point wanted) {
        direct_ += std::complex<double>(wanted.x, wanted.y) * std::conj(point);
        mirrored_ += std::complex<double>(wanted.x, wanted.y) * point;
    }
    [[nodiscard]] Rotation best() const {
        const bool mirrored = std::abs(mirrored_) > std::abs(direct_);
        return {std::arg(mirrored ? mirrored_ : direct_), mirrored};
    }

private:
    std::complex<double> direct_;
    std::complex<double> mirrored_;
};

}  // namespace strata
