#pragma once

#include <algorithm>
#include <functional>
#include <vector>

#include "graph/ids.hpp"

namespace strata {

/// An edge as a file gives it: it may be a loop, a repeat, or of negative weight.
struct Edge {
    NodeId source;
    NodeId target;
    float weight = 1;
    bool directed = false;
    bool operator==(const Edge&) const = default;
};

/// Edges in 8 bytes each, or 12 with weights. They are handed out by value.
class EdgeList {
public:
    struct Iterator {
        using value_type = Edge;
        using difference_type = std::ptrdiff_t;

        const EdgeList* list = nullptr;
        std::size_t row = 0;

        Edge operator*() const { return (*list)[row]; }
        Iterator& operator++() {
            ++row;
            return *this;
        }
        Iterator operator++(int) { return {list, row++}; }
        bool operator==(const Iterator&) const = default;
    };

    EdgeList() = default;
    EdgeList(std::initializer_list<Edge> edges) : EdgeList(std::vector(edges)) {}
    EdgeList(const std::vector<Edge>& edges);

    [[nodiscard]] std::size_t size() const { return ends_.size(); }
    [[nodiscard]] bool empty() const { return ends_.empty(); }
    [[nodiscard]] Iterator begin() const { return {this, 0}; }
    [[nodiscard]] Iterator end() const { return {this, size()}; }
    /// Constant, so that an assignment to the copy does not compile.
    const Edge operator[](std::size_t row) const {
        return {ends_[row].source, ends_[row].target, row < weights_.size() ? weights_[row] : 1,
                row < directed_.size() && directed_[row]};
    }
    bool operator==(const EdgeList& other) const { return std::ranges::equal(*this, other); }

    void reserve(std::size_t count);
    void push_back(const Edge& edge) {
        ends_.emplace_back() = {edge.source, edge.target};
        setWeight(size() - 1, edge.weight);
        setDirected(size() - 1, edge.directed);
    }
    void set(std::size_t row, const Edge& edge);
    void setWeight(std::size_t row, float weight) {
        if (row < weights_.size() || weight != 1) storeWeight(row, weight);
    }
    void setDirected(std::size_t row, bool directed) {
        if (row < directed_.size() || directed) storeDirected(row, directed);
    }
    /// Lets `change` alter each edge.
    void update(const std::function<void(Edge&)>& change);
    /// `goes` gets each row once, in order, and may still read that edge.
    void removeIf(const std::function<bool(std::size_t row)>& goes);

private:
    struct Ends {
        NodeId source;
        NodeId target;
    };

    void storeWeight(std::size_t row, float weight);
    void storeDirected(std::size_t row, bool directed);

    std::vector<Ends> ends_;
    /// Rows past the end of these two have weight 1 and are undirected.
    std::vector<float> weights_;
    std::vector<bool> directed_;
};

}  // namespace strata
