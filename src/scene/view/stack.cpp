#include "scene/view/stack.hpp"

#include <algorithm>

#include "scene/flight/flight_style.hpp"
#include "scene/flight/framing.hpp"
#include "scene/flight/plane_fade.hpp"

namespace strata {
namespace {

Viewpoint onPlane(Viewpoint viewpoint, int plane) {
    viewpoint.height = viewpoint.plane = static_cast<float>(plane);
    viewpoint.immersion = 1;
    return viewpoint;
}

/// The rank of a node in the column that the eye flies down.
std::optional<std::uint32_t> rankAhead(const StackShape& shape, const Viewpoint& viewpoint) {
    const auto column = shape.projection(viewpoint, viewpoint.plane).toMap(shape.axisPixel(viewpoint));
    const auto mark = shape.nearestMark(column.value_or(viewpoint.centre));
    return mark ? std::optional(shape.finestPlane().cutGraph->firstRanks[mark->vertex]) : std::nullopt;
}

}  // namespace

StackShape Stack::shape() const {
    return {*model_, between(clip_, insets_.now()), gap_.now(), planeCount_.now(), flatness_.now()};
}

StackShape Stack::finalShape() const {
    return {*model_, between(clip_, insets_.goal()), gap_.goal(), planeCount_.goal(), flatness_.goal()};
}

void Stack::arrange(std::shared_ptr<const Model> model, const Options& options, const Box& viewport,
                    Insets insets) {
    const std::shared_ptr<const Model> previous = std::exchange(model_, std::move(model));
    const bool first = previous == nullptr;
    const auto set = [&](auto& eased, auto goal) { first ? eased.jumpTo(goal) : eased.glideTo(goal); };
    clip_ = viewport;
    offeredInsets_ = insets;
    adoptingInsets_ |= !first && previous->request.options.view != model_->request.options.view;
    // The focus method opens the inspector by itself.
    adoptingInsets_ |=
        !first && autoFit_ && previous->snapshot().options.method != model_->snapshot().options.method;
    const Insets kept(autoFit_ ? insets.x : insets_.goal().x,
                      std::min(insets_.goal().y, viewport.size().x / 2));
    set(insets_, adoptingInsets_ ? insets : kept);
    set(gap_, StackShape::overviewGap(*model_, finalShape().viewport) * static_cast<float>(options.spacing));
    set(planeCount_, static_cast<float>(model_->stacked.size()));
    set(flatness_, finalShape().flat() ? 1.0F : 0.0F);
    arrangePlanes(first);

    if (const auto saved = first ? decodeCamera(finalShape(), savedAtStart_) : std::nullopt) {
        moveTo(saved->viewpoint);
        flight_.setEntryPlane(saved->entryPlane);
        // If the picture had made way for a panel, it does so again once that panel is open.
        insets_.jumpTo({saved->insets.x, 0});
        adoptingInsets_ = saved->insets.y > 0;
    } else if (autoFit_) {
        first ? camera_.jumpTo(finalShape().overview())
              : camera_.glideTo(finalShape().overview(), kGlideSeconds);
    } else if (previous != model_) {
        followModel(*previous);
    }
}

void Stack::arrangePlanes(bool first) {
    const std::vector<LevelId>& levels = model_->stacked;
    std::erase_if(planes_, [&](const auto& plane) { return std::ranges::count(levels, plane.first) == 0; });
    for (std::size_t at = 0; at < levels.size(); ++at) {
        const auto index = static_cast<float>(at);
        StackedPlane& plane =
            planes_.try_emplace(levels[at], StackedPlane{Eased(index), Eased(first ? 1.0F : 0.0F)})
                .first->second;
        plane.index.glideTo(index);
        plane.fadeIn.glideTo(1);
    }
}

/// Keeps the user on their level when planes come or go, or the view turns flat or back.
void Stack::followModel(const Model& previous) {
    const StackShape before{previous};
    const StackShape now = finalShape();
    if (before.flat() == now.flat() && previous.stacked == model_->stacked) return;
    Viewpoint goal = camera_.goal();
    if (!before.flat() && !goal.entered()) {
        if (now.flat()) return fit();
        goal.plane = 0;
        goal.immersion = 0;
        goal.height *=
            static_cast<float>(now.topPlane()) / static_cast<float>(std::max(before.topPlane(), 1));
    } else {
        const LevelId level = before.flat() && previous.cutLevel.valid() ? previous.cutLevel
                                                                         : before.levelOf(goal.planeInUse());
        goal = onPlane(goal, now.planeOf(level));
        if (before.flat() != now.flat()) goal.pitch = now.flat() ? Pose::kFromAbove : style::kFlightPitch;
    }
    flight_.interrupt();
    flight_.setEntryPlane(goal.planeInUse());
    camera_.glideTo(goal, kGlideSeconds);
}

bool Stack::advance(float elapsed) {
    bool moved = camera_.advance(elapsed);
    for (Eased<float>* eased : {&gap_, &planeCount_, &flatness_}) moved |= eased->advance(elapsed);
    moved |= insets_.advance(elapsed);
    for (auto& [level, plane] : planes_) {
        moved |= plane.index.advance(elapsed);
        moved |= plane.fadeIn.advance(elapsed);
    }
    adoptingInsets_ &= camera_.moving();
    if (!flight_.moving()) return moved;
    advanceFlight(elapsed);
    return true;
}

void Stack::advanceFlight(float elapsed) {
    const Viewpoint there = flight_.advance(shape(), camera_.now(), elapsed);
    camera_.jumpTo(there);
    autoFit_ = there.immersion == 0 && there == finalShape().overview();
}

std::vector<PlaneView> Stack::planeViews(const Transition& transition) const {
    const Model& model = *transition.model();
    const StackShape space = shape();
    const Viewpoint viewpoint = camera_.now();
    const Polygon outline = transition.region(model.hierarchy().root()).polygon;
    const auto planeViewOf = [&](const Plane& plane, float index, float opacity, float presence) {
        PlaneView planeView{
            &plane,   transition.marks(plane),  space.projection(viewpoint, index), clip_,  opacity,
            presence, model.hierarchy().root(), {0, plane.cutGraph->size()},        outline};
        planeView.key = plane.level.index;
        return planeView;
    };
    const Plane* cut = model.plane(LevelId());
    const float eyeHeight = space.eye(viewpoint).z;

    std::vector<PlaneView> planeViews;
    float shownBelow = 0;
    for (const auto& [level, plane] : planes_) {
        const float index = plane.index.now();
        const PlaneFade fade = planeFade(index - viewpoint.plane, viewpoint.immersion);
        const float shown = plane.fadeIn.now() * (cut != nullptr ? 1 - space.flatness : 1);
        // From below or edge on, a plane would only hide the others.
        const float belowEye = smoothStep(0, 0.15F, (eyeHeight - index) / (eyeHeight - viewpoint.height));
        PlaneView& planeView =
            planeViews.emplace_back(planeViewOf(*model.plane(level), index, shown * belowEye * fade.opacity,
                                                smoothStep(0.35F, 0.8F, shown * belowEye) * fade.presence));
        planeView.groundOpacity = planeViews.size() > 1 ? fade.groundOpacity : 1;
        planeView.linkOpacity = std::min(shown, std::exchange(shownBelow, shown)) * fade.linkOpacity;
        planeView.opening = planeViews.size() > 1 ? shown * fade.opening : 0;
        planeView.current = cut == nullptr && level == levelInUse();
        if (const auto rank = planeView.opening > 0 ? rankAhead(space, viewpoint) : std::nullopt)
            planeView.ahead = planeView.plane->cutGraph->entryAt(*rank);
    }
    if (cut != nullptr) {
        planeViews.push_back(planeViewOf(*cut, 0, space.flatness, space.flatness));
        planeViews.back().linkOpacity = 0;
        planeViews.back().current = true;
    }
    return planeViews;
}

glm::vec3 Stack::eye() const {
    if (!model_) return glm::vec3(0);
    const glm::vec3 eye = shape().eye(viewpoint());
    const float height = viewpoint().height;
    return {eye.x, eye.y, shape().overviewHeight(height) + (eye.z - height) * gap_.now()};
}

LevelId Stack::levelInUse() const {
    if (!model_ || model_->request.options.view == View::Windows) return {};
    if (shape().flat()) return model_->cutLevel;
    return viewpoint().entered() ? shape().levelOf(viewpoint().planeInUse()) : LevelId();
}

bool Stack::zoomedIn() const {
    return model_ && (shape().flat() ? viewpoint().span < shape().planeSpan() : viewpoint().entered());
}

void Stack::moveTo(const Viewpoint& viewpoint) {
    if (!model_) return;
    autoFit_ = false;
    flight_.interrupt();
    camera_.jumpTo(viewpoint);
}

void Stack::travelTo(const Viewpoint& viewpoint, float seconds) {
    autoFit_ = false;
    flight_.interrupt();
    flight_.setEntryPlane(viewpoint.planeInUse());
    camera_.travelTo(viewpoint, seconds);
}

void Stack::adoptInsets() {
    adoptingInsets_ = true;
    insets_.glideTo(offeredInsets_);
}

void Stack::orbit(Point pixels) {
    const Point radians = pixels * style::kOrbitRadiansPerPixel;
    if (model_) moveTo(strata::orbit(shape(), camera_.now(), -radians.x, radians.y));
}

void Stack::turn(float radians) {
    orbit({-radians / style::kOrbitRadiansPerPixel, 0});
}

void Stack::pan(Point fromPixel, Point toPixel) {
    if (!model_) return;
    const StackShape space = shape();
    const Viewpoint before = camera_.now();
    const Pose pose = space.pose(before);
    // On a level the map follows the pointer. The whole stack slides along the screen.
    const bool onLevel = space.flat() || before.entered() || space.topPlane() == 0;
    const Projection projection = space.projection(before, static_cast<float>(before.planeInUse()));
    const auto from = projection.toMap(fromPixel);
    const auto to = projection.toMap(toPixel);
    Viewpoint viewpoint = before;
    if (onLevel && from && to && glm::distance(*from, before.centre) < 3 * before.span) {
        viewpoint.centre += *from - *to;
    } else {
        const Point step = (toPixel - fromPixel) * before.span / std::max(space.viewport.size().y, 1.0F);
        const glm::vec3 shift = (onLevel ? pose.ahead() : -pose.down()) * step.y - pose.right() * step.x;
        viewpoint.centre += Point(shift);
        viewpoint.height += shift.z / space.gap;
    }
    moveTo(keptOverMap(space, before, viewpoint));
}

void Stack::slide(Point spans) {
    if (model_) moveTo(strata::slide(shape(), camera_.now(), spans));
}

void Stack::fly(const Aim& aim, float notches) {
    if (!model_ || (autoFit_ && notches < 0 && !flight_.moving())) return;
    autoFit_ = adoptingInsets_ = false;
    camera_.jumpTo(camera_.now());
    flight_.push(aim, notches);
}

void Stack::flyAtOnce(const Aim& aim, float notches) {
    constexpr float kLongTime = 100;
    fly(aim, notches);
    if (flight_.moving()) advanceFlight(kLongTime);
}

void Stack::zoom(Point pixel, float factor) {
    fly({pixel, false}, -std::log(factor) / style::kZoomPerNotch);
}

void Stack::fit() {
    savedAtStart_.clear();
    if (model_) glideToOverview(camera_.now().entered() ? style::kLevelStepSeconds : kGlideSeconds);
}

void Stack::glideToOverview(float seconds) {
    adoptInsets();
    travelTo(finalShape().overview(), seconds);
    autoFit_ = true;
}

void Stack::recentre() {
    const Viewpoint goal = camera_.goal();
    if (!model_ || shape().flat() || !goal.entered()) return fit();
    adoptInsets();
    travelTo(finalShape().framing(model_->diveTransform.outline(), goal.planeInUse(), goal.yaw),
             kGlideSeconds);
}

void Stack::stepLevel(int direction) {
    if (!model_) return;
    const Viewpoint goal = camera_.goal();
    const int top = shape().topPlane();
    const int plane = goal.entered() ? goal.planeInUse() + direction : direction < 0 ? top : 0;
    plane > top ? fit() : goToLevel(shape().levelOf(plane));
}

void Stack::goToLevel(LevelId level) {
    if (!model_) return;
    const Viewpoint goal = camera_.goal();
    const int plane = shape().planeOf(level);
    if (!goal.entered()) {
        adoptInsets();
        return travelTo(finalShape().framing(model_->diveTransform.outline(), plane, goal.yaw),
                        style::kLevelStepSeconds);
    }
    // The span stays, unless a higher plane would have too few marks in it.
    Viewpoint there = onPlane(goal, plane);
    if (plane > goal.planeInUse()) there.span = std::max(there.span, shape().readingSpan(plane, 0));
    travelTo(there, style::kLevelStepSeconds);
}

void Stack::frame(Item item, Item other) {
    if (!model_) return;
    adoptInsets();
    if (const auto there = framingOf(finalShape(), item, camera_.goal().yaw, other))
        travelTo(*there, style::kFlightSeconds);
}

std::vector<double> Stack::saved() const {
    if (!model_) return savedAtStart_;
    if (autoFit_) return {};
    return encodeCamera(finalShape(), {camera_.goal(), flight_.entryPlane(), insets_.goal()});
}

void Stack::restore(const std::vector<double>& numbers) {
    if (!model_) {
        savedAtStart_ = numbers;
        return;
    }
    const auto saved = decodeCamera(finalShape(), numbers);
    if (!saved) return glideToOverview(style::kFlightSeconds);
    travelTo(saved->viewpoint, style::kFlightSeconds);
    flight_.setEntryPlane(saved->entryPlane);
    adoptInsets();
}

}  // namespace strata
