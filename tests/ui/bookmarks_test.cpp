#include <fstream>

#include "platform/filter_process.hpp"
#include "support/catch.hpp"
#include "ui/test_viewer.hpp"

namespace strata::test {
namespace {

/// A film's frames in grey, 32 by 18 pixels each.
std::vector<std::string> framesOf(const std::filesystem::path& film) {
    constexpr std::size_t kFrameBytes = std::size_t{32} * 18;
    std::string bytes;
    platform::FilterProcess({"ffmpeg", "-y", "-i", film.string(), "-s", "32x18", "-pix_fmt", "gray", "-f",
                             "rawvideo", platform::FilterProcess::kOutputPath})
        .finish([&](std::string_view block) { bytes += block; });
    std::vector<std::string> frames;
    for (std::size_t at = 0; at < bytes.size(); at += kFrameBytes)
        frames.push_back(bytes.substr(at, kFrameBytes));
    return frames;
}

double meanDifference(const std::string& frame, const std::string& other) {
    double sum = 0;
    for (std::size_t at = 0; at < frame.size(); ++at)
        sum += std::abs(static_cast<unsigned char>(frame[at]) - static_cast<unsigned char>(other[at]));
    return sum / static_cast<double>(frame.size());
}

}  // namespace

TEST_CASE("a bookmark brings back its camera, focus, cut, dive and colours, also from the document") {
    TestViewer viewer;
    const auto cluster = [&](const char* id) {
        return viewer.snapshot().hierarchy().parent(viewer.node(id));
    };
    viewer.perform(command::Set{"color-by", "team"});
    viewer.perform(command::Open{cluster("100")});
    viewer.perform(command::Dive{{cluster("42")}});
    viewer.perform(command::Focus{viewer.node("42")});
    viewer.perform(action::Fly{viewer.node("42")});
    viewer.perform(action::AddBookmark{"Close <b>up</b>"});
    viewer.perform(command::EditBookmark{.name = "Close <b>up</b>", .note = "50% of it"});
    const glm::vec3 eye = viewer.scene().constStack().eye();
    const Navigation navigation = viewer.session().navigation();

    viewer.perform(command::LeaveDive());
    viewer.perform(command::Focus());
    viewer.perform(command::ExpandAll{LevelId(0)});
    viewer.perform(command::Set{"color-by", ""});
    viewer.perform(action::Save{viewer.folder.path / "marked.strata"});
    viewer.perform(action::Load{{viewer.folder.path / "marked.strata"}});
    viewer.press(keyFor('n'));
    CHECK(glm::distance(viewer.scene().constStack().eye(), eye) < 1e-3F);
    CHECK(viewer.session().focus() == Item(viewer.node("42")));
    CHECK(viewer.session().navigation().cut == navigation.cut);
    CHECK(viewer.session().navigation().dives == navigation.dives);
    CHECK(viewer.session().options().colorBy == "team");
    CHECK_THAT(viewer.screen(), mentions("Close <b>up</b>: 50% of it"));
}

TEST_CASE("the Bookmarks tab adds, orders and drops, and undo brings back") {
    TestViewer viewer;
    const auto names = [&] {
        std::string all;
        for (const Bookmark& bookmark : viewer.session().bookmarks()) all += bookmark.name + ";";
        return all;
    };
    viewer.control('b');
    viewer.click("Add");
    viewer.press(keyFor('b'));
    viewer.click("View 2");
    viewer.click("↑");
    CHECK(names() == "View 2;View 1;");
    viewer.click("Drop");
    CHECK(names() == "View 1;");
    viewer.control('z');
    CHECK(names() == "View 2;View 1;");
    CHECK_THROWS_WITH(viewer.perform(command::GoToBookmark{"View 3"}), mentions("no bookmark"));
    CHECK_THROWS_WITH(viewer.perform(command::EditBookmark{"View 1", "View 2"}), mentions("already"));
}

TEST_CASE("a film has the length that was asked for, and moves") {
    const auto [ending, frameCount] =
        GENERATE(std::pair(".mp4", 15U), std::pair(".webm", 15U), std::pair(".gif", 10U));
    TestViewer viewer;
    if (std::string_view(ending) == ".webm") {
        viewer.press(keyFor('b'));
        viewer.perform(action::Fly{viewer.node("42")});
        viewer.press(keyFor('b'));
    }
    const std::filesystem::path path = viewer.folder.path / (std::string("-a film; 100%") + ending);
    viewer.perform(action::Save{.path = path, .film = {glm::ivec2(321, 181), 0, 0.5F}});
    const std::vector<std::string> frames = framesOf(path);
    REQUIRE(frames.size() == frameCount);
    CHECK(meanDifference(frames.front(), frames.back()) > 3);
}

TEST_CASE("a film that is cancelled leaves the earlier file") {
    TestViewer viewer;
    const std::filesystem::path path = viewer.folder.path / "flight.mp4";
    std::ofstream(path) << "earlier";
    viewer.start(action::Save{.path = path, .film = {glm::ivec2(320, 180), 0, 3600}});
    REQUIRE(viewer.comesTo([&] { return viewer.screen().find("Cancel") != std::string::npos; }));
    viewer.click("Cancel");
    CHECK(std::filesystem::file_size(path) == 7);
    CHECK(std::distance(std::filesystem::directory_iterator(viewer.folder.path), {}) == 3);
}

TEST_CASE("a program that is missing or fails is reported") {
    CHECK_THROWS_AS(platform::FilterProcess({"strata-has-no-such-program"}), platform::ProgramMissing);
    platform::FilterProcess failing({"sh", "-c", "echo no codec >&2; exit 3"});
    CHECK_THROWS_WITH(failing.write(std::string(std::size_t{1} << 24U, 'x')),
                      mentions("sh failed: no codec"));
}

TEST_CASE("a bookmark is named after the focus, unless that name is taken") {
    TestViewer viewer;
    viewer.perform(command::Focus{viewer.node("42")});
    viewer.press(keyFor('b'));
    viewer.press(keyFor('b'));
    CHECK(viewer.session().bookmarks().at(0).name == viewer.snapshot().names().brief(viewer.node("42")));
    CHECK(viewer.session().bookmarks().at(1).name == "View 2");
}

TEST_CASE("a bookmark says when its focus is filtered out") {
    TestViewer viewer;
    viewer.perform(command::Focus{viewer.node("42")});
    viewer.press(keyFor('b'));
    viewer.perform(command::Set{"filter", "id != \"42\""});
    viewer.press(keyFor('n'));
    CHECK_THAT(viewer.screen(), mentions("filtered out"));
}

}  // namespace strata::test
