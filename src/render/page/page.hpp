#pragma once

#include <optional>
#include <string>
#include <vector>

#include "platform/atomic_file.hpp"
#include "scene/draw_list.hpp"
#include "scene/flight/stack_shape.hpp"

namespace strata {

/// A plane of a page holds at most so many marks and links. The largest and best-connected marks are kept.
inline constexpr std::uint32_t kMostPageMarks = 50'000;
inline constexpr std::uint32_t kMostPageLinks = 400'000;

/// What of a bookmark a page can show.
struct PageBookmark {
    std::string name;
    std::string note;
    /// Nothing for the overview.
    std::optional<Viewpoint> viewpoint;
    Item focus;
    /// If there is one, it is framed instead.
    Item framed;
};

struct PageContent {
    /// Of the stack view, without a dive.
    StackShape shape;
    /// Its overview, which gives the strokes that show at rest, and is the picture for a browser without
    /// WebGL.
    const DrawList& overview;
    std::string title;
    std::vector<const Attribute*> columns;
    std::vector<PageBookmark> bookmarks;
};

/// One HTML file that needs no network. Its script is in page/. Draws the still picture as `writePng` does.
void writePage(const PageContent& content, const Sink& sink);

}  // namespace strata
