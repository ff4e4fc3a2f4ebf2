#include "layout/division/forces.hpp"

#include <cmath>

// Highway compiles this file once per instruction set, and picks one when the program runs.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "layout/division/forces.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace strata::division::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<float, Particles::kLanes>;
using Floats = hn::Vec<Tag>;

HWY_INLINE Floats all(float value) {
    return hn::Set(Tag(), value);
}

HWY_INLINE Floats load(const std::vector<float>& values, std::size_t first) {
    return hn::LoadU(Tag(), values.data() + first);
}

HWY_INLINE Floats inverseLength(Floats x, Floats y, Floats softening) {
    return hn::ApproximateReciprocalSqrt(hn::MulAdd(x, x, hn::MulAdd(y, y, softening)));
}

/// Moves one vector of particles by `rate` times their forces, but no farther than `longest`.
HWY_INLINE void advance(Particles& particles, std::size_t first, Floats forceX, Floats forceY, float rate,
                        Floats longest) {
    const Floats scale = hn::Min(all(rate), hn::Mul(longest, inverseLength(forceX, forceY, all(1e-12F))));
    hn::StoreU(hn::MulAdd(forceX, scale, load(particles.x, first)), Tag(), particles.x.data() + first);
    hn::StoreU(hn::MulAdd(forceY, scale, load(particles.y, first)), Tag(), particles.y.data() + first);
}

void discRound(Particles& particles, float longest) {
    const Floats softening = all(0.02F / static_cast<float>(particles.count));
    for (std::size_t first = 0; first < particles.count; first += hn::Lanes(Tag())) {
        const Floats x = load(particles.x, first);
        const Floats y = load(particles.y, first);
        Floats forceX = hn::Sub(load(particles.pullX, first), x);
        Floats forceY = hn::Sub(load(particles.pullY, first), y);
        for (std::size_t other = 0; other < particles.count; ++other) {
            const Floats awayX = hn::Sub(x, all(particles.x[other]));
            const Floats awayY = hn::Sub(y, all(particles.y[other]));
            const Floats inverse = inverseLength(awayX, awayY, softening);
            const Floats spring = load(particles.springs, other * particles.stride + first);
            const Floats push = hn::Mul(hn::MulSub(all(particles.charges[other]), inverse, spring), inverse);
            forceX = hn::MulAdd(awayX, push, forceX);
            forceY = hn::MulAdd(awayY, push, forceY);
        }
        advance(particles, first, forceX, forceY, 0.5F, all(longest));
    }
}

void wallRound(Particles& particles, std::span<const HalfPlane> walls, float tension, float longest) {
    for (std::size_t first = 0; first < particles.count; first += hn::Lanes(Tag())) {
        const Floats x = load(particles.x, first);
        const Floats y = load(particles.y, first);
        Floats forceX = hn::Mul(load(particles.pullX, first), all(tension));
        Floats forceY = hn::Mul(load(particles.pullY, first), all(tension));
        for (std::size_t other = 0; other < particles.count; ++other) {
            const Floats awayX = hn::Sub(x, all(particles.x[other]));
            const Floats awayY = hn::Sub(y, all(particles.y[other]));
            const Floats inverse = inverseLength(awayX, awayY, all(1e-3F));
            const Floats square = hn::Mul(inverse, inverse);
            const Floats spring =
                hn::Mul(load(particles.springs, other * particles.stride + first), all(tension));
            const Floats push = hn::Mul(hn::MulSub(hn::Mul(square, square), inverse, spring), inverse);
            forceX = hn::MulAdd(awayX, push, forceX);
            forceY = hn::MulAdd(awayY, push, forceY);
        }
        Floats allowed = all(longest);
        for (const HalfPlane& wall : walls) {
            const Floats outwards = hn::MulAdd(x, all(wall.normal.x), hn::Mul(y, all(wall.normal.y)));
            const Floats distance = hn::Max(hn::Sub(all(-wall.excess(Point(0))), outwards), all(0));
            const Floats inverse = hn::ApproximateReciprocal(hn::MulAdd(distance, all(2), all(1e-2F)));
            const Floats square = hn::Mul(inverse, inverse);
            const Floats push = hn::Mul(hn::Mul(square, square), inverse);
            forceX = hn::NegMulAdd(all(wall.normal.x), push, forceX);
            forceY = hn::NegMulAdd(all(wall.normal.y), push, forceY);
            allowed = hn::Min(allowed, hn::Mul(distance, all(0.5F)));
        }
        advance(particles, first, forceX, forceY, 0.08F, allowed);
    }
}

}  // namespace
}  // namespace strata::division::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata::division {
namespace {

void cool(Cooling cooling, auto&& runRound) {
    const float factor =
        std::pow(cooling.lastMove / cooling.firstMove, 1 / static_cast<float>(cooling.rounds));
    float longest = cooling.firstMove;
    for (int round = 0; round < cooling.rounds; ++round) {
        runRound(longest);
        longest *= factor;
    }
}

}  // namespace

HWY_EXPORT(discRound);
HWY_EXPORT(wallRound);

void settleInDisc(Particles& particles, Cooling cooling) {
    cool(cooling, [&](float longest) { HWY_DYNAMIC_DISPATCH(discRound)(particles, longest); });
}

void spreadBetweenWalls(Particles& particles, std::span<const HalfPlane> walls, float tension,
                        Cooling cooling) {
    cool(cooling, [&](float longest) {
        HWY_DYNAMIC_DISPATCH(wallRound)(particles, walls, tension, longest);
    });
}

}  // namespace strata::division
#endif
