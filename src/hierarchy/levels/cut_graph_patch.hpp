#pragma once

#include <memory>
#include <vector>

#include "hierarchy/edit/tree_draft.hpp"
#include "hierarchy/levels/levels.hpp"

namespace strata {

/// The cut graphs after an edit, by level, for each level whose like was known before it. `after` is made
/// from the tidied draft's tree. Rows that name no touched entry are copied with their new numbers, and only
/// the others are summed, from the level below.
std::vector<std::shared_ptr<const CutGraph>> patchedCutGraphs(const Levels& before, const Hierarchy& after,
                                                              const TreeDraft& draft);

}  // namespace strata
