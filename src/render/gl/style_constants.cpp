#include "render/gl/style_constants.hpp"

namespace strata {

std::vector<StyleConstant> styleConstantsIn(std::string_view header) {
    constexpr std::string_view kStart = "\ninline constexpr ";
    const auto take = [&](std::string_view end) {
        const std::string_view taken = header.substr(0, header.find(end));
        header.remove_prefix(taken.size() + end.size());
        return taken;
    };
    std::vector<StyleConstant> constants;
    while (header.find(kStart) != std::string_view::npos) {
        take(kStart);
        const std::string_view type = take(" ");
        const std::string_view name = take(" = ");
        constants.push_back({type, name, take(";")});
    }
    return constants;
}

}  // namespace strata
