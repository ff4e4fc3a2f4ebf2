// Tulip's TLP, versions 2.0 to 2.3 (tulip.labri.fr).
#include <functional>
#include <unordered_map>
#include <unordered_set>

#include <algorithm>
#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Walks through lists such as `(edge 0 1 2)`.
class TlpLists {
public:
    explicit TlpLists(Input& input) : input_(input), rest_(input.text()) {}

    /// The first character of what comes next, or 0 at the end.
    char peek() {
        while (!rest_.empty() && (isSpace(rest_[0]) || rest_[0] == ';')) {
            rest_[0] == ';' ? void(takeLine(rest_)) : rest_.remove_prefix(1);
        }
        input_.moveTo(rest_);
        return rest_.empty() ? '\0' : rest_[0];
    }
    bool hasAtom() { return peek() != '\0' && rest_[0] != '(' && rest_[0] != ')'; }

    /// A word, or a string without its quotes and escapes.
    std::string atom() {
        if (!hasAtom()) input_.fail("a value is missing here");
        if (rest_[0] != '"') {
            std::string word(rest_.substr(0, rest_.find_first_of(" \t\n()\"")));
            rest_.remove_prefix(word.size());
            return word;
        }
        std::string text;
        for (std::size_t at = 1; at < rest_.size(); ++at) {
            if (rest_[at] == '"') {
                rest_.remove_prefix(at + 1);
                return text;
            }
            const bool escaped = rest_[at] == '\\' && at + 1 < rest_.size();
            if (escaped) ++at;
            text += escaped && rest_[at] == 'n' ? '\n' : rest_[at];
        }
        input_.fail("a quote opens here and is never closed");
    }

    /// Calls `visit(head)` for each list up to the end of the current one, and passes over what it leaves.
    void forEachList(const std::function<void(const std::string& head)>& visit) {
        while (peek() != ')' && peek() != '\0') {
            if (hasAtom()) {
                atom();
                continue;
            }
            rest_.remove_prefix(1);
            input_.checkDepth(++depth_);
            visit(hasAtom() ? atom() : "");
            forEachList([](const std::string&) {});
            if (peek() != ')') input_.fail("the file ends before its last \")\"");
            rest_.remove_prefix(1);
            --depth_;
        }
    }

private:
    Input& input_;
    std::string_view rest_;
    std::size_t depth_ = 0;
};

class TlpReader {
public:
    TlpReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder), lists_(input) {}

    void read() {
        // The oldest files have no "(tlp" around their lists.
        bool found = false;
        lists_.forEachList([&](const std::string& head) {
            found = found || head == "tlp" || head == "nodes";
            if (head != "tlp") return readPart(head);
            lists_.forEachList([&](const std::string& part) { readPart(part); });
        });
        if (lists_.peek() != '\0') input_.fail("this \")\" closes nothing");
        if (!found) input_.fail("there is no \"(tlp\"");
        if (metaEdges_.empty()) return;
        builder_.removeEdges([&](std::size_t edge) { return metaEdges_.contains(edge); });
        input_.note(
            fmt::format("Meta-edges, which only stand for other edges, left out: {}", metaEdges_.size()));
    }

