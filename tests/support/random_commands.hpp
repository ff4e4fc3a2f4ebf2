#pragma once

// Seeded commands for a session on `teamsGraph`. Many of them are refused.
#include <array>

#include "session/session.hpp"
#include "support/random_edits.hpp"

namespace strata::test {

inline Item randomItem(const Hierarchy& hierarchy, Random& random) {
    return hierarchy.entryOn(LevelId(random.below(hierarchy.rootLevel().index)),
                             NodeId(random.below(hierarchy.nodeCount())));
}

inline command::Set randomSetting(Random& random) {
    static const std::vector<std::vector<std::string>> kSettings{
        {"method", "community", "similarity", "focus", "linkage", "given"},
        {"layout", "auto", "nested", "circular", "enclosure", "spring", "outline", "mds"},
        {"resolution", "0.5", "1", "3"},
        {"fan-out", "3", "30"},
        {"clusters", "0", "1", "12", "1000"},
        {"distance", "complement", "log"},
        {"by", "", "team", "team,age"},
        {"levels", "1", "6"},
        {"size-by", "", "age", "participation"},
        {"filter", "", "age < 30", "core > 5 and team != \"team 2\""},
        {"edge-filter", "", "source < 100"},
        {"overlap", "scale", "push"},
        {"view", "stack", "flat", "windows"}};
    const auto& row = kSettings[random.below(size32(kSettings))];
    return {row.front(), row[1 + random.below(size32(row) - 1)]};
}

/// Something that changes the options or the hierarchy, unless it is refused.
inline Command randomChange(const Hierarchy& hierarchy, Random& random) {
    switch (random.below(10)) {
        case 0:
        case 1: return randomSetting(random);
        case 2: return command::Focus{randomItem(hierarchy, random)};
        case 3: return command::Pin{NodeId(random.below(hierarchy.nodeCount())), {random.unit(), 0}};
        default: break;
    }
    command::Correct correct{randomEdit(hierarchy, random),
                             &methodTable()[1 + random.below(size32(methodTable()) - 1)]};
    correct.edit.parts = {};
    return correct;
}

inline Command randomCommand(const Session& session, Random& random) {
    const Hierarchy& hierarchy = session.snapshot()->hierarchy();
    const Item item = randomItem(hierarchy, random);
    command::Set drag = randomSetting(random);
    drag.dragging = true;
    const std::array<Command, 17> commands{drag,
                                           command::EndGesture(),
                                           command::Keep{"kept"},
                                           command::Restore{random.below(2) == 0 ? "kept" : "Corrections 1"},
                                           command::Forget{"kept"},
                                           command::Undo(),
                                           command::Redo(),
                                           command::GoToStep{random.below(size32(session.history().steps()))},
                                           command::OutlineFrom{item},
                                           command::StepFocus{random.below(2) == 0 ? -1 : 1},
                                           command::Select{{item}, command::Selecting::Toggle},
                                           command::Open{item},
                                           command::Close{item},
                                           command::ExpandAll{hierarchy.level(item)},
                                           command::Reveal{item},
                                           command::Dive{{item, randomItem(hierarchy, random)}},
                                           command::LeaveDive{random.below(2)}};
    return random.below(2) == 0 ? commands[random.below(size32(commands))] : randomChange(hierarchy, random);
}

}  // namespace strata::test
