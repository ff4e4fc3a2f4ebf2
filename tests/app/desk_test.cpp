// Opening and saving while the workers are busy, with no window. Worth running under ThreadSanitizer.
#include "app/desk.hpp"

#include <thread>

#include "app/running.hpp"
#include "graph/error.hpp"
#include "support/catch.hpp"
#include "support/random_commands.hpp"

namespace strata::test {

TEST_CASE("in a storm of loads, saves and commands, the last load wins and every save opens") {
    const TeamsFolder folder;
    const OpenRequest table{folder.path / "teams.csv", {.nodeTable = folder.path / "ages.csv"}};
    const OpenRequest document{folder.path / "saved.strata"};
    Typesetter typesetter;
    Desk desk(
        typesetter, [] {}, [](const Notice&) {}, {}, false);
    const auto settle = [&] {
        while (desk.poll(true) || desk.busyWithFiles() || desk.workspace()->busy()) {
            if (desk.workspace() != nullptr) desk.workspace()->scene().poll();
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
    };
    const auto actAtRandom = [&](Random& random) {
        Workspace& workspace = *desk.workspace();
        const std::uint32_t roll = random.below(40);
        if (roll < 3) return desk.perform(action::Load{std::array{table, document, OpenRequest()}[roll]});
        if (roll == 3) return desk.perform(action::CancelLoad());
        if (roll == 4) return desk.perform(action::Save{document.path});
        if (workspace.session().snapshot()) workspace.perform(randomCommand(workspace.session(), random));
    };

    desk.perform(action::Load{table});
    settle();
    Random random(Catch::rngSeed());
    for (int storm = 0; storm < 12; ++storm) {
        desk.perform(action::Save{document.path});
        settle();
        for (int round = 0; round < 80; ++round) {
            try {
                actAtRandom(random);
            } catch (const Error&) {
                continue;
            }
            std::this_thread::sleep_for(std::chrono::microseconds(random.below(1500)));
            desk.poll(true);
            desk.workspace()->scene().poll();
        }
        const OpenRequest& last = storm % 2 == 0 ? table : document;
        desk.perform(action::Load{last});
        settle();
        REQUIRE(desk.workspace()->session().dataset().path == last.path);
        REQUIRE(desk.workspace()->session().history().steps().size() == 1);
        REQUIRE(desk.workspace()->session().answered());
    }
    desk.perform(action::Quit{true});
}

}  // namespace strata::test
