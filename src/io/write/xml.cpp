#include "io/write/xml.hpp"

#include <algorithm>

#include "io/read/text/scan.hpp"
#include "io/write/columns.hpp"

namespace strata::io {
namespace {

/// The type's name in both formats. Codes such as `007`, and whole numbers that a double would round, are
/// text.
std::string_view xmlTypeOf(const Attribute& attribute) {
    if (!attribute.numbers()) return "string";
    bool whole = true;
    for (std::uint32_t code = 0; code < attribute.values.size(); ++code) {
        std::string_view digits = attribute.values[code];
        if (digits.starts_with('-')) digits.remove_prefix(1);
        const bool isWhole = std::ranges::all_of(digits, isDigit);
        if (digits[0] == '+' || (isWhole && (digits.size() > 15 || (digits.size() > 1 && digits[0] == '0'))))
            return "string";
        whole = whole && isWhole;
    }
    return whole ? "long" : "double";
}

}  // namespace

XmlColumns::XmlColumns(std::vector<std::string> fixed, std::vector<std::string_view> fixedTypes,
                       const std::vector<std::string>& reserved, std::span<const Attribute> own)
    : attributes(own), types(std::move(fixedTypes)) {
    fixed.insert(fixed.begin(), reserved.begin(), reserved.end());
    names = withAttributeNames(std::move(fixed), own);
    names.erase(names.begin(), names.begin() + std::ssize(reserved));
    types.resize(names.size() - own.size(), "string");
    for (const Attribute& attribute : own) types.push_back(xmlTypeOf(attribute));
}

void appendXmlAttribute(std::string& text, std::string_view name, std::string_view value) {
    append(text, ' ', name, "=\"");
    appendXmlText(text, value);
    text += '"';
}

void appendXmlEnds(std::string& text, const Graph& graph, const Edge& edge) {
    appendXmlAttribute(text, "source", graph.id(edge.source));
    appendXmlAttribute(text, "target", graph.id(edge.target));
}

}  // namespace strata::io
