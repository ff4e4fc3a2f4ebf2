#include "base/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <thread>
#include <vector>

#include "base/progress.hpp"
#include "base/random.hpp"
#include "support/catch.hpp"

namespace strata::test {

TEST_CASE("a parallel loop visits each index once, in blocks that do not depend on the threads") {
    const std::size_t count = GENERATE(0, 1, 63, 64, 65, 10'000);
    std::vector<std::size_t> blockStarts(count, 0);
    forEachBlock(count, 64, [&](std::size_t begin, std::size_t end) {
        for (std::size_t at = begin; at < end; ++at) blockStarts[at] += begin + 1;
    });
    for (std::size_t at = 0; at < count; ++at) REQUIRE(blockStarts[at] == at / 64 * 64 + 1);
}

TEST_CASE("cancelling reaches the caller of a parallel loop") {
    std::stop_source source;
    const Progress progress{source.get_token()};
    const auto work = [&](std::size_t begin, std::size_t /*end*/) {
        if (begin == 500) source.request_stop();
        progress.throwIfCancelled();
    };
    CHECK_THROWS_AS(forEachBlock(1000, 1, work), Cancelled);
}

TEST_CASE("an inner loop runs to its end when another block of the outer one throws") {
    constexpr std::size_t kInnerCount = 50;
    std::atomic<bool> innerStarted = false;
    std::atomic<std::size_t> visited = 0;
    const auto pause = [] { std::this_thread::sleep_for(std::chrono::milliseconds(1)); };
    const auto outer = [&](std::size_t block, std::size_t /*end*/) {
        if (block == 1) {
            while (!innerStarted) pause();
            throw Cancelled();
        }
        forEachBlock(kInnerCount, 1, [&](std::size_t /*begin*/, std::size_t /*end*/) {
            innerStarted = true;
            pause();
            ++visited;
        });
    };
    CHECK_THROWS_AS(forEachBlock(2, 1, outer), Cancelled);
    CHECK(visited == kInnerCount);
}

TEST_CASE("the random generator mixes as the reference SplitMix64 does") {
    // Its first two outputs from the state 0.
    constexpr std::uint64_t kIncrement = 0x9E3779B97F4A7C15ULL;
    CHECK(mixBits(kIncrement) == 0xE220A8397B1DCDAFULL);
    CHECK(mixBits(2 * kIncrement) == 0x6E789E6AA1B965F4ULL);
    CHECK(Random(1, 0).next() != Random(1, 1).next());
}

}  // namespace strata::test
