#include "ui/panels/panels.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {

void historyPanel(UiFrame& frame) {
    const History& history = frame.session().history();
    note("Newest first. Click a step to return to it.");
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(history.steps().size()));
    while (clipper.Step()) {
        for (int line = clipper.DisplayStart; line < clipper.DisplayEnd; ++line) {
            const std::size_t position = history.steps().size() - 1 - static_cast<std::size_t>(line);
            if (row(frame, history.steps()[position].title, position > history.position() ? "undone" : "", {},
                    position == history.position())) {
                frame.emit(command::GoToStep{position});
            }
        }
    }
}

}  // namespace strata
