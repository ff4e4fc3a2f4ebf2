#pragma once

#include <algorithm>
#include <cstddef>

/// What a file may ask of the machine. A count that a file declares is checked before anything is allocated.
namespace strata::limits {

/// A fuzzer's inputs are short, and should each take little time.
#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION
inline constexpr bool kFuzzing = true;
#else
inline constexpr bool kFuzzing = false;
#endif

inline constexpr std::size_t kNodes = 50'000'000;
/// Named nodes are counted ahead by an estimate, which refuses from 1% above the limit. What it lets through
/// has this much room, so that it is not built only to be refused. Each 1% is five standard errors.
inline constexpr std::size_t kNodesBuilt = kNodes + kNodes / 50;
inline constexpr std::size_t kEdges = 500'000'000;
inline constexpr std::size_t kLines = kEdges;
/// Of brackets, and of groups within groups.
inline constexpr std::size_t kDepth = 1000;
/// The brackets of the graph and of a node, which the readers do not count.
inline constexpr std::size_t kUncountedDepth = 2;
/// In XML, a group is a `<node>` around a list of others.
inline constexpr std::size_t kElementsPerLevel = 2;
inline constexpr std::size_t kUnpackedBytes = std::size_t{4} << 30U;
/// Past `kUnpackedFreely` bytes, an archive may grow this many times. Real graphs pack 3 to 50 times.
inline constexpr std::size_t kPackingRatio = 200;
inline constexpr std::size_t kUnpackedFreely = std::size_t{64} << 20U;
/// Of nodes, and again of edges.
inline constexpr std::size_t kAttributes = 20'000;

/// So much of a file is brought into memory without a look at the rest.
inline constexpr std::size_t kHeldUnchecked = std::size_t{32} << 20U;
/// A smaller file cannot name `kNodes` ids, which take at least four bytes each.
inline constexpr std::size_t kBytesThatNeedNoPrescan = 4 * kNodes;

/// Leaves room for sums of weights in a float.
inline constexpr double kWeight = 1e28;

/// The most that `packedBytes` of an archive may unpack to.
constexpr std::size_t unpackedBytes(std::size_t packedBytes) {
    return std::min(kUnpackedBytes, kUnpackedFreely + packedBytes * kPackingRatio);
}

/// Whether to go on with an archive whose first `read` of `total` bytes have unpacked to `produced`. One that
/// is well under way, and heading for twice the limit, is not followed there.
constexpr bool mayUnpack(std::size_t produced, std::size_t read, std::size_t total) {
    const std::size_t most = unpackedBytes(total);
    const double headingFor =
        static_cast<double>(produced) * static_cast<double>(total) / static_cast<double>(read + 1);
    return produced <= most &&
           (produced <= kUnpackedBytes / 16 || headingFor <= 2 * static_cast<double>(most));
}

/// A few bytes can declare nodes, or fill attribute cells, by the million. A file gets this many of either.
constexpr std::size_t impliedItems(std::size_t fileBytes) {
    constexpr std::size_t kForAnyFile = kFuzzing ? 1000 : 10'000'000;
    return kForAnyFile + fileBytes * 16;
}

/// Text that a file gives once for many cells is stored once but read for each, so many bytes to an item.
/// Where copies of a text are kept, each byte is an item.
inline constexpr std::size_t kBytesPerItem = 16;

/// Of what Graphviz builds for a DOT file. Each node or edge takes it about 200 bytes in each subgraph
/// around.
constexpr std::size_t dotObjects(std::size_t fileBytes) {
    return impliedItems(fileBytes) / 8;
}

}  // namespace strata::limits
