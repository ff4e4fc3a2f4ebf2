#include "base/parallel.hpp"

#include <tbb/parallel_for.h>

#include <algorithm>

#ifdef STRATA_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace strata {
namespace {

/// ThreadSanitizer cannot see the synchronisation in oneTBB, so it is told that each block comes after the
/// loop's start and before its end. The blocks stay unordered among themselves.
class LoopOrder {
public:
#ifdef STRATA_THREAD_SANITIZER
    LoopOrder() {
        __tsan_release(&start_);
    }
    ~LoopOrder() {
        __tsan_acquire(&end_);
    }

    struct Block {
        explicit Block(LoopOrder& ofLoop) : loop(ofLoop) { __tsan_acquire(&loop.start_); }
        ~Block() { __tsan_release(&loop.end_); }
        LoopOrder& loop;
    };

private:
    long start_ = 0;
    long end_ = 0;
#else
    struct Block {
        explicit Block(LoopOrder& /*loop*/) {}
    };
#endif
};

}  // namespace

void forEachBlock(std::size_t count, std::size_t blockSize,
                  const std::function<void(std::size_t begin, std::size_t end)>& work) {
    const std::size_t blocks = (count + blockSize - 1) / blockSize;
    if (blocks == 1) return work(0, count);
    LoopOrder order;
    // Otherwise an exception in an outer loop would end this one early, and its caller would go on with half
    // a result.
    tbb::task_group_context isolated(tbb::task_group_context::isolated);
    tbb::parallel_for(
        std::size_t{0}, blocks,
        [&](std::size_t block) {
            const LoopOrder::Block ordered(order);
            work(block * blockSize, std::min(count, (block + 1) * blockSize));
        },
        isolated);
}

}  // namespace strata
