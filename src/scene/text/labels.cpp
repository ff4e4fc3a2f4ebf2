#include "scene/text/labels.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "base/text_format.hpp"
#include "scene/style.hpp"

namespace strata {
namespace {

/// In characters.
constexpr std::size_t kLongestLabel = 30;
/// A label that may be cut starts at the first of these lengths, and grows once all have a place.
constexpr std::array<std::size_t, 4> kCutLengths{5, 10, 16, kLongestLabel};

constexpr int kSideCount = 4;
constexpr int kPlaceCount = 8;
/// A label that shows may stay this far past its plane view's allowance, in square pixels.
constexpr float kAllowanceSlack = 2500;
/// Shaping and drawing a new label costs about 0.2 ms, so they arrive over a few frames.
constexpr int kMostNewPerFrame = 16;
constexpr std::size_t kMostConsidered = 900;

/// Above, below, right or left of the mark; then at its corners.
Box labelBox(const LabelCandidate& candidate, Point size, int side) {
    constexpr std::array<Point, kPlaceCount> kWays{
        {{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}}};
    const Point way = kWays[side];
    const float reach = candidate.radius + 2;
    const Point low =
        candidate.centre + way * Point(way.y == 0 ? reach + 2 : 0, reach) + (way - 1.0F) * size / 2.0F;
    return {low, low + size};
}

/// For each plane view, the area that its labels may cover.
std::vector<float> labelAllowances(std::span<const PlaneView> planeViews) {
    std::vector<float> allowances;
    allowances.reserve(planeViews.size());
    Polygon rim;
    for (const PlaneView& planeView : planeViews) {
        planeView.projection.project(planeView.outline, rim);
        allowances.push_back(std::max(style::kLabelAreaShare * std::abs(area(rim)), style::kLabelLeastArea));
    }
    return allowances;
}

bool hiddenBehind(std::span<const PlaneView> inFront, const Box& box, Point centre) {
    return std::ranges::any_of(inFront, [&](const PlaneView& planeView) {
        return planeView.windowed > 0.5F ? planeView.window.overlaps(box) : planeView.covers(centre);
    });
}

struct LabelObstacles {
    std::span<const PlaneView> planeViews;
    std::span<const Box> taken;
    /// Covered only if there is no other place.
    std::span<const Box> largeMarks;
};

/// Tries the places around the mark, starting at `side`, and leaves there the one that it found. Unless
/// `clearOfMarks`, a second round may cover large marks.
std::optional<Box> freePlace(const LabelCandidate& candidate, Point size, bool known, int& side,
                             const LabelObstacles& obstacles, bool clearOfMarks = false) {
    const Box& clip = obstacles.planeViews[candidate.planeView].clip;
    const bool persistent = candidate.mayBeCut || (candidate.font.strong && candidate.radius > 0);
    const int places = persistent ? kPlaceCount : kSideCount;
    for (int attempt = 0; attempt < (clearOfMarks ? 1 : 2) * places; ++attempt, side = (side + 1) % places) {
        const Box box = labelBox(candidate, size, side);
        const bool tight = candidate.mayBeCut || (known && attempt % places == 0);
        const Box claimed = Box{box.low - Point(4, 0), box.high + Point(4, 0)}.grown(tight ? 0.5F : 2.5F);
        if (clip.contains(claimed.low) && clip.contains(claimed.high) &&
            !overlapsAny(obstacles.taken, claimed) &&
            (attempt >= places || !overlapsAny(obstacles.largeMarks, box)) &&
            !hiddenBehind(obstacles.planeViews.subspan(candidate.planeView + 1), box, candidate.centre))
            return box;
    }
    return std::nullopt;
}

/// A label that shows only the start of its name.
struct CutLabel {
    const LabelCandidate* candidate;
    std::string name;
    int side;
    /// Its places in the layer's texts and among the taken boxes.
    std::size_t text;
    std::size_t box;
};

/// Gives each label one more step of length in turn, wherever that has room.
void lengthen(std::vector<CutLabel> labels, const LabelObstacles& obstacles, std::span<Box> taken,
              TextShaper& textShaper, Layer& layer) {
    for (const std::size_t length : std::span(kCutLengths).subspan(1)) {
        std::erase_if(labels, [&](CutLabel& label) {
            Text& shown = layer.texts[label.text];
            std::string text = truncated(label.name, length);
            if (text == shown.text) return true;
            taken[label.box] = Box();
            const auto box = freePlace(*label.candidate, textShaper.measure(text, shown.font), true,
                                       label.side, obstacles, true);
            if (box) std::tie(shown.text, shown.box) = std::pair(std::move(text), *box);
            taken[label.box] = shown.box;
            return !box;
        });
    }
}

}  // namespace

bool overlapsAny(std::span<const Box> boxes, const Box& box) {
    return std::ranges::any_of(boxes, [&](const Box& other) { return other.overlaps(box); });
}

void Labels::place(std::vector<LabelCandidate>& candidates, std::span<const PlaneView> planeViews,
                   const Names& names, const Theme& theme, TextShaper& textShaper, std::vector<Box> taken,
                   Layer& layer) {
    // Keyed by the hub, which a cluster mostly keeps through a re-clustering. A region's label, which has no
    // mark, shares its hub with an entry and needs a key of its own.
    const auto keyOf = [&](const LabelCandidate& candidate) {
        return std::uint64_t{planeViews[candidate.planeView].key} << 32U |
               (candidate.radius == 0 ? 1U << 31U : 0U) | names.hub(candidate.item).index;
    };
    std::vector<std::pair<float, const LabelCandidate*>> queue;
    for (const LabelCandidate& candidate : candidates) {
        const bool known = shown_.contains(keyOf(candidate));
        if (known || candidate.merit >= 1 || candidate.mayBeCut)
            queue.emplace_back(-candidate.merit * (known ? 1.5F : 1), &candidate);
    }
    std::ranges::sort(queue);
    queue.resize(std::min(queue.size(), kMostConsidered));

    // A label covers a large mark only if it has nowhere else to go.
    std::vector<Box> largeMarks;
    for (const auto& [order, candidate] : queue) {
        if (candidate->mayBeCut ||
            candidate->radius >
                (candidate->item.isCluster() ? style::kLabelAvoidedRadius / 2 : style::kLabelAvoidedRadius))
            largeMarks.push_back(Box{candidate->centre, candidate->centre}.grown(0.8F * candidate->radius));
    }

    std::unordered_map<std::uint64_t, Shown> placed;
    std::vector<float> allowances = labelAllowances(planeViews);
    std::vector<CutLabel> cutLabels;
    int newCount = 0;
    unfinished_ = false;
    for (const auto& [order, candidate] : queue) {
        const auto before = shown_.find(keyOf(*candidate));
        const bool known = before != shown_.end();
        Shown state = known ? before->second : Shown();
        const std::string name = shortenedAtWord(names.brief(candidate->item), kLongestLabel);
        // A long name covers more of the map, so it needs a higher merit, unless it is in bold.
        const bool bold = candidate->font.strong;
        const auto length = static_cast<float>(truncated(name, kLongestLabel).size());
        const float neededMerit = bold ? 1 : std::max(std::pow(length / 14, 0.75F), 1.0F);
        const bool staying = known && !state.leaving;
        float& allowance = allowances[candidate->planeView];
        state.leaving = !candidate->mayBeCut && (candidate->merit < neededMerit * (staying ? 0.85F : 1) ||
                                                 allowance < (staying ? -kAllowanceSlack : 0));
        if (state.leaving && state.opacity <= 0) continue;
        if (!known && newCount == kMostNewPerFrame) {
            unfinished_ = true;
            continue;
        }
        // A label whose mark is under another label would seem to name something else.
        if (!candidate->mayBeCut && overlapsAny(taken, {candidate->centre, candidate->centre})) continue;

        const bool cut = candidate->mayBeCut && !bold;
        std::string text = truncated(name, cut ? kCutLengths.front() : kLongestLabel);
        const Point size = textShaper.measure(text, candidate->font);
        const auto box = freePlace(*candidate, size, known, state.side, {planeViews, taken, largeMarks});
        if (!box) continue;
        if (cut) cutLabels.push_back({candidate, name, state.side, layer.texts.size(), taken.size()});
        const float opacity = state.opacity * candidate->opacity;
        layer.texts.push_back({std::move(text), candidate->font, *box, candidate->color.faded(opacity),
                               theme.background.faded(style::kLabelHaloOpacity * opacity), candidate->depth});
        const Point half(candidate->radius * 0.7F);
        taken.insert(taken.end(), {*box, Box{candidate->centre - half, candidate->centre + half}});
        placed[keyOf(*candidate)] = state;
        if (!state.leaving) allowance -= size.x * size.y;
        newCount += known ? 0 : 1;
    }
    if (!unfinished_)
        lengthen(std::move(cutLabels), {planeViews, taken, largeMarks}, taken, textShaper, layer);
    shown_ = std::move(placed);
}

bool Labels::fading() const {
    return unfinished_ || std::ranges::any_of(shown_, [](const auto& label) {
               return label.second.leaving || label.second.opacity < 1;
           });
}

void Labels::advance(float elapsed) {
    for (auto& [key, state] : shown_) {
        state.opacity = std::clamp(
            state.opacity + (state.leaving ? -elapsed : elapsed) / style::kLabelFadeSeconds, 0.0F, 1.0F);
    }
}

}  // namespace strata
