#include "layout/spring/kernel.hpp"

// Highway compiles this file once per instruction set, and picks one when the program runs.
#define HWY_DISABLED_TARGETS (HWY_SSSE3 | HWY_SSE4)
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "layout/spring/kernel.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace strata::spring::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

void repelLanes(const Lanes& x, const Lanes& y, std::span<const Source> sources,
                std::span<const std::uint32_t> chosen, PushLaw law, LeafForces& forces) {
    const hn::CappedTag<float, kLeafSize> tag;
    const auto soft = hn::Set(tag, law.softening * law.softening);
    for (std::size_t first = 0; first < kLeafSize; first += hn::Lanes(tag)) {
        const auto bodyX = hn::LoadU(tag, &x[first]);
        const auto bodyY = hn::LoadU(tag, &y[first]);
        auto forceX = hn::Zero(tag);
        auto forceY = hn::Zero(tag);
        auto stiffness = hn::Zero(tag);
        auto work = hn::Zero(tag);
        for (const std::uint32_t index : chosen) {
            const Source& source = sources[index];
            const auto awayX = hn::Sub(bodyX, hn::Set(tag, source.at.x));
            const auto awayY = hn::Sub(bodyY, hn::Set(tag, source.at.y));
            const auto square = hn::MulAdd(awayX, awayX, hn::MulAdd(awayY, awayY, soft));
            const auto root = hn::ApproximateReciprocalSqrt(square);
            auto inverse = hn::IfThenElseZero(hn::Gt(square, soft), hn::Mul(root, root));
            if (law.model == Model::Spacing) inverse = hn::Mul(inverse, root);
            const auto push = hn::Mul(hn::Set(tag, source.charge), inverse);
            forceX = hn::MulAdd(awayX, push, forceX);
            forceY = hn::MulAdd(awayY, push, forceY);
            stiffness = hn::Add(stiffness, push);
            work = hn::MulAdd(square, push, work);
        }
        hn::StoreU(forceX, tag, &forces.x[first]);
        hn::StoreU(forceY, tag, &forces.y[first]);
        hn::StoreU(stiffness, tag, &forces.stiffness[first]);
        hn::StoreU(work, tag, &forces.work[first]);
    }
}

}  // namespace strata::spring::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace strata::spring {

HWY_EXPORT(repelLanes);

LeafForces repel(const Lanes& x, const Lanes& y, std::span<const Source> sources,
                 std::span<const std::uint32_t> chosen, PushLaw law) {
    LeafForces forces;
    HWY_DYNAMIC_DISPATCH(repelLanes)(x, y, sources, chosen, law, forces);
    return forces;
}

}  // namespace strata::spring
#endif
