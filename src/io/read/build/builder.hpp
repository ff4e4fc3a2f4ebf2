#pragma once

#include <map>
#include "io/read/build/drawing.hpp"
#include "io/read/build/groups.hpp"
#include "io/read/build/node_index.hpp"
#include "io/read/build/two_kinds.hpp"
#include "io/read/text/input.hpp"

namespace strata::io {

/// An attribute's name. The builder notes in it which attribute that is, to find it faster the next time.
struct AttributeName {
    std::string_view text;
    std::uint32_t index = kNoIndex;
};

/// What every reader fills. It holds the rules that all formats share: limits, which attribute is the label
/// or the weight, and what is worth a warning. Errors name the Input's current line.
class GraphBuilder {
public:
    explicit GraphBuilder(Input& input);

    /// The node of that id, added if it is new.
    NodeId node(std::string_view id) { return node(Cell{id}); }
    NodeId node(const Cell& id) { return id.code != kNoIndex ? NodeId(id.code) : nodeNotFound(id); }
    /// The same, for formats that list their nodes. A second listing gets a warning, and so does a node that
    /// is never listed.
    NodeId declareNode(std::string_view id) { return declareNode(Cell{id}); }
    NodeId declareNode(const Cell& id);
    /// Invalid for an unknown id.
    [[nodiscard]] NodeId find(std::string_view id) const { return NodeId(graph_.ids.find(id)); }
    /// Adds the nodes "1" to `count`, for formats that number them.
    void addNumberedNodes(std::uint64_t count);
    /// Fails if the file may not declare so many nodes.
    void checkNodeCount(std::uint64_t count) const;
    /// One of `count` numbered nodes, by its number from 1.
    [[nodiscard]] NodeId numberedNode(std::string_view number, std::uint64_t count) const;
    void setNodeValue(NodeId node, std::string_view name, std::string_view text);
    void setNodeValue(NodeId node, AttributeName& name, const Cell& cell) {
        set(nodeColumns_, node.index, name, cell);
    }
    /// Records an attribute's type, by the format's name for it.
    void declareNodeType(std::string_view name, std::string_view type) { nodeColumns_.declare(name, type); }
    void declareEdgeType(std::string_view name, std::string_view type) { edgeColumns_.declare(name, type); }
    /// Makes the edges' sources and targets two kinds of node, with the attribute "kind". `sides` must have
    /// the edges' ends marked. Returns how many ids were of both kinds. No node may have a value yet.
    std::size_t separateKinds(const NodeSides& sides, const NodeKinds& kinds);

    /// Both fail if the count is beyond the limit.
    void checkEdgeCount(std::uint64_t count) const;
    void reserveEdges(std::size_t count);
    void addEdge(NodeId source, NodeId target, bool directed);
    /// Much faster, for weights within the limits. Returns false and adds none if the edges might take the
    /// graph past a limit.
    bool addNumberedEdges(std::span<const NumberedEdge> edges, bool directed);
    /// For formats that describe edges after listing them all.
    void returnToEdge(std::size_t edge) { currentEdge_ = edge; }
    /// These apply to the edge added, or returned to, last. A value under the weight's name is the
    /// weight.
    void setEdgeValue(std::string_view name, std::string_view text);
    void setEdgeAttribute(std::string_view name, std::string_view text);
    void setEdgeAttribute(AttributeName& name, const Cell& cell) {
        set(edgeColumns_, currentEdge_, name, cell);
    }
    void setWeight(double weight);
    /// For formats whose weights have no name. `ReadOptions::weight` may still turn them off.
    void setWeight(std::string_view text) { setEdgeValue("weight", text); }
    void warnOfMissingWeight();
    /// Records that the reader has applied `ReadOptions::weight` itself, and the name of the column.
    void markWeightChosen(std::string_view name);
    /// Removes the edges for which `goes(index)` is true, with their values.
    void removeEdges(const std::function<bool(std::size_t)>& goes);
    /// For tables: warns of ids such as NA, and of those that differ only in letter case, width, or a final
    /// `.` or `.0`.
    void warnOfSuspectIds();
    /// If each edge has a reverse of the same weight, keeps one of the two, undirected. Returns whether so.
    bool mergeIfSymmetric();

    /// Where cells can be looked up ahead. The values are null until the attribute has some, and move when
    /// another attribute is added.
    [[nodiscard]] const NodeIndex& nodeIndex() const { return index_; }
    [[nodiscard]] const StringTable* nodeValues(const AttributeName& name) const {
        return nodeColumns_.valuesOf(name);
    }
    [[nodiscard]] const StringTable* edgeValues(const AttributeName& name) const {
        return edgeColumns_.valuesOf(name);
    }

    [[nodiscard]] std::uint32_t nodeCount() const { return graph_.nodeCount(); }
    EdgeList& edges() { return graph_.edges; }
    GroupBuilder& groups() { return groups_; }
    DrawingBuilder drawing() { return DrawingBuilder(graph_.fileDrawing); }
    /// Counts what a file makes without spelling it out, such as the members of a range or copies of a text,
    /// and fails past `limits::impliedItems`. Attribute cells are counted as they are set.
    void countImplied(std::size_t items, std::size_t textBytes = 0);
    /// Fails now if that many more items would pass the limit.
    void expectImplied(std::size_t items) const;
    /// Raises that limit by the allowance for a second file.
    void allowFor(std::size_t fileBytes);

    /// `label` names the attribute to label nodes with, or is empty. Frees the Input's text before it builds
    /// the adjacency.
    ReadResult finish(std::string_view label);

private:
    struct Columns {
        StringTable names;
        std::vector<Attribute> attributes;
        std::map<std::string, DeclaredType, std::less<>> types;

        void declare(std::string_view name, std::string_view type);
        [[nodiscard]] const StringTable* valuesOf(const AttributeName& name) const {
            return name.index == kNoIndex ? nullptr : &attributes[name.index].values;
        }
        /// Moves the attributes out, with their declared types.
        std::vector<Attribute> take();
    };

    NodeId nodeNotFound(const Cell& id);
    void set(Columns& columns, std::size_t row, AttributeName& name, const Cell& cell);
    void markWeighted(std::size_t edge);
    void checkNodesSoFar() const;
    void chooseLabels(std::string_view asked);
    void chooseWeights();
    void checkWeights();

    Input& input_;
    Graph graph_;
    NodeIndex index_;
    GroupBuilder groups_;
    Columns nodeColumns_;
    Columns edgeColumns_;
    std::size_t impliedLeft_ = 0;
    std::vector<bool> declared_;
    std::size_t currentEdge_ = 0;
    /// By edge. Those past the end have none.
    std::vector<bool> hasWeight_;
    bool weightChosen_ = false;
};

/// What programs write for a number that they lack: nothing, NA, NaN, null and the like.
bool isMissingValue(std::string_view text);
/// Whether an attribute of this name is likely to hold what a node is called.
bool isLabelName(std::string_view name);

}  // namespace strata::io
