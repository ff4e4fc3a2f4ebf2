// Evidence, names, stability and comparison, as the user meets them.
#include <algorithm>

#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {

TEST_CASE("the list of levels gives a verdict that follows the options and the corrections") {
    TestViewer viewer;
    CHECK_THAT(viewer.screen(), mentions("clear") && !mentions("could be chance"));
    const double before = viewer.snapshot().clustering->evidence[1].evidence;
    const ClusterId target = viewer.snapshot().hierarchy().parent(viewer.node("100"));
    viewer.perform(command::Correct{{EditKind::Move, {viewer.node("0"), viewer.node("1")}, target}});
    CHECK(viewer.snapshot().clustering->evidence[1].evidence < before);

    viewer.perform(command::Set{"levels", "1"});
    viewer.perform(command::Set{"unweighted", "true"});
    viewer.perform(command::Set{"resolution", "30"});
    CHECK_THAT(viewer.screen(), mentions("could be chance"));
}

TEST_CASE("the inspector says why a cluster has its name, which follows the option") {
    TestViewer viewer;
    const ClusterId cluster = viewer.snapshot().hierarchy().parent(viewer.node("45"));
    viewer.perform(command::Focus{cluster});
    CHECK(viewer.snapshot().names().full(cluster) == "team 2");
    CHECK_THAT(viewer.screen(), mentions("around it") && mentions("Over-represented"));
    viewer.perform(command::Set{"name-by", "hub"});
    CHECK_THAT(viewer.snapshot().names().full(cluster), mentions(" and 18 more"));
}

TEST_CASE("stability is measured when it is asked for, and again for each new clustering") {
    TestViewer viewer;
    CHECK_FALSE(viewer.snapshot().stability);
    viewer.control('m');
    viewer.click("Colour by stability");
    REQUIRE(viewer.snapshot().stability);
    CHECK(std::ranges::min(viewer.snapshot().stability->values.clusters) > 0.9F);
    viewer.perform(command::Set{"resolution", "12"});
    REQUIRE(viewer.snapshot().stability);
    CHECK(std::ranges::min(viewer.snapshot().stability->values.clusters) < 0.7F);
}

TEST_CASE("the Compare tab scores a column or a kept clustering, and a band selects its nodes") {
    TestViewer viewer;
    viewer.control('m');
    viewer.click("nothing");
    viewer.click("team");
    CHECK_THAT(viewer.screen(), mentions("1.00") && mentions("180 nodes compared"));
    viewer.click("team 4");
    CHECK(viewer.session().navigation().selection.size() == 20);
    CHECK(viewer.session().navigation().isSelected(viewer.node("85")));

    viewer.perform(command::Keep{"first"});
    viewer.perform(CompareRequest{CompareRequest::Source::Kept, "first"});
    CHECK_THAT(viewer.screen(), mentions("1.00") && mentions("Its level"));
    viewer.perform(command::Set{"resolution", "12"});
    CHECK_THAT(viewer.screen(), !mentions("1.00"));
    viewer.perform(command::Forget{"first"});
    viewer.perform(CompareRequest{CompareRequest::Source::Kept, "first"});
    CHECK_THAT(viewer.screen(), mentions("No clustering is kept"));
}

}  // namespace strata::test
