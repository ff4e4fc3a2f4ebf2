#include "graph/edge_list.hpp"

#include "platform/memory_hints.hpp"

namespace strata {

EdgeList::EdgeList(const std::vector<Edge>& edges) {
    reserve(edges.size());
    for (const Edge& edge : edges) push_back(edge);
}

void EdgeList::reserve(std::size_t count) {
    platform::reserveLarge(ends_, count);
}

void EdgeList::set(std::size_t row, const Edge& edge) {
    ends_[row] = {edge.source, edge.target};
    setWeight(row, edge.weight);
    setDirected(row, edge.directed);
}

void EdgeList::storeWeight(std::size_t row, float weight) {
    if (row < weights_.size()) {
        weights_[row] = weight;
        return;
    }
    if (row >= weights_.capacity()) platform::reserveLarge(weights_, ends_.capacity());
    weights_.resize(row, 1);
    weights_.push_back(weight);
}

void EdgeList::storeDirected(std::size_t row, bool directed) {
    if (row >= directed_.size()) directed_.resize(ends_.capacity());
    directed_[row] = directed;
}

void EdgeList::update(const std::function<void(Edge&)>& change) {
    for (std::size_t row = 0; row < size(); ++row) {
        Edge edge = (*this)[row];
        change(edge);
        set(row, edge);
    }
}

void EdgeList::removeIf(const std::function<bool(std::size_t)>& goes) {
    std::size_t kept = 0;
    for (std::size_t row = 0; row < size(); ++row) {
        if (!goes(row)) set(kept++, (*this)[row]);
    }
    ends_.resize(kept);
    weights_.resize(std::min(kept, weights_.size()));
    directed_.resize(std::min(kept, directed_.size()));
}

}  // namespace strata
