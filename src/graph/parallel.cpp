#include "graph/parallel.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

namespace strata {

void forEachBlock(std::size_t count, std::size_t blockSize,
                  const std::function<void(std::size_t begin, std::size_t end)>& work) {
    const std::size_t blocks = (count + blockSize - 1) / blockSize;
    if (blocks == 1) return work(0, count);
    tbb::parallel_for(std::size_t{0}, blocks, [&](std::size_t block) {
        work(block * blockSize, std::min(count, (block + 1) * blockSize));
    });
}

}  // namespace strata
