#include <fstream>

#include "base/error.hpp"
#include "pipeline/files/write_file.hpp"
#include "support/catch.hpp"
#include "support/scratch_folder.hpp"
#include "support/sessions.hpp"

namespace strata::test {

using std::string_literals::operator""s;

TEST_CASE("the outline of a web site starts at its home page, not at its hub") {
    const ScratchFolder folder;
    std::ofstream(folder.path / "index.html") << "<a href=hub.html>.</a>";
    for (const char* page : {"a.html", "b.html", "hub.html"})
        std::ofstream(folder.path / page) << "<a href=hub.html>.</a>";
    OpenedFile opened = openFile({folder.path}, Options());
    prepareForViewing(*opened.dataset);
    BlockingSession session(std::move(opened));
    const Snapshot& outline = session.run(command::Set{"method", "focus"});
    CHECK(outline.graph().id(outline.hierarchy().tree().focus) == "index.html");
}

TEST_CASE("a web site's document remembers its home page and its folder") {
    const ScratchFolder folder;
    std::ofstream(folder.path / "index.html") << "<a href=hub.html>.</a>";
    for (const char* page : {"a.html", "b.html", "hub.html", "run.sh"})
        std::ofstream(folder.path / page) << "<a href=hub.html>.</a>";
    const auto open = [](const std::filesystem::path& path) {
        OpenedFile opened = openFile({path}, Options());
        prepareForViewing(*opened.dataset);
        return opened;
    };
    BlockingSession first(open(folder.path));
    const Snapshot& saved = first.run(command::Set{"seed", "2"});
    writeAtomically(folder.path / "site.strata",
                    [&](const Sink& sink) { writeDocument(documentOf(saved, saved.options), sink); });

    BlockingSession second(open(folder.path / "site.strata"));
    const Snapshot& outline = second.run(command::Set{"method", "focus"});
    CHECK(outline.graph().id(outline.hierarchy().tree().focus) == "index.html");
    const std::filesystem::path& site = outline.dataset->report.siteFolder;
    CHECK(equivalent(pageFile(site, "a.html"), folder.path / "a.html"));

    const std::string around = "../" + folder.path.filename().string() + "/a.html";
    for (const std::string& id : {"run.sh"s, "gone.html"s, ""s, around, (folder.path / "a.html").string()})
        CHECK_THROWS_AS(pageFile(site, id), Error);
}

}  // namespace strata::test
