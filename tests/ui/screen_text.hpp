#pragma once

#include <string>
#include <vector>

#include "geometry/polygon.hpp"

namespace strata::test {

struct ScreenText {
    std::string text;
    Box box;
};

/// The lines of text that Dear ImGui drew in its last frame, back to front. They are read from the glyphs in
/// its draw lists, so a test sees what a user sees and the panels need no hooks.
std::vector<ScreenText> textOnScreen();

}  // namespace strata::test
