#pragma once

#include <cstddef>
#include <functional>

namespace strata {

/// Calls `work(begin, end)` on all cores for consecutive blocks of `blockSize` that cover [0, count).
/// The blocks do not depend on the thread count. This wrapper keeps oneTBB's headers out of most files.
void forEachBlock(std::size_t count, std::size_t blockSize,
                  const std::function<void(std::size_t begin, std::size_t end)>& work);

}  // namespace strata
