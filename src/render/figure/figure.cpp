#include "render/figure/figure.hpp"

#include <array>

namespace strata {

std::span<const std::string_view> figureEndings() {
    static constexpr std::array<std::string_view, 3> kEndings{".png", ".svg", ".pdf"};
    return kEndings;
}

void writeFigure(std::string_view ending, const DrawList& picture, float scale, const Sink& sink) {
    (ending == ".svg" ? writeSvg : ending == ".pdf" ? writePdf : writePng)(picture, scale, sink);
}

}  // namespace strata
