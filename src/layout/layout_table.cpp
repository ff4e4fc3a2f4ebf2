#include "layout/layout_table.hpp"

#include "base/error.hpp"
#include "layout/coordinates/coordinates.hpp"
#include "layout/layouts.hpp"

namespace strata {
namespace {

template <auto Start>
std::unique_ptr<Layout> fromInput(LayoutInput input, GraphCache& /*cache*/, const Progress& /*progress*/) {
    return Start(std::move(input));
}

std::unique_ptr<Layout> fromEmbedding(LayoutInput input, GraphCache& cache, const Progress& progress) {
    auto embedding = cache.embedding(input.options, progress);
    // A dendrogram clusters the points as they are embedded, so the picture must show those.
    const Packing packing = input.options.method->cutsDendrogram() ? Packing::AsEmbedded : Packing::ByCluster;
    return mdsLayout(std::move(input), std::move(embedding), packing);
}

}  // namespace

std::span<const LayoutKind> layoutTable() {
    using enum RegionShape;
    // clang-format off
    static const std::vector<LayoutKind> table{
        {"auto", "what suits the method", {}, fromInput<nestedLayout>},
        {"nested", "a map of regions", {"k1", "k2"}, fromInput<nestedLayout>, Cells},
        {.name = "circular", .note = "rings within rings", .start = fromInput<circularLayout>, .shape = Sectors,
         .sparse = true},
        {"enclosure", "rectangles", {"k1", "k2", "shrink", "size-by"}, fromInput<enclosureLayout>, Rectangles},
        {.name = "spring", .note = "for meshes and roads", .start = fromInput<springLayout>,
         .regionsOverlap = true, .takesPins = true},
        {.name = "outline", .note = "a tree around the focus", .start = fromInput<outlineLayout>, .sparse = true},
        {.name = "mds", .note = "similar nodes lie near", .options = {"distance"}, .start = fromEmbedding,
         .regionsOverlap = true},
        {.name = "coordinates", .note = "positions from the file", .options = {"x", "y"},
         .start = coordinatesLayout, .regionsOverlap = true},
        {"none"}};
    // clang-format on
    return table;
}

const LayoutKind* layoutNamed(std::string_view name) {
    const auto found = std::ranges::find(layoutTable(), name, &LayoutKind::name);
    if (found == layoutTable().end()) throw Error("there is no layout '" + std::string(name) + "'");
    return &*found;
}

}  // namespace strata
