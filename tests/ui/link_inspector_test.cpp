#include <fstream>

#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {

TEST_CASE("a click on a link lists its edges, which can be sorted, copied and saved") {
    TestViewer viewer(OptionTexts{{"by", "team"}});
    const Hierarchy& hierarchy = viewer.snapshot().hierarchy();
    const Item first = hierarchy.parent(viewer.node("0"));
    const LinkShare partner = linksOf(*viewer.snapshot().clustering, first, LevelId(1)).at(0);
    const ScreenPosition spot = viewer.scene().screenPositionOf(ItemLink{first, partner.item});
    REQUIRE(spot.visible);
    viewer.click(spot.pixel);
    REQUIRE(viewer.session().navigation().link.joins({first, partner.item}));
    CHECK_THAT(TestViewer::screen(), mentions(std::to_string(partner.total.count) + " edges"));

    viewer.click("Copy");
    const std::string unsorted = viewer.clipboard;
    CHECK(std::ranges::count(unsorted, '\n') == static_cast<std::ptrdiff_t>(partner.total.count) + 1);
    viewer.perform(action::SortEdges{{EdgeOrder::kSource, true}});
    viewer.click("Copy");
    CHECK(viewer.clipboard != unsorted);
    CHECK(std::ranges::is_permutation(viewer.clipboard, unsorted));

    viewer.click("Export…");
    viewer.press(Key::Enter);
    std::string saved;
    std::getline(std::ifstream(viewer.folder.path / "teams-link.csv"), saved, '\0');
    std::ranges::replace(saved, ',', '\t');
    CHECK(saved == viewer.clipboard);

    viewer.press(Key::Escape);
    CHECK_FALSE(viewer.session().navigation().link.valid());
}

}  // namespace strata::test
