#include "io/read/build/drawing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// The parts of a text such as "(1,2,3)" or "rgb(1, 2, 3)".
std::vector<std::string> tupleParts(std::string_view text) {
    constexpr std::size_t kLongest = 200;
    text = text.substr(0, kLongest);
    text.remove_prefix(text.find('(') + 1);
    return splitList(text.substr(0, text.find_first_of(")!")));
}

std::string hexColor(std::string_view text) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 16> kNamed{{
        {"black", "#000000"},
        {"white", "#ffffff"},
        {"gray", "#808080"},
        {"grey", "#808080"},
        {"lightgray", "#d3d3d3"},
        {"lightgrey", "#d3d3d3"},
        {"red", "#ff0000"},
        {"green", "#008000"},
        {"blue", "#0000ff"},
        {"lightblue", "#add8e6"},
        {"yellow", "#ffff00"},
        {"cyan", "#00ffff"},
        {"magenta", "#ff00ff"},
        {"orange", "#ffa500"},
        {"purple", "#800080"},
        {"pink", "#ffc0cb"},
    }};
    for (const auto& [name, hex] : kNamed) {
        if (equalIgnoringCase(text, name)) return std::string(hex);
    }
    if (text.starts_with('#') && text.size() <= 9) {
        const std::string hex = lowercase(text);
        if (hex.find_first_not_of("0123456789abcdef", 1) != hex.npos) return {};
        if (hex.size() == 4) return {'#', hex[1], hex[1], hex[2], hex[2], hex[3], hex[3]};
        return hex.size() == 7 || hex.size() == 9 ? hex.substr(0, 7) : "";
    }
    const std::vector<std::string> parts = tupleParts(text);
    std::string hex = "#";
    for (std::size_t part = 0; part < 3; ++part) {
        const std::uint64_t value = part < parts.size() ? parseCount(parts[part]).value_or(256) : 256;
        if (value > 255) return {};
        hex += fmt::format("{:02x}", value);
    }
    return hex;
}

}  // namespace

void DrawingBuilder::setPosition(NodeId node, std::string_view x, std::string_view y, YAxis axis) {
    const auto across = parseNumber(x);
    const auto up = parseNumber(y);
    if (!across || !up) return;
    drawing_.x.set(node.index, fmt::format("{}", *across));
    drawing_.y.set(node.index, fmt::format("{}", axis == YAxis::Up ? *up : 0 - *up));
}

void DrawingBuilder::setPosition(NodeId node, std::string_view point, YAxis axis) {
    if (const std::vector<std::string> parts = tupleParts(point); parts.size() >= 2)
        setPosition(node, parts[0], parts[1], axis);
}

void DrawingBuilder::setColor(NodeId node, std::string_view text) {
    if (text.empty()) return;
    if (const std::string hex = hexColor(text); !hex.empty()) drawing_.color.set(node.index, hex);
}

DeclaredType declaredType(std::string_view name) {
    name = name.substr(0, name.find('('));
    if (isOneOf(name, {"string", "varchar", "char", "text", "anyuri"})) return DeclaredType::String;
    if (isOneOf(name, {"boolean", "bool"})) return DeclaredType::Boolean;
    if (isOneOf(name, {"int", "integer", "short", "byte", "tinyint"})) return DeclaredType::Int;
    if (isOneOf(name, {"long", "bigint"})) return DeclaredType::Long;
    if (isOneOf(name, {"float"})) return DeclaredType::Float;
    if (isOneOf(name, {"double", "real", "decimal", "metric"})) return DeclaredType::Double;
    return isOneOf(name, {"date", "datetime"}) ? DeclaredType::Date : DeclaredType::None;
}

}  // namespace strata::io
