#pragma once

#include <pugixml.hpp>

#include "io/read/text/input.hpp"

namespace strata::io {

/// Parses the Input's text, whose root must have that name, and returns the root. Entities that a DTD
/// declares are never expanded, and nothing outside the file is read.
pugi::xml_node parseXml(Input& input, pugi::xml_document& document, std::string_view rootName);

/// Whether the element has that name, under any namespace prefix and in any letter case.
bool isNamed(pugi::xml_node element, std::string_view name);
pugi::xml_node childNamed(pugi::xml_node parent, std::string_view name);
/// Trimmed, and empty if it is missing. The name is matched as `isNamed` does.
std::string_view attributeOf(pugi::xml_node element, std::string_view name);
/// Moves the Input to the element, and fails if the attribute is missing or empty.
std::string_view requiredAttribute(Input& input, pugi::xml_node element, std::string_view name);
/// The text and CDATA directly inside the element, trimmed.
std::string textOf(pugi::xml_node element);

/// Warns of the child elements that have none of these names.
void warnOfOtherChildren(Input& input, pugi::xml_node parent, std::initializer_list<std::string_view> names);

/// The name of the first element, in lower case and without its prefix. Empty if the text is no markup.
std::string xmlRootName(std::string_view text);

void forEachChild(pugi::xml_node parent, std::string_view name, auto&& visit) {
    for (const pugi::xml_node child : parent) {
        if (isNamed(child, name)) visit(child);
    }
}

}  // namespace strata::io
