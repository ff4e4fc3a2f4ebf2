#pragma once

#include <unordered_map>
#include <vector>

#include "scene/text/text_shaper.hpp"
#include "scene/theme.hpp"
#include "scene/view/plane_view.hpp"

namespace strata {

struct LabelCandidate {
    Item item;
    std::size_t planeView;
    Point centre;
    float radius;
    /// From 1 it may appear; once shown it stays a little longer. The higher wins a contested place.
    float merit;
    Font font;
    float opacity;
    Color color;
    float depth = 1;
    /// Whether a part of it should show where the whole has too little merit or no place.
    bool mayBeCut = false;
};

bool overlapsAny(std::span<const Box> boxes, const Box& box);

/// Places labels so that none overlaps another or leaves its plane view. It remembers the last frame, and
/// favours the labels and places that were there, so that they do not flicker.
class Labels {
public:
    /// Below this merit a candidate is not worth offering.
    static constexpr float kLeastMerit = 0.7F;

    /// Appends to the layer's texts, keeping clear of `taken`.
    void place(std::vector<LabelCandidate>& candidates, std::span<const PlaneView> planeViews,
               const Names& names, const Theme& theme, TextShaper& textShaper, std::vector<Box> taken,
               Layer& layer);
    void advance(float elapsed);
    /// Whether any label is fading or waiting its turn.
    [[nodiscard]] bool fading() const;

private:
    struct Shown {
        int side = 0;
        float opacity = 0;
        bool leaving = false;
    };

    std::unordered_map<std::uint64_t, Shown> shown_;
    bool unfinished_ = false;
};

}  // namespace strata
