#include "layout/division/cells.hpp"
#include "layout/division/nodes.hpp"
#include "layout/layouts.hpp"
#include "layout/top_down/strategies.hpp"

namespace strata {
namespace division {

Strategy nestedStrategy(const Levels& levels, const LayoutOptions& options) {
    return {.outline = regularPolygon(Point(0), 1, 96),
            .weight = withLeftoversLimited(
                levels, [&levels](Item item) { return static_cast<float>(levels.hierarchy().size(item)); }),
            .divide = roundCells,
            .place =
                [options](const Siblings& siblings, const Polygon& region, const Progress& progress) {
                    return placeNodes(siblings, region, options, progress);
                },
            .mayRefine =
                [options](const Siblings& siblings) {
                    return !takesPattern(siblings, options) && !takesCircle(siblings, options);
                }};
}

}  // namespace division

std::unique_ptr<Layout> nestedLayout(LayoutInput input) {
    auto strategy = division::nestedStrategy(*input.levels, input.options);
    return division::topDownLayout(std::move(input), std::move(strategy));
}

}  // namespace strata
