#include "app/running.hpp"
#include "support/catch.hpp"

namespace strata::test {

TEST_CASE("with too little memory, render ends with a message") {
    const TeamsFolder folder;
    const auto limited = [](int megabytes, const Words& arguments) {
        Words words{"sh", "-c", "ulimit -v " + std::to_string(1000 * megabytes) + " && exec \"$@\"", "sh"};
        for (const std::string& word : withoutDisplay(arguments)) words.push_back(word);
        return words;
    };
    // A sanitizer reserves terabytes of addresses, and cannot start under any limit.
    if (Process(limited(8000, {"--version"}), folder.path).finish() != 0) return;

    int refusals = 0;
    for (const int megabytes : {160, 240, 320, 400}) {
        Process process(limited(megabytes, {"render", "teams.csv", "-o", "out.png", "--size", "300x200"}),
                        folder.path);
        const int status = process.finish();
        CAPTURE(megabytes, process.errors());
        REQUIRE(status <= 1);
        if (status == 1) CHECK_THAT(process.errors(), mentions("not enough memory"));
        refusals += status;
    }
    CHECK(refusals > 0);
}

}  // namespace strata::test
