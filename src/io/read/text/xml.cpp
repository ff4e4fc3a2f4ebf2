#include "io/read/text/xml.hpp"

#include <algorithm>
#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"
#include "platform/memory_guard.hpp"

namespace strata::io {
namespace {

bool hasLocalName(std::string_view qualified, std::string_view name) {
    return equalIgnoringCase(qualified.substr(qualified.find(':') + 1), name);
}

/// Applies the depth limit also to elements that no reader visits, as the scan of a large file does.
class DepthCheck : public pugi::xml_tree_walker {
public:
    explicit DepthCheck(Input& input) : input_(input) {}

    bool for_each(pugi::xml_node& node) override {
        const std::size_t level = static_cast<std::size_t>(depth()) / limits::kElementsPerLevel + 1;
        if (level > limits::kDepth + limits::kUncountedDepth && node.type() == pugi::node_element) {
            input_.moveTo(static_cast<std::size_t>(node.offset_debug()));
            input_.checkDepth(level);
        }
        return true;
    }

private:
    Input& input_;
};

/// pugixml calls malloc, which is not guarded. It copies the text, and needs 64 bytes for an element or
/// a text, of which there are about as many as tags, and 40 for an attribute.
std::size_t bytesToParseXml(std::string_view text) {
    std::size_t bytes = text.size();
    for (const char c : text) bytes += c == '<' ? 64 : c == '=' ? 40 : 0;
    return bytes;
}

}  // namespace

pugi::xml_node parseXml(Input& input, pugi::xml_document& document, std::string_view rootName) {
    platform::requireMemory(bytesToParseXml(input.text()), "reading " + input.name());
    const pugi::xml_parse_result result =
        document.load_buffer(input.text().data(), input.text().size(),
                             pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (result.status == pugi::status_out_of_memory) throw std::bad_alloc();
    if (!result) {
        const auto offset = static_cast<std::size_t>(result.offset);
        input.moveTo(offset);
        input.fail("the XML is {}: {}", offset + 1 >= trim(input.text()).size() ? "cut short" : "malformed",
                   lowercase(result.description()));
    }
    DepthCheck depthCheck(input);
    document.traverse(depthCheck);
    const pugi::xml_node root = document.document_element();
    if (!isNamed(root, rootName))
        input.fail("expected <{}>, but the XML's root is {}", rootName, quote(root.name()));
    for (pugi::xml_node next = root.next_sibling(); !next.empty(); next = next.next_sibling()) {
        if (next.type() == pugi::node_element)
            input.warnEach("Elements after the XML's root, skipped", next.name());
    }
    return root;
}

bool isNamed(pugi::xml_node element, std::string_view name) {
    return hasLocalName(element.name(), name);
}

pugi::xml_node childNamed(pugi::xml_node parent, std::string_view name) {
    return parent.find_child([&](pugi::xml_node child) { return isNamed(child, name); });
}

std::string_view attributeOf(pugi::xml_node element, std::string_view name) {
    return trim(element
                    .find_attribute(
                        [&](pugi::xml_attribute attribute) { return hasLocalName(attribute.name(), name); })
                    .value());
}

std::string_view requiredAttribute(Input& input, pugi::xml_node element, std::string_view name) {
    input.moveTo(static_cast<std::size_t>(element.offset_debug()));
    const std::string_view value = attributeOf(element, name);
    if (value.empty()) input.fail("this <{}> has no {}", element.name(), name);
    return value;
}

void warnOfOtherChildren(Input& input, pugi::xml_node parent, std::initializer_list<std::string_view> names) {
    for (const pugi::xml_node child : parent) {
        if (child.type() != pugi::node_element ||
            std::ranges::any_of(names, [&](auto name) { return isNamed(child, name); }))
            continue;
        input.moveTo(static_cast<std::size_t>(child.offset_debug()));
        input.warnEach("Sections that Strata does not read, skipped", child.name());
    }
}

std::string xmlRootName(std::string_view text) {
    for (text = trim(text); text.starts_with("<!") || text.starts_with("<?"); text = trim(text)) {
        if (equalIgnoringCase(text.substr(0, 14), "<!doctype html")) return "html";
        const std::size_t end = text.find(text.starts_with("<!--") ? "-->" : ">");
        text.remove_prefix(std::min(text.size(), text.find('<', end)));
    }
    if (!text.starts_with('<')) return {};
    const std::string_view name = text.substr(1, 64).substr(0, text.substr(1, 64).find_first_of(" \t\n/>"));
    return lowercase(name.substr(name.find(':') + 1));
}

std::string textOf(pugi::xml_node element) {
    std::string text;
    for (const pugi::xml_node child : element) text += child.value();
    return std::string(trim(text));
}

}  // namespace strata::io