private:
    void readPart(const std::string& head) {
        if (head == "nb_nodes") builder_.checkNodeCount(number());
        if (head == "nodes" || head == "node") {
            for (const std::uint64_t id : numbers()) builder_.declareNode(std::to_string(id));
        }
        if (head == "edge") {
            edges_[number()] = builder_.edges().size();
            const NodeId source = builder_.node(std::to_string(number()));
            builder_.addEdge(source, builder_.node(std::to_string(number())), true);
        }
        if (head == "cluster") readCluster(kNoIndex);
        if (head == "property") readProperty();
        if (head == "graph_attributes") readGraphAttributes();
        if (!isOneOf(head, {"nb_nodes", "nb_edges", "nodes", "node", "edge", "cluster", "property",
                            "graph_attributes", "attributes", "date", "author", "comments", "displaying",
                            "controller", "views", "scene"}))
            input_.warnEach("Sections that Strata does not read, skipped", head);
    }

    std::uint64_t toNumber(std::string_view word) const {
        const auto value = parseCount(word);
        if (!value) input_.fail("expected a number, but found {}", quote(word));
        return *value;
    }
    std::uint64_t number() { return toNumber(lists_.atom()); }

    /// Node ids, such as `1 4..7`.
    std::vector<std::uint64_t> numbers() {
        std::vector<std::uint64_t> all;
        while (lists_.hasAtom()) {
            const std::string word = lists_.atom();
            const std::size_t dots = word.find("..");
            const std::uint64_t first = toNumber(word.substr(0, dots));
            const std::uint64_t last = dots == word.npos ? first : toNumber(word.substr(dots + 2));
            if (last < first) input_.fail("the range {} runs backwards", quote(word));
            const std::uint64_t span = last - first;
            // Twice, since the sum could wrap around.
            builder_.checkNodeCount(span);
            builder_.checkNodeCount(all.size() + span + 1);
            builder_.countImplied(span + 1);
            for (std::uint64_t step = 0; step <= span; ++step) all.push_back(first + step);
        }
        return all;
    }

    NodeId knownNode(std::uint64_t id) const {
        const NodeId node = builder_.find(std::to_string(id));
        if (!node.valid()) input_.fail("there is no node {}", id);
        return node;
    }

    void readCluster(std::uint32_t parent) {
        const std::uint64_t id = number();
        const std::string name = lists_.hasAtom() ? lists_.atom() : fmt::format("subgraph {}", id);
        std::uint32_t group = parent;
        lists_.forEachList([&](const std::string& head) {
            if (head == "cluster") readCluster(group);
            if (head != "nodes") return;
            const std::vector<std::uint64_t> members = numbers();
            // Tulip's users often clone the whole graph. As a group, that would shut out all later ones.
            if (members.size() == builder_.nodeCount()) return;
            if (group == parent) group = groups_[id] = builder_.groups().add(name, parent);
            for (const std::uint64_t member : members) builder_.groups().put(knownNode(member), group);
        });
    }

    void readGraphAttributes() {
        const auto group = groups_.find(number());
        lists_.forEachList([&](const std::string& type) {
            if (group != groups_.end() && type == "string" && lists_.atom() == "name")
                builder_.groups().rename(group->second, lists_.atom());
        });
    }

    /// A meta-node stands for a subgraph, and a meta-edge for the edges that it lists.
    void readMetaNodes() {
        lists_.forEachList([&](const std::string& head) {
            if (head == "edge") {
                const auto edge = edges_.find(number());
                if (edge != edges_.end() && std::ranges::any_of(lists_.atom(), isDigit))
                    metaEdges_.insert(edge->second);
            }
            if (head != "node") return;
            const NodeId node = knownNode(number());
            if (groups_.contains(parseCount(lists_.atom()).value_or(0)))
                builder_.groups().markGroupNode(node);
        });
    }

    void readProperty() {
        const bool ofWholeGraph = number() == 0;
        const std::string type = lists_.atom();
        const std::string name = lists_.atom();
        if (type == "graph") return readMetaNodes();
        if (name == "viewLabel") return readValues("label", ofWholeGraph);
        if (ofWholeGraph && (name == "viewLayout" || name == "viewColor"))
            return readLook(name == "viewLayout");
        if (name.starts_with("view") && name != "viewMetric") return;
        builder_.declareNodeType(name, type);
        builder_.declareEdgeType(name, type);
        readValues(name, ofWholeGraph);
    }

    /// The default counts only if some node has another value.
    void readLook(bool isLayout) {
        const auto set = [&](NodeId node, std::string_view value) {
            isLayout ? builder_.drawing().setPosition(node, value, YAxis::Up)
                     : builder_.drawing().setColor(node, value);
        };
        std::string fallback;
        lists_.forEachList([&](const std::string& head) {
            if (head == "default") fallback = lists_.atom();
            if (head != "node") return;
            if (!fallback.empty()) builder_.countImplied(builder_.nodeCount());
            for (std::uint32_t node = 0; !fallback.empty() && node < builder_.nodeCount(); ++node)
                set(NodeId(node), fallback);
            fallback.clear();
            const NodeId node = knownNode(number());
            set(node, lists_.atom());
        });
    }

    /// Every property has a default for nodes and one for edges. Each counts only if its kind has other
    /// values.
    void readValues(const std::string& name, bool useDefaults) {
        std::string nodeDefault;
        std::string edgeDefault;
        std::unordered_set<std::size_t> givenNodes;
        std::unordered_set<std::size_t> givenEdges;
        const auto setEdge = [&](std::size_t edge, std::string_view value) {
            builder_.returnToEdge(edge);
            builder_.setEdgeValue(name, value);
        };
        lists_.forEachList([&](const std::string& head) {
            if (head == "default" && useDefaults) {
                nodeDefault = lists_.atom();
                edgeDefault = lists_.atom();
            } else if (head == "node") {
                const NodeId node = knownNode(number());
                if (!nodeDefault.empty()) givenNodes.insert(node.index);
                builder_.setNodeValue(node, name, lists_.atom());
            } else if (head == "edge") {
                const auto edge = edges_.find(number());
                if (edge == edges_.end()) input_.fail("a value for an edge that does not exist");
                if (!edgeDefault.empty()) givenEdges.insert(edge->second);
                setEdge(edge->second, lists_.atom());
            }
        });
        for (std::uint32_t node = 0; !givenNodes.empty() && node < builder_.nodeCount(); ++node) {
            if (!givenNodes.contains(node)) builder_.setNodeValue(NodeId(node), name, nodeDefault);
        }
        for (std::size_t edge = 0; !givenEdges.empty() && edge < builder_.edges().size(); ++edge) {
            if (!givenEdges.contains(edge)) setEdge(edge, edgeDefault);
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    TlpLists lists_;
    std::unordered_map<std::uint64_t, std::size_t> edges_;
    std::unordered_map<std::uint64_t, std::uint32_t> groups_;
    std::unordered_set<std::size_t> metaEdges_;
};

}  // namespace

void readTlp(Input& input, GraphBuilder& builder) {
    TlpReader(input, builder).read();
}

}  // namespace strata::io
