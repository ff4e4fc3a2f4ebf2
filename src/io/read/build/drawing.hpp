#pragma once

#include "graph/graph.hpp"

namespace strata::io {

/// Which way a format's y axis points.
enum class YAxis { Up, Down };

/// Collects the positions and colours that a file gives its nodes. They are optional, so a value that cannot
/// be understood is left out.
class DrawingBuilder {
public:
    explicit DrawingBuilder(FileDrawing& drawing) : drawing_(drawing) {}

    void setPosition(NodeId node, std::string_view x, std::string_view y, YAxis axis);
    /// From a text such as "1.5,2!" or "(1.5,2,0)".
    void setPosition(NodeId node, std::string_view point, YAxis axis);
    /// Takes "#rgb", "#rrggbb", "#rrggbbaa", three numbers such as "255,0,0" or "(255,0,0,255)", and the
    /// commonest names.
    void setColor(NodeId node, std::string_view text);

private:
    FileDrawing& drawing_;
};

/// What a format's name for a type, such as "real", "integer" or "VARCHAR(20)", stands for.
DeclaredType declaredType(std::string_view name);

}  // namespace strata::io
