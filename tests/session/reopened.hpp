#pragma once

#include "support/scratch_folder.hpp"
#include "support/sessions.hpp"

namespace strata::test {

/// The session's document, saved to a file and opened again.
inline OpenedFile reopened(const Session& session, const OptionTexts& overrides = {},
                           const std::string& kept = "") {
    const ScratchFolder folder;
    writeAtomically(folder.path / "saved.strata",
                    [&](const Sink& sink) { writeDocument(session.document(), sink); });
    return openFile({folder.path / "saved.strata", {}, overrides, kept}, Options());
}

}  // namespace strata::test
