#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace strata::io {

/// What a site's graph needs of one HTML page.
struct Page {
    std::string title;
    /// The address of `<base>`, or empty.
    std::string base;
    /// The addresses of its links and frames, as written.
    std::vector<std::string> links;
    /// It nests too deeply to be parsed in reasonable time, and so has no title and no links here.
    bool tooDeep = false;
};

/// Parses as a browser does, with Gumbo. Any bytes are a page.
Page parsePage(std::string_view bytes);

/// Where a link of the page at `pagePath` leads: a path below the top folder, without fragment, query and
/// escapes. It ends in a slash or is empty if it names a folder. Nothing if the link leaves the site.
std::optional<std::string> resolveLink(std::string_view pagePath, std::string_view base,
                                       std::string_view link);

}  // namespace strata::io
