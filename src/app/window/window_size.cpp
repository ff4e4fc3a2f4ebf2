#include "app/window/window_size.hpp"

#include <algorithm>
#include <glm/common.hpp>

namespace strata {

WindowSize firstWindowSize(const SurfaceRequest& request, const Monitor& monitor) {
    constexpr Point kDefault{1600, 1000};
    constexpr Point kMinimum{860, 480};
    constexpr float kTitleBar = 40;
    const float monitorScale = std::clamp(std::round(monitor.scale * 4) / 4, 1.0F, 4.0F);
    const float scale = request.scale > 0 ? request.scale : monitorScale;
    const Point logical = glm::min(request.rememberedSize.x, request.rememberedSize.y) >= 200
                              ? Point(request.rememberedSize)
                              : kDefault;
    const Point room = glm::max(Point(monitor.workArea) - Point(0, kTitleBar * monitorScale), 200.0F);
    const Point pixels = request.size ? Point(*request.size) : glm::min(logical * scale, room);
    const float pixelsPerUnit = monitor.compositorScales ? monitorScale : 1;
    const auto inUnits = [&](Point size) { return glm::max(glm::ivec2(size / pixelsPerUnit), 1); };
    return {inUnits(pixels), inUnits(glm::min(kMinimum * scale, pixels)), scale};
}

}  // namespace strata
