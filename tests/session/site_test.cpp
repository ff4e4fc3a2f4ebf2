#include <fstream>

#include "support/catch.hpp"
#include "support/scratch_folder.hpp"
#include "support/sessions.hpp"

namespace strata::test {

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

}  // namespace strata::test
