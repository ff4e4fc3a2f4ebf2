#pragma once

namespace strata {

/// Lets the threads that draw go first. It holds for this thread and those that it starts, oneTBB's included,
/// so the frame loop should not share work with that pool. It does nothing except on Linux.
void lowerThreadPriority();

}  // namespace strata
