#include <fstream>

#include "app/running.hpp"
#include "scene/text/text_shaper.hpp"
#include "support/catch.hpp"

namespace strata::test {

namespace {

Words limited(int megabytes, const Words& arguments) {
    Words words{"sh", "-c", "ulimit -v " + std::to_string(1000 * megabytes) + " && exec \"$@\"", "sh"};
    for (const std::string& word : withoutDisplay(arguments)) words.push_back(word);
    return words;
}

/// A sanitizer reserves terabytes of addresses, and cannot start under any limit.
bool startsUnderLimit(const TeamsFolder& folder) {
    return Process(limited(8000, {"--version"}), folder.path).finish() == 0;
}

}  // namespace

TEST_CASE("a graph that will not fit is refused before it is read, and the viewer keeps its own") {
    const TeamsFolder folder;
    if (!startsUnderLimit(folder)) return;
    // Large enough to be scanned first.
    std::ofstream(folder.path / "big.mtx") << "%%MatrixMarket matrix coordinate pattern general\n"
                                              "40000000 40000000 400000000\n"
                                           << std::string(std::size_t{33} << 20U, '\n');
    const std::string refusal = "reading big.mtx needs about 12.48 GB, and ";
    Process batch(limited(8000, {"info", "big.mtx"}), folder.path);
    CHECK(batch.finish() == 1);
    CHECK_THAT(batch.errors(), mentions(refusal));

    Process viewer(limited(8000, {"teams.csv", "--size", "300x200", "--script", "-"}), folder.path);
    viewer.write("wait\nload big.mtx\nsave after.csv\n");
    REQUIRE(viewer.readLine());
    CHECK_THAT(viewer.readLine().value_or(""), mentions(refusal));
    CHECK(viewer.finish() == 0);
    CHECK(file_size(folder.path / "after.csv") > 0);
}

TEST_CASE("with too little memory, render ends with a message and leaves the font cache whole") {
    const TeamsFolder folder;
    if (!startsUnderLimit(folder)) return;

    // A font cache of its own shows whether a run damages it, and keeps the system's safe.
    const std::filesystem::path cache = folder.path / "font-cache";
    const std::filesystem::path configuration = folder.path / "fonts.conf";
    std::ofstream(configuration) << "<fontconfig><dir>"
                                 << std::filesystem::path(fontFile(false)).parent_path().string()
                                 << "</dir><cachedir>" << cache.string() << "</cachedir></fontconfig>";
    const auto render = [&](int megabytes) {
        Words words = limited(megabytes, {"render", "teams.csv", "-o", "out.png", "--size", "300x200"});
        words.insert(words.begin(), {"env", "FONTCONFIG_FILE=" + configuration.string()});
        return words;
    };
    const auto cacheSize = [&] {
        std::uintmax_t bytes = 0;
        for (const auto& file : std::filesystem::directory_iterator(cache)) bytes += file.file_size();
        return bytes;
    };
    REQUIRE(Process(render(8000), folder.path).finish() == 0);
    const std::uintmax_t wholeCache = cacheSize();

    int refusals = 0;
    for (const int megabytes : {160, 240, 320, 400}) {
        Process process(render(megabytes), folder.path);
        const int status = process.finish();
        CAPTURE(megabytes, process.errors());
        REQUIRE(status <= 1);
        if (status == 1) CHECK_THAT(process.errors(), mentions("not enough memory"));
        CHECK(cacheSize() == wholeCache);
        refusals += status;
    }
    CHECK(refusals > 0);
}

}  // namespace strata::test
