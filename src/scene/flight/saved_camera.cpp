#include "scene/flight/saved_camera.hpp"

#include <algorithm>
#include <cmath>

#include "scene/flight/flight_style.hpp"

namespace strata {
namespace {

/// Documents from before the flight end after `LeftInset`, or after `RightInset`.
enum class CameraField : std::size_t {
    X,
    Y,
    Z,
    Yaw,
    Pitch,
    EyeDistance,
    LevelInUse,
    RightInset,
    LeftInset,
    Immersion,
    PlanesPastLevel,
    HeightInPlanes,
    AxisX,
    AxisY,
    EntryPlane
};

/// An older camera had no immersion. A level was in use when it was near, or looked down steeply.
Viewpoint fromOlderCamera(const StackShape& shape, Viewpoint viewpoint, float z, bool hasLevel) {
    const Viewpoint overview = shape.overview();
    if (shape.flat()) return viewpoint;
    if (!hasLevel || (viewpoint.span > 0.72F * overview.span && viewpoint.pitch < overview.pitch + 0.22F)) {
        for (int round = 0; round < 8; ++round)
            viewpoint.height += (z - shape.overviewHeight(viewpoint.height)) / (1.2F * shape.gap);
        return viewpoint;
    }
    const Pose pose = shape.pose(viewpoint);
    const float beyond = (z - shape.overviewHeight(viewpoint.plane)) / std::sin(viewpoint.pitch);
    viewpoint.centre += Point(pose.forward()) * beyond;
    viewpoint.span = std::max(viewpoint.span + beyond / style::kOverviewLens, viewpoint.span / 100);
    viewpoint.height = viewpoint.plane;
    viewpoint.immersion = 1;
    return viewpoint;
}

}  // namespace

std::vector<double> encodeCamera(const StackShape& shape, const SavedCamera& camera) {
    const Viewpoint& viewpoint = camera.viewpoint;
    const int plane = std::clamp(viewpoint.planeInUse(), 0, shape.topPlane());
    return {viewpoint.centre.x,
            viewpoint.centre.y,
            shape.overviewHeight(viewpoint.height),
            viewpoint.yaw,
            viewpoint.pitch,
            viewpoint.span * style::kOverviewLens,
            viewpoint.immersion > 0 ? shape.levelOf(plane).index : -1.0,
            camera.insets.y,
            camera.insets.x,
            viewpoint.immersion,
            viewpoint.plane - static_cast<float>(plane),
            viewpoint.height - static_cast<float>(viewpoint.immersion > 0 ? plane : 0),
            viewpoint.axis.x,
            viewpoint.axis.y,
            static_cast<double>(camera.entryPlane)};
}

std::optional<SavedCamera> decodeCamera(const StackShape& shape, std::span<const double> numbers) {
    using enum CameraField;
    const auto has = [&](CameraField field) { return static_cast<std::size_t>(field) < numbers.size(); };
    const auto at = [&](CameraField field) {
        return has(field) ? static_cast<float>(numbers[static_cast<std::size_t>(field)]) : 0;
    };
    if (!std::ranges::all_of(numbers, [](double number) { return std::abs(number) < 1e6; }) ||
        !has(RightInset) || at(EyeDistance) < 1e-6F)
        return std::nullopt;
    const bool hasLevel = at(LevelInUse) >= 0;
    const int plane = hasLevel ? shape.planeOf(LevelId(static_cast<std::uint32_t>(at(LevelInUse)))) : 0;
    SavedCamera camera{{.centre = {at(X), at(Y)},
                        .span = at(EyeDistance) / style::kOverviewLens,
                        .yaw = at(Yaw),
                        .pitch = std::clamp(at(Pitch), Pose::kLowestPitch, Pose::kFromAbove),
                        .plane = static_cast<float>(plane)},
                       plane,
                       glm::clamp(Insets(at(LeftInset), at(RightInset)), 0.0F, 300.0F)};
    Viewpoint& viewpoint = camera.viewpoint;
    if (!has(EntryPlane)) {
        viewpoint = fromOlderCamera(shape, viewpoint, at(Z), hasLevel);
        return camera;
    }
    viewpoint.immersion = std::clamp(at(Immersion), 0.0F, 1.0F);
    viewpoint.plane =
        std::clamp(viewpoint.plane + at(PlanesPastLevel), 0.0F, static_cast<float>(shape.topPlane()));
    viewpoint.height =
        viewpoint.immersion == 1 ? viewpoint.plane : static_cast<float>(plane) + at(HeightInPlanes);
    viewpoint.axis = glm::clamp(Point(at(AxisX), at(AxisY)), Point(-4, -0.5F), Point(4, 0.5F));
    camera.entryPlane = std::clamp(static_cast<int>(at(EntryPlane)), 0, shape.topPlane());
    return camera;
}

}  // namespace strata
