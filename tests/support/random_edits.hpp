#pragma once

#include "base/random.hpp"
#include "hierarchy/edit/edits.hpp"

namespace strata::test {

/// An edit of any kind on items of any level, half the time on siblings. It may well be one that is refused.
Edit randomEdit(const Hierarchy& hierarchy, Random& random);

bool isAllowed(const Hierarchy& hierarchy, const Edit& edit);

}  // namespace strata::test
