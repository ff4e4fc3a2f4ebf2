#include "hierarchy/names/node_labels.hpp"

#include <glib.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <unordered_set>

#include "base/text_format.hpp"
#include "base/text_parse.hpp"

namespace strata {
namespace {

constexpr std::size_t kNone = std::string_view::npos;

std::vector<NodeId> sampleNodes(const Graph& graph) {
    std::vector<NodeId> sample;
    for (std::uint32_t index = 0; index < graph.nodeCount(); index += graph.nodeCount() / 200 + 1)
        sample.emplace_back(index);
    return sample;
}

/// Where a URL's host begins, after any "www."; 0 for other text.
std::size_t hostStart(std::string_view label) {
    const std::size_t scheme = label.find("://");
    if (scheme == kNone || scheme + 1 != label.find('/') || label.find(' ') < scheme) return 0;
    return scheme + (label.substr(scheme + 3).starts_with("www.") ? 7 : 3);
}

/// The host and folders that all the URLs among the labels share, without a closing slash.
std::string_view sharedUrlStart(const Graph& graph) {
    std::optional<std::string_view> shared;
    for (const NodeId node : graph.nodes()) {
        const std::size_t start = hostStart(graph.label(node));
        if (start == 0) continue;
        const std::string_view rest = graph.label(node).substr(start);
        if (!shared) shared = rest.find('/') == kNone ? rest : withoutLastPart(rest, '/');
        while (!shared->empty() &&
               !(rest.starts_with(*shared) && (rest.size() == shared->size() || rest[shared->size()] == '/')))
            shared = withoutLastPart(*shared, '/');
        if (shared->empty()) break;
    }
    return shared.value_or("");
}

}  // namespace

NodeLabels::NodeLabels(const Graph& graph) : graph_(graph) {
    const std::vector<NodeId> sample = sampleNodes(graph);
    const auto isMost = [&](std::size_t count) { return count * 10 >= sample.size() * 7; };
    // Labels count as qualified when most have the separator and their last parts differ. That leaves out
    // host names, file names, numbers and people's initials.
    const auto lastPartsDiffer = [&](char separator) {
        std::unordered_set<std::string_view> lastParts;
        for (const NodeId node : sample) {
            const std::string_view label = distinctPart(node);
            const std::size_t at = label.rfind(separator);
            if ((at == kNone && separator_ == 0) || label.find(' ') != kNone) continue;
            if (!parseNumber(label.substr(at + 1))) lastParts.insert(label.substr(at + 1));
        }
        return sample.size() >= 4 && isMost(lastParts.size());
    };

    const auto urls =
        std::ranges::count_if(sample, [&](NodeId node) { return hostStart(graph.label(node)) > 0; });
    if (urls > 0 && isMost(static_cast<std::size_t>(urls))) {
        separator_ = '/';
        sharedStart_ = sharedUrlStart(graph);
        // Pages of different hosts are told apart by their hosts.
        lastPartsDiffer_ = !sharedStart_.empty() && lastPartsDiffer('/');
        return;
    }
    for (const char separator : {'/', '\\', ':', '.'}) {
        if (!lastPartsDiffer(separator)) continue;
        separator_ = separator;
        lastPartsDiffer_ = true;
        return;
    }
}

std::string_view NodeLabels::distinctPart(NodeId node) const {
    std::string_view label = graph_.label(node);
    const std::size_t start = separator_ == '/' ? hostStart(label) : 0;
    if (start == 0 || start == label.size()) return label;
    label.remove_prefix(start);
    if (label.size() > 1 && label.ends_with('/')) label.remove_suffix(1);
    const bool below = !sharedStart_.empty() && label.size() > sharedStart_.size() + 1;
    return below ? label.substr(sharedStart_.size() + 1) : label;
}

std::string_view NodeLabels::qualifier(NodeId node) const {
    return separator_ == 0 ? std::string_view() : withoutLastPart(distinctPart(node), separator_);
}

std::string_view NodeLabels::shortLabel(NodeId node) const {
    const std::string_view label = distinctPart(node);
    const std::size_t at = lastPartsDiffer_ ? label.rfind(separator_) : kNone;
    return at == kNone || at + 1 == label.size() ? label : label.substr(at + 1);
}

std::string_view withoutLastPart(std::string_view path, char separator) {
    const std::size_t at = path.rfind(separator);
    path = path.substr(0, at == kNone ? 0 : at);
    // C++ and Perl double their separator.
    return path.substr(0, path.find_last_not_of(separator) + 1);
}

std::string percentDecoded(std::string_view text) {
    if (text.find('%') == kNone || text.find(' ') != kNone) return std::string(text);
    const std::unique_ptr<char, decltype(&g_free)> decoded(
        g_uri_unescape_segment(text.data(), text.data() + text.size(), nullptr), g_free);
    const auto isControl = [](unsigned char byte) { return byte < ' ' || byte == 0x7F; };
    const bool printable = decoded && g_utf8_validate(decoded.get(), -1, nullptr) != 0 &&
                           std::ranges::none_of(std::string_view(decoded.get()), isControl);
    return printable ? decoded.get() : std::string(text);
}

std::size_t characterCount(std::string_view text) {
    return std::ranges::count_if(text, [](unsigned char byte) { return (byte & 0xC0U) != 0x80U; });
}

std::string shortenedAtWord(std::string_view text, std::size_t mostCharacters) {
    if (characterCount(text) <= mostCharacters) return std::string(text);
    constexpr std::string_view kEllipsis = "…";
    // One character more than is kept, which tells whether the last word is whole.
    const std::string head = truncated(text, mostCharacters);
    const std::size_t gap = head.find_last_of(" _-/", head.size() - kEllipsis.size() - 1);
    const std::size_t end = gap == kNone ? kNone : head.find_last_not_of(" _-/,:;", gap);
    if (end == kNone || end < head.size() / 3) return truncated(text, mostCharacters - 1);
    return head.substr(0, end + 1).append(kEllipsis);
}

}  // namespace strata
