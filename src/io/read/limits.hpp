#pragma once

#include <algorithm>
#include <cstddef>

/// Limits on the time and memory that a file can cost. A count that a file declares is checked before
/// anything is allocated.
namespace strata::limits {

/// A fuzzer's inputs are short, and should each take little time. This is set when linking, so that the
/// fuzzers and the tests can share one build of the readers.
extern const bool kFuzzing;

inline constexpr std::size_t kNodes = 50'000'000;
/// The prescan only estimates the count of named nodes, and refuses a file from 1% above `kNodes`. The
/// builder allows 2%, so that a file that passed the prescan is not refused later. 1% is five standard
/// errors.
inline constexpr std::size_t kNodesBuilt = kNodes + kNodes / 50;
inline constexpr std::size_t kEdges = 500'000'000;
inline constexpr std::size_t kLines = kEdges;
/// The deepest nesting of brackets, and of groups within groups.
inline constexpr std::size_t kDepth = 1000;
/// The brackets of the graph and of a node, which the readers do not count.
inline constexpr std::size_t kUncountedDepth = 2;
/// In XML, a group is a `<node>` around a list of others.
inline constexpr std::size_t kElementsPerLevel = 2;
inline constexpr std::size_t kUnpackedBytes = std::size_t{4} << 30U;
/// An archive may unpack to `kUnpackedFreely` bytes plus this many times its size. Real graphs reach 3 to 50.
inline constexpr std::size_t kPackingRatio = 200;
inline constexpr std::size_t kUnpackedFreely = std::size_t{64} << 20U;
/// Some web servers compress a compressed file again.
inline constexpr int kCompressionLayers = 2;
/// The most files in an archive, or in the folder of a web site.
inline constexpr std::size_t kArchiveMembers = 1'000'000;
/// The most node attributes, and also the most edge attributes.
inline constexpr std::size_t kAttributes = 20'000;

/// A file up to this size is read into memory without a prescan.
inline constexpr std::size_t kReadWithoutScan = std::size_t{32} << 20U;
/// A smaller file cannot name `kNodes` ids, which take at least four bytes each.
inline constexpr std::size_t kBytesThatNeedNoPrescan = 4 * kNodes;

/// Leaves room for sums of weights in a float.
inline constexpr double kWeight = 1e28;

/// The most that `packedBytes` of an archive may unpack to.
constexpr std::size_t unpackedBytes(std::size_t packedBytes) {
    return std::min(kUnpackedBytes, kUnpackedFreely + packedBytes * kPackingRatio);
}

/// Whether to go on with an archive whose first `read` of `total` bytes have unpacked to `produced`. After
/// 256 MiB the final size is estimated, and the answer is no if the estimate is over twice the limit.
constexpr bool mayUnpack(std::size_t produced, std::size_t read, std::size_t total) {
    const std::size_t most = unpackedBytes(total);
    const double estimate =
        static_cast<double>(produced) * static_cast<double>(total) / static_cast<double>(read + 1);
    return produced <= most && (produced <= kUnpackedBytes / 16 || estimate <= 2 * static_cast<double>(most));
}

/// A few bytes can declare nodes, or fill attribute cells, by the million. This is the limit for each.
inline std::size_t impliedItems(std::size_t fileBytes) {
    const std::size_t forAnyFile = kFuzzing ? 1000 : 10'000'000;
    return forAnyFile + fileBytes * 16;
}

/// A text that a file gives once for many cells is stored once, but takes time for each cell. So each time,
/// this many of its bytes count as one implied item. Where the text is copied, each byte counts as one.
inline constexpr std::size_t kBytesPerItem = 16;

/// The most objects that Graphviz may build for a DOT file. It needs about 200 bytes for a node or an edge
/// in each subgraph that contains it.
inline std::size_t dotObjects(std::size_t fileBytes) {
    return impliedItems(fileBytes) / 8;
}

}  // namespace strata::limits
