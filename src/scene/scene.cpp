#include "scene/scene.hpp"

#include <algorithm>
#include <thread>

#include <chrono>
#include "base/error.hpp"
#include "scene/style.hpp"
#include "session/details/link_details.hpp"

namespace strata {
namespace {

constexpr float kFrameSeconds = 1.0F / 60;
constexpr float kNearlyAll = 0.99F;

/// A new clustering renumbers the clusters of a dive, which is still the same one.
bool startsAnotherDive(const Model& before, const Model& after) {
    return before.request.dived.size() != after.request.dived.size() ||
           (&before.clustering() == &after.clustering() && before.request.dived != after.request.dived);
}

/// Options that decide the clusters reach the picture only with a new model, and so does a preview.
bool drawsAlike(const SceneState& before, const SceneState& after) {
    Options options = after.options;
    static_cast<ClusterOptions&>(options) = static_cast<const ClusterOptions&>(before.options);
    return before.snapshot == after.snapshot && before.options == options &&
           before.navigation == after.navigation && before.focus == after.focus &&
           before.pinned == after.pinned;
}

}  // namespace

Scene::Scene(TextShaper& textShaper, Wake wake)
    : textShaper_(textShaper), dimming_(0, style::kDimmingSeconds), builder_(std::move(wake)) {}

void Scene::show(SceneState state) {
    if (state_.snapshot && state.snapshot) {
        for (Item* item : {&hovered_, &destination_, &otherDestination_})
            *item = counterpart(*item, *state_.snapshot->clustering, *state.snapshot->clustering);
        hoveredLink_ = counterpart(hoveredLink_, *state_.snapshot->clustering, *state.snapshot->clustering);
        if (&state_.snapshot->graph() != &state.snapshot->graph()) pointedAt_.clear();
    }
    stale_ |= !drawsAlike(state_, state);
    state_ = std::move(state);
    setViewport(bounds_, inset_);
    requestModel();
}

void Scene::setViewport(const Box& viewport, float inset) {
    bounds_ = viewport;
    const bool halved = state_.options.stereo == Stereo::SideBySide;
    const Box oneEye{viewport.low, {halved ? viewport.centre().x : viewport.high.x, viewport.high.y}};
    if (halved) inset = 0;
    stale_ |= oneEye != viewport_ || inset != inset_;
    inset_ = inset;
    viewport_ = oneEye;
}

void Scene::setObstacles(std::vector<Box> obstacles) {
    pictureStale_ |= obstacles != obstacles_;
    obstacles_ = std::move(obstacles);
}

void Scene::hover(Item item) {
    stale_ |= item != hovered_;
    hovered_ = item;
}

void Scene::pointAt(std::vector<NodeId> nodes) {
    stale_ |= nodes != pointedAt_;
    pointedAt_ = std::move(nodes);
}

void Scene::flyTo(Item item, Item other) {
    if (!item.valid()) return;
    otherDestination_ = other;
    destination_ = item;
    stale_ = true;
}

void Scene::flyTo(std::vector<double> savedCamera) {
    savedDestination_ = std::move(savedCamera);
    stale_ = true;
}

void Scene::fit() {
    // A flight that has not begun would otherwise come after this.
    destination_ = {};
    savedDestination_.reset();
    stack().fit();
    windows().reset();
}

// One model is built at a time, and always shown: cancelling would starve the picture while a layout settles.
void Scene::requestModel() {
    // But a measure that is no longer wanted may have seconds to go.
    const bool otherColumns = requested_ && (requested_->options.colorBy != state_.options.colorBy ||
                                             requested_->options.sizeBy != state_.options.sizeBy);
    if (!state_.snapshot || (builder_.busy() && !otherColumns)) return;
    const auto& shown = state_.preview ? state_.preview : state_.snapshot;
    Navigation navigation{.cut = state_.navigation.cut, .dives = state_.navigation.dives};
    if (state_.preview) navigation.follow(*state_.snapshot->clustering, *shown->clustering);
    const auto dived = navigation.dived();
    ModelRequest request{shown,
                         state_.options,
                         navigation.cut,
                         {dived.begin(), dived.end()},
                         windows_.clusterLevels(*shown->clustering)};
    if (requested_ && requested_->sameAs(request)) return;
    request.nodeEdges = !state_.preview || (!omissions_.betweenClusters && omissions_.edges < kNearlyAll);
    requested_ = request;
    // The next transition is built with its model, from where this one should be when the model is ready.
    builder_.request(
        [this, request = std::move(request),
         before = transition_.stopAfter(buildSeconds_)](const Progress& progress) {
            const auto start = std::chrono::steady_clock::now();
            Transition next(before, std::make_shared<const Model>(request, progress));
            next.leaveTo(disposer_);
            const std::chrono::duration<float> spent = std::chrono::steady_clock::now() - start;
            builder_.post([this, next, spent] {
                if (model() != nullptr && startsAnotherDive(*model(), *next.model())) stack_.fit();
                transition_ = next;
                buildSeconds_ = std::max(spent.count(), kFrameSeconds);
                highlighted_ = nullptr;
                stale_ = true;
            });
        },
        [](const std::string& cause) { throw Error("the picture cannot be built: " + cause); });
}

Legend Scene::legend() {
    std::span<const LegendEntry> entries = model()->legend;
    if (!parts_.legend) {
        // The notes on a filter and on chance come first. They are captions too, so they stay with those.
        const auto isNote = [](const LegendEntry& entry) {
            return entry.swatches.empty() && entry.ramp.empty();
        };
        entries = {entries.begin(),
                   parts_.captions ? std::ranges::find_if_not(entries, isNote) : entries.begin()};
    }
    return {entries, themeOf(state_.options.theme), textShaper_, viewport_.size().x - inset_};
}

void Scene::arrange() {
    const Point strips = legend().strips();
    // The stack has a margin for its captions, which the legend shares.
    const float shared = model()->request.options.view == View::Stack ? 100 : 0;
    const Insets insets(std::clamp(strips.x - shared, 0.0F, std::max(viewport_.size().x - inset_, 0.0F) / 4),
                        inset_);
    stack_.arrange(transition_.sharedModel(), state_.options, viewport_, insets);
    // The stack's bottom margin already holds a line of legend.
    windows_.arrange(*model(), between({viewport_.low, viewport_.high - Point(0, strips.y)},
                                       {insets.x, stack_.insets().y}));
}

void Scene::refresh() {
    pictureStale_ = true;
    const bool first = picture_.layers.empty();
    arrange();
    const float windowed = model()->request.options.view == View::Windows ? 1 : 0;
    first ? windowed_.jumpTo(windowed) : windowed_.glideTo(windowed);

    const auto nodesInModel = [&](std::vector<NodeId> nodes) {
        for (NodeId& node : nodes)
            node = sameNode(node, state_.snapshot->graph(), model()->snapshot().graph());
        std::erase(nodes, NodeId());
        return nodes;
    };
    HighlightRequest wanted{
        toModel(hovered_), toModel(state_.focus), {}, nodesInModel(pointedAt_), nodesInModel(state_.pinned)};
    // Lighting the cluster that fills the view would light everything.
    const std::vector<ClusterId>& dived = model()->request.dived;
    if (dived.size() == 1 && wanted.focus == Item(dived.front())) wanted.focus = {};
    for (const Item item : state_.navigation.selection) wanted.selection.push_back(toModel(item));
    std::erase(wanted.selection, Item());
    wanted.hoveredLink = counterpart(hoveredLink_, *state_.snapshot->clustering, model()->clustering());
    wanted.link = counterpart(state_.navigation.link, *state_.snapshot->clustering, model()->clustering());
    wanted.directedPath = state_.options.directedPaths;
    if (highlighted_ != model() || wanted != highlight_.request())
        highlight_ = Highlight(*model(), std::move(wanted));
    highlighted_ = model();
    dimming_.glideTo(highlight_.dimming());
    if (savedDestination_ && !builder_.busy())
        stack_.restore(*std::exchange(savedDestination_, std::nullopt));
    if (destination_.valid() && !builder_.busy())
        startFlight(toModel(std::exchange(destination_, {})), toModel(otherDestination_));
}

void Scene::startFlight(Item item, Item other) {
    if (windowed_.goal() == 0) return stack_.frame(item, other);
    windows_.centreOn(*model(), item);
    arrange();
}

bool Scene::poll() {
    if (!builder_.deliver()) return false;
    requestModel();
    // At once, because picking needs the stack to have the new model's planes.
    if (model() != nullptr && !viewport_.empty()) refresh();
    return stale_ = true;
}

bool Scene::advance(float elapsed) {
    poll();
    if (stale_) requestModel();
    if (model() == nullptr) return false;
    if (std::exchange(stale_, false)) refresh();

    bool moving = std::exchange(disturbed_, false);
    moving |= transition_.advance(elapsed);
    moving |= stack_.advance(elapsed);
    moving |= windows_.advance(elapsed);
    moving |= windowed_.advance(elapsed);
    bool changed = moving;
    changed |= dimming_.advance(elapsed);
    changed |= detailBudget_.advance(elapsed, moving);
    pictureStale_ |= changed || labels_.fading();
    labels_.advance(elapsed);
    return changed;
}

const DrawList& Scene::settle() {
    constexpr float kLongTime = 100;
    constexpr int kMostRounds = 500;
    for (int round = 0; round < kMostRounds; ++round) {
        for (poll(); building(); poll()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
        const bool moved = advance(kLongTime);
        compose();
        if (!moved && !building() && !labelsFading()) break;
    }
    return picture_;
}

const DrawList& Scene::compose() {
    picture_.unchanged = !std::exchange(pictureStale_, false) && model() != nullptr;
    if (!picture_.unchanged) picture_ = paint(false);
    painted_ = model();
    return picture_;
}

DrawList Scene::figure() {
    DrawList picture = paint(true);
    picture.bounds = figureBounds();
    return picture;
}

Box Scene::figureBounds() const {
    return {bounds_.low, bounds_.high - Point(std::min(stack_.insets().y, inset_), 0)};
}

std::vector<PlaneView> Scene::planeViews() const {
    if (highlighted_ == nullptr) return {};
    std::vector<PlaneView> stacked = stack_.planeViews(transition_);
    const float t = windowed_.now();
    if (t == 0) return stacked;

    std::vector<PlaneView> framed = windows_.planeViews(transition_);
    for (PlaneView& planeView : framed) {
        planeView.windowed = planeView.opacity = t;
        const auto twin = std::ranges::find(stacked, planeView.key, &PlaneView::key);
        if (twin == stacked.end() || t == 1) continue;
        planeView.projection = Projection::blend(twin->projection, planeView.projection, t);
        planeView.clip = {glm::mix(twin->clip.low, planeView.clip.low, t),
                          glm::mix(twin->clip.high, planeView.clip.high, t)};
        planeView.opacity = std::lerp(twin->opacity, 1.0F, t);
    }
    return framed;
}

DrawList Scene::paint(bool forFigure) {
    const Options& options = state_.options;
    const Theme& theme = themeOf(options.theme);
    DrawList picture{bounds_, theme.background, {}, options.renderer, options.stereo};
    if (model() == nullptr || highlighted_ != model()) return picture;
    const auto addLayer = [&](const Box& clip) -> Layer& {
        return picture.layers.emplace_back(
            Layer{{glm::max(clip.low, viewport_.low), glm::min(clip.high, viewport_.high)}});
    };

    const std::vector<PlaneView> shown = planeViews();
    // Depths are in distances to the target, so the longer the lens, the more a step in depth means.
    const float lens = shown.empty() ? 0 : shown.front().projection.focal * stack_.pose().distance;
    picture.parallax = style::kEyeSeparation * lens;
    const float fog = style::kFogPerViewHeight * lens / std::max(viewport_.size().y, 1.0F) *
                      std::lerp(1.0F, style::kFlightFogShare, stack_.viewpoint().immersion);
    omissions_ = {};
    const PaintContext context{*model(),
                               transition_,
                               options,
                               theme,
                               highlight_,
                               dimming_.now(),
                               options.detail == Detail::Full ? 1 : detailBudget_.now(),
                               fog,
                               omissions_,
                               nearBundles_,
                               forFigure};
    std::vector<LabelCandidate> candidates;
    std::vector<Layer> onTop;
    for (std::size_t at = 0; at < shown.size(); ++at) {
        const PlaneView& planeView = shown[at];
        if (planeView.windowed > 0) paintWindowFrame(context, planeView, textShaper_, addLayer(viewport_));
        if (planeView.opacity < style::kInvisible || planeView.shrunk) continue;
        const VisiblePlane visible(context, shown, at);
        Layer& layer = addLayer(planeView.clip);
        layer.plane = std::make_shared<const PlaneDraw>(paintPlane(context, visible));
        offerLabels(context, visible, candidates);
        if (auto arcs = paintLitArcs(context, visible, *layer.plane)) {
            Layer ofArcs{layer.clip};
            ofArcs.plane = std::make_shared<const PlaneDraw>(std::move(*arcs));
            (planeView.windowed > 0 ? picture.layers : onTop).push_back(std::move(ofArcs));
        }
    }
    picture.layers.insert(picture.layers.end(), onTop.begin(), onTop.end());
    Layer& words = addLayer(viewport_);
    std::vector<Box> taken = obstacles_;
    legend().paint(words, taken);
    if (forFigure && parts_.captions)
        paintOmissionNote(context, textShaper_, words, bounds_.high.x - figureBounds().high.x, taken);
    if (parts_.captions) paintCaptions(context, shown, textShaper_, words, taken);
    labels_.place(candidates, shown, model()->snapshot().names(), theme, textShaper_, std::move(taken),
                  words);
    return picture;
}

Item Scene::toModel(Item item) const {
    return counterpart(item, *state_.snapshot->clustering, model()->clustering());
}

Item Scene::fromModel(Item item) const {
    return counterpart(item, model()->clustering(), *state_.snapshot->clustering);
}

Item Scene::markAt(Point pixel) const {
    return model() == nullptr ? Item() : fromModel(pickMark(transition_, planeViews(), pixel));
}

Item Scene::regionAt(Point pixel) const {
    return model() == nullptr || model()->hierarchy().nodeCount() == 0
               ? Item()
               : fromModel(pickRegion(transition_, planeViews(), pixel));
}

std::vector<Item> Scene::marksInside(std::span<const Point> loop) const {
    std::vector<Item> items = pickInside(planeViews(), loop);
    for (Item& item : items) item = fromModel(item);
    std::erase(items, Item());
    return items;
}

ScreenPosition Scene::screenPositionOf(Item item) const {
    if (model() == nullptr || !toModel(item).valid()) return {Point(-1), false};
    std::vector<PlaneView> shown = planeViews();
    if (!shown.empty() && shown.back().plane->isCut()) shown.erase(shown.begin(), shown.end() - 1);
    return locate(*model(), shown, toModel(item));
}

std::optional<Point> Scene::dragTarget(NodeId node, Point pixel) const {
    if (model() == nullptr || &model()->snapshot().graph() != &state_.snapshot->graph()) return std::nullopt;
    const std::vector<PlaneView> shown = planeViews();
    const auto entry = entryFor(model()->hierarchy(), shown, node);
    const auto shownAt = entry ? entry->first->projection.toMap(pixel) : std::nullopt;
    if (!shownAt || glm::length(*shownAt) > 3) return std::nullopt;
    return model()->diveTransform.pieceAt(model()->hierarchy().rank(node))->onMap(*shownAt);
}

}  // namespace strata
