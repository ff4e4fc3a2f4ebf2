#pragma once

#include <glm/vec2.hpp>
#include <optional>
#include <span>
#include <stdexcept>

#include "ui/actions.hpp"

namespace strata {

enum class Subcommand { View, Info, Cluster, Render, Similarity, Compare };

struct Invocation {
    Subcommand subcommand = Subcommand::View;
    OpenRequest open;
    std::filesystem::path output;
    std::filesystem::path script;
    /// What `compare` holds the levels against.
    std::string with;
    std::optional<glm::ivec2> size;
    /// Pixels to a logical pixel; 0 to follow the display, or the size of a figure.
    float scale = 0;
    Figure figure = Figure::View;
    FigureSettings page;
    /// Of a web page.
    std::optional<std::string> columns;
    /// Of a film; 0 to choose.
    float seconds = 0;
    int threads = 0;
    bool json = false;
    bool timings = false;
    /// A script stops at its first failed command.
    bool strict = false;
};

class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// `arguments` leaves out the program's name. Nothing if it has printed help or the version. Throws
/// UsageError.
std::optional<Invocation> parseCommandLine(std::vector<std::string> arguments);

}  // namespace strata
