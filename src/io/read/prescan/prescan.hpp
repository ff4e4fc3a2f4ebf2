#pragma once

#include <functional>

#include "io/read/prescan/distinct_count.hpp"
#include "io/read/prescan/limit_scanner.hpp"
#include "io/read/text/input.hpp"

namespace strata::io {

/// About how large a graph is. Where a file is hard to count without parsing it, the counts are too low.
struct GraphSize {
    std::uint64_t nodes = 0;
    std::uint64_t edges = 0;
    /// Whether the file states the count of nodes, which is else an estimate.
    bool declared = false;

    [[nodiscard]] bool hasTooManyNodes() const;
    [[nodiscard]] bool hasTooManyEdges() const;
    /// The least memory that reading it from a text of that size takes, at the peak.
    [[nodiscard]] std::size_t bytesToRead(std::size_t textBytes) const;
};

/// What a format's counter works with. A counter builds nothing, and skips what is malformed.
class Prescan {
public:
    Prescan(Input& head, ByteStream& stream, std::size_t mostBytes)
        : head_(head), stream_(stream), mostBytes_(mostBytes) {}

    /// The first megabyte, decoded.
    [[nodiscard]] Input& head() const { return head_; }
    /// Visits the text from its start, in pieces that end with a line or at least between two words. It stops
    /// once a count is past a limit.
    void forEachPiece(const std::function<void(std::string_view piece)>& visit);

    void declare(std::uint64_t nodes, std::uint64_t edges) { declared_ = {nodes, edges, true}; }
    /// For an entry in a list of nodes, which holds each once.
    void countListedNodes(std::uint64_t count) { listed_ += count; }
    /// For an id, which may have come before.
    void countName(std::string_view id) { names_.add(id); }
    void countEdges(std::uint64_t count) { edges_ += count; }

    [[nodiscard]] const DistinctCount& names() const { return names_; }
    [[nodiscard]] GraphSize size() const;

private:
    Input& head_;
    ByteStream& stream_;
    std::size_t mostBytes_;
    GraphSize declared_;
    std::uint64_t listed_ = 0;
    DistinctCount names_;
    std::uint64_t edges_ = 0;
};

/// Counts the graph in a file, in fixed memory, from the pieces that begin within `mostBytes`. A malformed
/// file counts as empty, because its reader gives a better error.
GraphSize prescanSize(ByteStream& stream, const std::string& name, const ReadOptions& options,
                      std::size_t mostBytes);

/// Goes through a graph's file in fixed memory, and throws Error past the limit of size, lines or nesting.
LimitScanner::Result scanLimits(ByteStream& stream, const std::string& name, const ReadOptions& options);

}  // namespace strata::io
