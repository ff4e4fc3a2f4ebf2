#pragma once

#include <memory>
#include <vector>

#include "hierarchy/edit/tree_draft.hpp"
#include "hierarchy/levels/levels.hpp"

namespace strata {

/// The cut graphs after an edit, for each level whose former cut graph was already computed. `after` is made
/// from the compacted draft's tree. Rows that name no touched entry are copied with their new numbers, and
/// only the others are summed, from the level below.
std::vector<std::shared_ptr<const CutGraph>> patchedCutGraphs(const Levels& before, const Hierarchy& after,
                                                              const TreeDraft& draft);

}  // namespace strata
