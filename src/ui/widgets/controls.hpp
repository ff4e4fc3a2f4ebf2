#pragma once

#include "ui/input/events.hpp"
#include "ui/widgets/widgets.hpp"

namespace strata {

// Controls with a look of their own. Each takes the width that is left on the line, unless told otherwise.

struct SliderStyle {
    /// For printf.
    const char* format;
    bool logarithmic = false;
    /// Whether Ctrl+click lets the user type a value.
    bool typable = true;
    float width = 0;
};

/// A bar that fills up to its value, so that no handle hides the number. These return whether it changed.
bool slider(const UiFrame& frame, double& value, double lowest, double highest, SliderStyle style);
bool slider(const UiFrame& frame, int& value, int lowest, int highest, SliderStyle style);

/// A drop-down list that shows a user's text. If it returns true, add rows and call ImGui::EndCombo.
bool beginList(UiFrame& frame, std::string_view shown, float width = 0, float listWidth = 0);

/// A header that folds, and is remembered.
bool section(UiFrame& frame, const char* title, bool forceOpen = false);
/// One of a row of buttons, of which one is chosen.
bool segment(const UiFrame& frame, const char* title, bool chosen, float width);
/// A button for the menu command of a key, greyed with the reason if it does not apply. The line goes on
/// after it.
void menuCommandButton(UiFrame& frame, const char* title, Key key, Modifiers modifiers = {});
/// A cross in the top right corner of the window. It leaves the cursor where it was.
bool closeButton(const UiFrame& frame);
/// Points down if `open`, and else to the right.
void drawChevron(Point centre, bool open);

}  // namespace strata
