#pragma once

#include "render/page/page.hpp"

namespace strata {

struct PageData {
    /// What page/data.js unpacks and page/types.d.ts describes, before compression.
    std::string bytes;
    /// Sentences on what the page leaves out of the graph.
    std::string omitted;
};

PageData pageData(const PageContent& content);

}  // namespace strata
