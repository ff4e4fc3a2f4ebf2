#include "scene/view/stack.hpp"

#include <algorithm>
#include <array>

namespace strata {
namespace {

/// The pitch at which one plane is read.
constexpr float kReadingPitch = 0.95F;

/// Low enough for so many planes to show without hiding each other. Wide planes leave room for more.
float pitchFor(std::size_t planeCount, const Box& viewport, Point planeSize) {
    if (planeCount == 1) return kReadingPitch;
    const float tallness = std::max(viewport.size().y / std::max(viewport.size().x, 1.0F), 0.55F);
    const float width = std::sqrt(std::clamp(planeSize.x / std::max(planeSize.y, 1e-6F), 1.0F, 2.0F));
    return std::asin(std::clamp(1.62F * tallness * width / static_cast<float>(planeCount), 0.2F, 0.56F));
}

/// Two ovals may touch at a point, but two rectangles along a side would look like one.
float clearanceFor(const Polygon& outline) {
    const Point size = boundsOf(outline).size();
    return 1 + 0.15F * smoothStep(0.85F, 1, area(outline) / std::max(size.x * size.y, 1e-12F));
}

}  // namespace

void Stack::arrange(const Model& model, const Options& options, const Box& viewport, Insets insets) {
    const bool first = planes_.empty();
    if (first && autoFit_) insets_.jumpTo(insets);
    if (autoFit_ || (!first && engagement() == 0)) insets_.glideTo(insets);
    clip_ = viewport;
    viewport_ = between(clip_, insets_.now());
    outline_ = model.diveTransform.outline();
    const Point size = boundsOf(outline_).size();
    overviewPitch_ = pitchFor(model.stacked.size(), viewport, size);
    const float spacing =
        size.y * clearanceFor(outline_) * std::tan(overviewPitch_) * static_cast<float>(options.spacing);

    std::erase_if(planes_,
                  [&](const auto& stacked) { return std::ranges::count(model.stacked, stacked.first) == 0; });
    for (std::size_t at = 0; at < model.stacked.size(); ++at) {
        // The eye sees a lower plane from higher up, so that one needs more room.
        const auto below = static_cast<float>(at);
        const float height =
            spacing * below * (1.03F + 0.065F * (static_cast<float>(model.stacked.size()) - 1 - below));
        StackedPlane& stacked =
            planes_.try_emplace(model.stacked[at], StackedPlane{Eased(height), Eased(first ? 1.0F : 0.0F)})
                .first->second;
        stacked.height.glideTo(height);
        stacked.fadeIn.glideTo(1);
    }
    if (inUse_.valid() && !planes_.contains(inUse_)) inUse_ = nearestLevel(usedHeight_.goal());

    const bool wasFlat = flat();
    const float flatness = model.plane(LevelId()) != nullptr ? 1 : 0;
    first ? flatness_.jumpTo(flatness) : flatness_.glideTo(flatness);
    overviewDistance_ = overview().distance;
    if (autoFit_) {
        first ? camera_.jumpTo(overview()) : camera_.glideTo(overview(), kGlideSeconds);
    } else if (!first && (wasFlat != flat() || (inUse_.valid() && heightOf(inUse_) != usedHeight_.goal()))) {
        if (!inUse_.valid()) return fit();
        Pose pose = camera_.goal();
        pose.target.z = heightOf(inUse_);
        if (wasFlat != flat()) pose.pitch = flat() ? Pose::kFromAbove : kReadingPitch;
        camera_.glideTo(pose, kGlideSeconds);
    }
    if (inUse_.valid()) usedHeight_.glideTo(heightOf(inUse_));
}

bool Stack::advance(float elapsed) {
    bool moved = camera_.advance(elapsed);
    moved |= flatness_.advance(elapsed);
    moved |= usedHeight_.advance(elapsed);
    moved |= insets_.advance(elapsed);
    viewport_ = between(clip_, insets_.now());
    for (auto& [level, stacked] : planes_) {
        moved |= stacked.height.advance(elapsed);
        moved |= stacked.fadeIn.advance(elapsed);
    }
    if (autoFit_ && !moved) inUse_ = {};
    return moved;
}

float Stack::heightOf(LevelId level) const {
    return flat() || !planes_.contains(level) ? 0 : planes_.at(level).height.goal();
}

LevelId Stack::nearestLevel(float height) const {
    if (planes_.empty()) return {};
    return std::ranges::min_element(
               planes_, {},
               [&](const auto& stacked) { return std::abs(stacked.second.height.goal() - height); })
        ->first;
}

Pose Stack::overview() const {
    std::vector<float> heights{0};
    if (!flat() && planes_.size() > 1) heights.push_back(planes_.rbegin()->second.height.goal());
    // The captions stand beside the stack, and the top plane's labels above it.
    const Box room = between(clip_, insets_.goal());
    const float side = flat() ? 24 : std::min(122.0F, room.size().x / 5.8F);
    const Pose angles{{}, 0, flat() ? Pose::kFromAbove : overviewPitch_};
    return angles.fitted(outline_, heights, room, {room.low + Point(side, 34), room.high - Point(side, 26)});
}

Pose Stack::onePlane(LevelId level) const {
    const Pose angles{{}, camera_.goal().yaw, kReadingPitch};
    return angles.fitted(outline_, std::array{heightOf(level)}, viewport_, viewport_.grown(-30));
}

/// How far the camera has left the overview for the level in use, from 0 to 1.
float Stack::engagement() const {
    if (!inUse_.valid()) return 0;
    const Pose pose = camera_.now();
    const float near = 1 - smoothStep(0.55F, 0.9F, pose.distance / overviewDistance_);
    return std::max(near, smoothStep(overviewPitch_ + 0.1F, overviewPitch_ + 0.35F, pose.pitch));
}

std::vector<PlaneView> Stack::planeViews(const Transition& transition) const {
    const Model& model = *transition.model();
    const Pose pose = camera_.now();
    const float flatness = flatness_.now();
    const Polygon outline = transition.region(model.hierarchy().root()).polygon;
    const auto planeViewOf = [&](const Plane& plane, float height, float opacity, float presence) {
        PlaneView planeView{
            &plane,   transition.marks(plane),  pose.projection(height, viewport_), clip_,  opacity,
            presence, model.hierarchy().root(), {0, plane.cutGraph->size()},        outline};
        planeView.key = plane.level.index;
        return planeView;
    };
    const float step =
        std::max(planes_.size() > 1 ? std::next(planes_.begin())->second.height.now() : 1, 1e-3F);
    const float engaged = engagement();
    const Plane* cut = model.plane(LevelId());

    std::vector<PlaneView> planeViews;
    for (const auto& [level, stacked] : planes_) {
        const float height = stacked.height.now() * (1 - flatness);
        const float planesUp = std::clamp((height - usedHeight_.now()) / step, -2.0F, 1.0F);
        // A plane in front of the level in use gives way wholly; the one behind it stays as a faint backdrop.
        const float faded = engaged * (planesUp > 0 ? planesUp : std::min(-0.84F * planesUp, 1.0F));
        const float belowEye = smoothStep(0, 0.05F, (pose.eye().z - height) / pose.distance);
        const float opacity =
            stacked.fadeIn.now() * (cut != nullptr ? 1 - flatness : 1) * (1 - faded) * belowEye;
        planeViews.push_back(
            planeViewOf(*model.plane(level), height, opacity, smoothStep(0.35F, 0.8F, opacity)));
    }
    for (std::size_t at = 1; at < planeViews.size(); ++at)
        planeViews[at].linkOpacity = std::min(planeViews[at - 1].opacity, planeViews[at].opacity);
    if (cut != nullptr) planeViews.push_back(planeViewOf(*cut, 0, flatness, flatness));
    return planeViews;
}

void Stack::setPose(const Pose& pose) {
    autoFit_ = false;
    camera_.jumpTo(pose);
}

void Stack::orbit(Point pixels) {
    constexpr float kRadiansPerPixel = 0.005F;
    Pose pose = camera_.now();
    pose.yaw -= pixels.x * kRadiansPerPixel;
    pose.pitch = std::clamp(pose.pitch + pixels.y * kRadiansPerPixel, Pose::kLowestPitch, Pose::kFromAbove);
    setPose(pose);
}

void Stack::turn(float radians) {
    Pose pose = camera_.now();
    pose.yaw += radians;
    setPose(pose);
}

void Stack::pan(Point fromPixel, Point toPixel) {
    Pose pose = camera_.now();
    const Point step = (toPixel - fromPixel) * pose.distance / focalLength(viewport_);
    // On a level the map slides under the hand; the whole stack slides along the screen.
    const glm::vec3 up = flat() || engagement() > 0.5F ? pose.ahead() / std::max(std::sin(pose.pitch), 0.25F)
                                                       : glm::cross(pose.right(), pose.forward());
    pose.target += up * step.y - pose.right() * step.x;
    setPose(pose);
}

void Stack::zoom(Point pixel, float factor) {
    if (planes_.empty()) return;
    Pose pose = camera_.goal();
    if (!flat() && factor < 1 && engagement() < 0.3F) {
        LevelId under = nearestLevel(pose.target.z);
        for (const auto& [level, stacked] : planes_) {
            const auto onMap = camera_.now().projection(stacked.height.now(), viewport_).toMap(pixel);
            if (onMap && contains(outline_, *onMap)) under = level;
        }
        inUse_ = under;
        usedHeight_.jumpTo(heightOf(inUse_));
    }
    if (flat() && !inUse_.valid()) inUse_ = planes_.begin()->first;
    const float height = inUse_.valid() ? heightOf(inUse_) : pose.target.z;
    const auto onMap = pose.projection(height, viewport_).toMap(pixel);
    const bool near = onMap && glm::length(*onMap) < 3;
    const float limit = std::max(4 * overviewDistance_ / pose.distance, 1.0F);
    autoFit_ = false;
    camera_.glideTo(pose.zoomed(near ? glm::vec3(*onMap, height) : pose.target, std::min(factor, limit)),
                    0.18F);
}

void Stack::fly(glm::vec3 step) {
    Pose pose = camera_.now();
    pose.target += (pose.right() * step.x + pose.ahead() * step.y) * pose.distance;
    if (flat()) {
        pose = pose.zoomed(pose.target, std::exp(4 * step.z));
    } else if (step.z != 0) {
        pose.target.z += step.z * pose.distance;
        inUse_ = nearestLevel(pose.target.z);
        usedHeight_.glideTo(heightOf(inUse_));
    }
    setPose(pose);
}

void Stack::fit() {
    autoFit_ = true;
    if (!planes_.empty()) camera_.glideTo(overview(), kGlideSeconds);
}

void Stack::recentre() {
    if (autoFit_ || flat() || engagement() < 0.5F) return fit();
    camera_.glideTo(onePlane(inUse_), kGlideSeconds);
}

void Stack::stepLevel(int direction) {
    if (planes_.empty()) return;
    const bool onLevel = inUse_.valid() && !autoFit_ && engagement() > 0.5F;
    auto stacked = onLevel         ? planes_.find(inUse_)
                   : direction < 0 ? std::prev(planes_.end())
                                   : planes_.begin();
    if (onLevel && direction > 0 && ++stacked == planes_.end()) return fit();
    if (onLevel && direction < 0 && stacked != planes_.begin()) --stacked;

    inUse_ = stacked->first;
    onLevel ? usedHeight_.glideTo(heightOf(inUse_)) : usedHeight_.jumpTo(heightOf(inUse_));
    Pose pose = onLevel ? camera_.goal() : onePlane(inUse_);
    pose.target.z = heightOf(inUse_);
    autoFit_ = false;
    camera_.glideTo(pose, 1.3F * kGlideSeconds);
}

void Stack::flyTo(LevelId level, Point point, float radius) {
    const bool onLevel = engagement() > 0.5F;
    inUse_ = level.valid() ? level : planes_.begin()->first;
    onLevel ? usedHeight_.glideTo(heightOf(inUse_)) : usedHeight_.jumpTo(heightOf(inUse_));
    const Pose now = camera_.goal();
    const float distance = radius * focalLength(viewport_) / (viewport_.size().y / 2);
    autoFit_ = false;
    camera_.glideTo({{point, heightOf(inUse_)}, now.yaw, std::max(now.pitch, kReadingPitch), distance},
                    1.5F * kGlideSeconds);
}

std::vector<double> Stack::saved() const {
    if (autoFit_) return {};
    const Pose& pose = camera_.goal();
    return {pose.target.x,
            pose.target.y,
            pose.target.z,
            pose.yaw,
            pose.pitch,
            pose.distance,
            inUse_.valid() ? inUse_.index : -1.0,
            insets_.goal().y,
            insets_.goal().x};
}

void Stack::restore(const std::vector<double>& numbers) {
    if (numbers.size() < 8 ||
        !std::ranges::all_of(numbers, [](double number) { return std::abs(number) < 1e6; }) ||
        numbers[5] < 1e-6)
        return;
    const auto at = [&](std::size_t index) { return static_cast<float>(numbers[index]); };
    setPose({{at(0), at(1), at(2)}, at(3), std::clamp(at(4), Pose::kLowestPitch, Pose::kFromAbove), at(5)});
    insets_.jumpTo(glm::clamp(Insets(numbers.size() > 8 ? at(8) : 0, at(7)), 0.0F, 300.0F));
    inUse_ = numbers[6] >= 0 ? LevelId(static_cast<std::uint32_t>(numbers[6])) : LevelId();
}

}  // namespace strata
