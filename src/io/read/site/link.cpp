// Resolves links by RFC 3986, after repairing what browsers accept and the RFC does not.
#include <fmt/core.h>
#include <uriparser/Uri.h>

#include <cctype>

#include "io/read/site/page.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Stands for the top folder. No real link has this scheme.
constexpr std::string_view kSiteRoot = "strata-site://top/";

/// Escapes all but letters, digits and `kept`. A percent sign in `kept` stays only if it begins an escape.
std::string percentEncoded(std::string_view text, std::string_view kept) {
    const auto isHex = [&](std::size_t at) {
        return at < text.size() && std::isxdigit(static_cast<unsigned char>(text[at])) != 0;
    };
    std::string encoded;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        const bool stays = isLetter(c) || isDigit(c) ||
                           (contains(kept, {&c, 1}) && (c != '%' || (isHex(at + 1) && isHex(at + 2))));
        stays ? encoded += c : encoded += fmt::format("%{:02X}", static_cast<unsigned char>(c));
    }
    return encoded;
}

std::string repairedLink(std::string_view link) {
    std::string text(trim(link).substr(0, trim(link).find_first_of("?#")));
    std::erase_if(text, [](char c) { return c != ' ' && isSpace(c); });
    return percentEncoded(replaced(text, "\\", "/"), "-._~!$&'()*+,;=:@/%");
}

struct ParsedUri {
    UriUriA parts{};

    ParsedUri() = default;
    ParsedUri(const ParsedUri&) = delete;
    ParsedUri& operator=(const ParsedUri&) = delete;
    ~ParsedUri() { uriFreeUriMembersA(&parts); }
};

/// Empty if either is no address.
std::string absoluteUri(const std::string& base, const std::string& reference) {
    ParsedUri from;
    ParsedUri relative;
    ParsedUri result;
    int length = 0;
    if (uriParseSingleUriA(&from.parts, base.c_str(), nullptr) != URI_SUCCESS ||
        uriParseSingleUriA(&relative.parts, reference.c_str(), nullptr) != URI_SUCCESS ||
        uriAddBaseUriA(&result.parts, &relative.parts, &from.parts) != URI_SUCCESS ||
        uriToStringCharsRequiredA(&result.parts, &length) != URI_SUCCESS)
        return {};
    std::string text(length, '\0');
    return uriToStringA(text.data(), &result.parts, length + 1, nullptr) == URI_SUCCESS ? text : "";
}

}  // namespace

std::optional<std::string> resolveLink(std::string_view pagePath, std::string_view base,
                                       std::string_view link) {
    // uriparser recurses for each character. Longer links are data or scripts, not paths.
    constexpr std::size_t kLongestLink = 4096;
    std::string address = std::string(kSiteRoot) + percentEncoded(pagePath, "/-._~");
    for (const std::string_view step : {base, link}) {
        if (step.empty()) continue;
        const std::string reference = repairedLink(step);
        if (reference.size() > kLongestLink || address.size() > kLongestLink) return std::nullopt;
        address = absoluteUri(address, reference);
    }
    if (!address.starts_with(kSiteRoot)) return std::nullopt;
    address.erase(0, kSiteRoot.size());
    address.resize(uriUnescapeInPlaceA(address.data()) - address.data());
    return address;
}

}  // namespace strata::io
