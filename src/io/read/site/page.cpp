#include "io/read/site/page.hpp"

#include <gumbo.h>

#include <algorithm>
#include <array>
#include <memory_resource>

#include "io/read/limits.hpp"
#include "io/read/text/decode.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

/// In UTF-8, by the page's byte-order mark or `charset`.
std::string pageText(std::string_view bytes) {
    const ReadOptions defaults;
    const Progress unreported;
    Input input({"", std::string(bytes)}, defaults, unreported);
    try {
        decodeText(input);
        return std::move(input.bytes());
    } catch (const Error&) {
        // The links are still worth having, even if the title is not.
        return madeValid(bytes);
    }
}

/// The parser's time grows with the square of the depth. This estimate counts the tags that are never closed,
/// except those that HTML closes by itself.
bool nestsTooDeeply(std::string_view text) {
    constexpr std::size_t kMostOpen = 10 * limits::kDepth;
    constexpr std::array kSelfClosing{
        GUMBO_TAG_A,      GUMBO_TAG_AREA, GUMBO_TAG_BR,    GUMBO_TAG_COL, GUMBO_TAG_DD,   GUMBO_TAG_DT,
        GUMBO_TAG_HR,     GUMBO_TAG_IMG,  GUMBO_TAG_INPUT, GUMBO_TAG_LI,  GUMBO_TAG_LINK, GUMBO_TAG_META,
        GUMBO_TAG_OPTION, GUMBO_TAG_P,    GUMBO_TAG_TD,    GUMBO_TAG_TH,  GUMBO_TAG_TR,   GUMBO_TAG_WBR};
    std::array<std::size_t, GUMBO_TAG_LAST + 1> open{};
    std::size_t depth = 0;
    for (std::size_t at = text.find('<'); at != text.npos && depth <= kMostOpen;
         at = text.find('<', at + 1)) {
        const std::string_view tagText = text.substr(at + 1, text.find_first_of("<>", at + 1) - at - 1);
        const bool closes = tagText.starts_with('/');
        std::string_view name = tagText.substr(closes ? 1 : 0);
        name = name.substr(0, name.find_first_of(" \t\n/"));
        if (name.empty() || !isLetter(name[0]) || !isPlainAscii(name)) continue;
        const GumboTag tag = gumbo_tagn_enum(name.data(), static_cast<unsigned>(name.size()));
        // SVG's empty elements end in a slash.
        if (std::ranges::count(kSelfClosing, tag) > 0 ||
            (tag == GUMBO_TAG_UNKNOWN && tagText.ends_with('/')) || (closes && open[tag] == 0))
            continue;
        closes ? --open[tag] : ++open[tag];
        closes ? --depth : ++depth;
    }
    return depth > kMostOpen;
}

std::span<GumboNode* const> childrenOf(const GumboElement& element) {
    return {reinterpret_cast<GumboNode* const*>(element.children.data), element.children.length};
}

std::string titleText(const GumboElement& element) {
    std::string words;
    for (const GumboNode* child : childrenOf(element)) {
        for (std::string_view rest = child->type == GUMBO_NODE_TEXT ? trim(child->v.text.text) : "";
             !rest.empty();)
            words.append(words.empty() ? "" : " ").append(takeWord(rest));
    }
    return words;
}

void visitElement(const GumboElement& element, Page& page) {
    const bool isFrame = element.tag == GUMBO_TAG_FRAME || element.tag == GUMBO_TAG_IFRAME;
    if (element.tag == GUMBO_TAG_TITLE && element.tag_namespace == GUMBO_NAMESPACE_HTML && page.title.empty())
        page.title = titleText(element);
    const GumboAttribute* address = gumbo_get_attribute(&element.attributes, isFrame ? "src" : "href");
    if (address == nullptr) return;
    if (element.tag == GUMBO_TAG_BASE && page.base.empty()) page.base = address->value;
    if (element.tag == GUMBO_TAG_A || element.tag == GUMBO_TAG_AREA || isFrame)
        page.links.emplace_back(address->value);
}

}  // namespace

Page parsePage(std::string_view bytes) {
    const std::string text = pageText(bytes);
    if (nestsTooDeeply(text)) return {.tooDeep = true};
    // The tree is freed with its arena, since Gumbo's own way is recursive.
    std::pmr::monotonic_buffer_resource arena;
    GumboOptions options = kGumboDefaultOptions;
    options.userdata = &arena;
    options.allocator = [](void* memory, std::size_t size) {
        return static_cast<std::pmr::memory_resource*>(memory)->allocate(std::max<std::size_t>(size, 1));
    };
    options.deallocator = [](void*, void*) {};
    options.max_errors = 0;

    Page page;
    std::vector<const GumboNode*> pending{gumbo_parse_with_options(&options, text.data(), text.size())->root};
    while (!pending.empty()) {
        const GumboNode* node = pending.back();
        pending.pop_back();
        if (node->type != GUMBO_NODE_ELEMENT) continue;
        visitElement(node->v.element, page);
        const auto children = childrenOf(node->v.element);
        pending.insert(pending.end(), children.rbegin(), children.rend());
    }
    return page;
}

}  // namespace strata::io
