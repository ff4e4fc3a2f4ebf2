#include "scene/flight/plane_fade.hpp"

#include <cmath>

#include "scene/flight/flight_style.hpp"
#include "scene/flight/viewpoint.hpp"
#include "scene/view/easing.hpp"

namespace strata {
namespace {

PlaneFade fadeInsideStack(float planesUp) {
    constexpr float kLabelCrossFade = 0.05F;
    const auto past = [&](float from, float to) { return smoothStep(from, to, planesUp); };
    const auto handedOver = [&](float at) { return past(at - kLabelCrossFade, at + kLabelCrossFade); };
    const float nearing = past(-1.8F, -1) * std::lerp(style::kContextOpacity, 1.0F, past(-1, -0.68F));
    const float linksLeft = 1 - past(0.7F, 1);
    return {.opacity = nearing * (1 - past(0.3F, 0.6F)),
            .presence = handedOver(kHandOver - 1) - handedOver(kHandOver),
            .groundOpacity = 1 - past(0, 0.33F),
            .linkOpacity =
                past(-0.6F, 0) * std::lerp(style::kContextLinkOpacity, 1.0F, past(0, 0.2F)) * linksLeft,
            .opening = past(0, 0.2F) * linksLeft};
}

}  // namespace

PlaneFade planeFade(float planesUp, float immersion) {
    const PlaneFade inside = fadeInsideStack(planesUp);
    // Planes in front must be gone before the camera's turn moves them over the plane in use.
    const float entered = smoothStep(Viewpoint::kEntered - 0.15F, Viewpoint::kEntered + 0.15F, immersion);
    const float receded = smoothStep(0.2F, 0.9F, immersion);
    const float fade = planesUp > 0 ? entered : receded;
    return {std::lerp(1.0F, inside.opacity, fade), std::lerp(1.0F, inside.presence, entered),
            std::lerp(1.0F, inside.groundOpacity, fade), std::lerp(1.0F, inside.linkOpacity, fade),
            inside.opening * receded};
}

}  // namespace strata
