#pragma once

#include <glm/vec2.hpp>

#include "ui/ui_frame.hpp"

namespace strata {

/// What the viewer remembers between runs.
struct Settings {
    /// In logical pixels; 0 for no preference.
    glm::ivec2 windowSize{0};
    PanelSettings panels;
    /// Only personal preferences, such as the theme, are stored.
    Options options;
    std::vector<OpenRequest> recentFiles;
};

/// The defaults for whatever is missing or damaged.
Settings loadSettings();
/// Throws Error.
void storeSettings(const Settings& settings);

}  // namespace strata
