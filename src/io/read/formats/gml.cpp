// Himsolt, "GML: A portable Graph File Format" (1997), with yEd's groups.
#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/text/entities.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

class GmlReader {
public:
    GmlReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder), rest_(input.text()) {}

    void read() {
        bool found = false;
        for (std::string_view key = token(); !key.empty(); key = token()) {
            const std::string_view value = valueOf(key);
            const bool isGraph = value == "[" && equalIgnoringCase(key, "graph");
            if (isGraph && found) input_.warnEach("Further graphs in the file, skipped");
            if (isGraph && !std::exchange(found, true)) {
                readGraph();
            } else if (value == "[") {
                if (!isGraph) input_.warnEach(kSkippedList, key);
                readFields();
            }
        }
        if (!found) input_.fail("there is no \"graph [\"");
    }

private:
    static constexpr std::string_view kSkippedList = "Sections that Strata does not read, skipped";

    struct Field {
        /// Keys of nested lists are joined by dots.
        std::string key;
        std::string value;
    };

    /// A word, a bracket, or a string with its quotes. Empty at the end.
    std::string_view token() {
        while (!rest_.empty() && (isSpace(rest_[0]) || rest_[0] == '#')) {
            rest_[0] == '#' ? void(takeLine(rest_)) : rest_.remove_prefix(1);
        }
        input_.moveTo(rest_);
        std::size_t length = rest_.empty() ? 0 : 1;
        if (rest_.starts_with('"')) {
            length = stringLength();
        } else if (!rest_.starts_with('[') && !rest_.starts_with(']')) {
            while (length < rest_.size() && !isSpace(rest_[length]) &&
                   !contains("[]\"", rest_.substr(length, 1)))
                ++length;
        }
        const std::string_view taken = rest_.substr(0, length);
        rest_.remove_prefix(length);
        return taken;
    }

    /// GML has no backslash escapes, but some programs write `\"`. That ends a string only at a line's end.
    [[nodiscard]] std::size_t stringLength() const {
        for (std::size_t at = rest_.find('"', 1); at != rest_.npos; at = rest_.find('"', at + 1)) {
            const std::size_t next = rest_.find_first_not_of(" \t", at + 1);
            if (rest_[at - 1] != '\\' || next == rest_.npos || rest_[next] == '\n' || rest_[next] == ']')
                return at + 1;
        }
        input_.fail("a quote opens here and is never closed");
    }

    std::string_view valueOf(std::string_view key) {
        if (!isLetter(key[0]) && key[0] != '_' && isAscii(key[0]))
            input_.fail("expected a key, but found {}", quote(key));
        const std::string_view value = token();
        if (value.empty() || value == "]") input_.fail("{} has no value", quote(key));
        return value;
    }

    /// The next key of a list, or "]".
    std::string_view keyInList() {
        const std::string_view key = token();
        if (key.empty()) input_.fail("the file ends before its last \"]\"");
        return key;
    }

    static std::string plain(std::string_view value) {
        if (!value.starts_with('"')) return std::string(value);
        return replaced(decodeEntities(value.substr(1, value.size() - 2)), "\\\"", "\"");
    }

    /// Reads the rest of a list into `fields_`. Lists about drawing are passed over, but for a label's text,
    /// the position and the fill.
    void readFields() {
        constexpr std::size_t kKeptDepth = 3;
        fields_.clear();
        std::vector<std::string_view> path;
        for (std::string_view key = keyInList(); key != "]" || !path.empty(); key = keyInList()) {
            if (key == "]") {
                path.pop_back();
                continue;
            }
            const std::string_view value = valueOf(key);
            if (value == "[") {
                path.push_back(key);
                input_.checkDepth(path.size());
            } else if (path.empty() || (path.size() <= kKeptDepth &&
                                        !isOneOf(path[0], {"graphics", "LabelGraphics", "edgeAnchor"}))) {
                std::string name;
                for (const std::string_view outer : path) name.append(outer).append(".");
                builder_.countImplied(name.size());
                fields_.push_back({name.append(key), plain(value)});
            } else if (path[0] == "LabelGraphics" && key == "text") {
                labelText_ = plain(value);
            } else if (path[0] == "graphics" && (path.size() == 1 || path[1] == "center") &&
                       isOneOf(key, {"x", "y", "fill"})) {
                (equalIgnoringCase(key, "x")   ? look_.x
                 : equalIgnoringCase(key, "y") ? look_.y
                                               : look_.fill) = plain(value);
            }
        }
    }

    /// A key that comes again makes a list. NetworkX marks a list of one item with a first item of its own.
    void joinRepeatedKeys() {
        StringTable keys;
        std::size_t kept = 0;
        for (Field& field : fields_) {
            if (field.value == "_networkx_list_start") field.value.clear();
            const std::uint32_t first = keys.intern(field.key);
            if (first < kept) appendItem(fields_[first].value, field.value);
            if (first == kept) std::swap(fields_[kept++], field);
        }
        fields_.resize(kept);
    }

    /// Removes the field and returns its value.
    std::optional<std::string> take(std::string_view key) {
        const auto found = std::ranges::find_if(
            fields_, [&](const Field& field) { return equalIgnoringCase(field.key, key); });
        if (found == fields_.end()) return std::nullopt;
        std::string value = std::move(found->value);
        fields_.erase(found);
        return value;
    }

    void readNode() {
        auto id = take("id");
        // Without ids, the edges name the nodes by their labels.
        for (const std::string_view key : {"label", "name"}) id = id ? id : take(key);
        if (!id) input_.fail("this node has no id and no label");
        joinRepeatedKeys();
        const NodeId node = builder_.declareNode(*id);
        builder_.setNodeValue(node, "label", labelText_);
        builder_.drawing().setPosition(node, look_.x, look_.y, YAxis::Down);
        builder_.drawing().setColor(node, look_.fill);
        if (take("isGroup")) hasGroups_ = true;
        for (const Field& field : fields_) {
            if (field.key == "gid") {
                memberships_.emplace_back(node, field.value);
            } else {
                builder_.setNodeValue(node, field.key, field.value);
            }
        }
    }

    void readEdge() {
        const auto source = take("source");
        const auto target = take("target");
        if (!source || !target) input_.fail("this edge has no {}", source ? "target" : "source");
        const NodeId from = builder_.node(*source);
        const auto own = take("directed");
        if (fields_.size() > 1) joinRepeatedKeys();
        if (own) ownDirections_.emplace_back(builder_.edges().size(), *own != "0");
        builder_.addEdge(from, builder_.node(*target), false);
        for (const Field& field : fields_) builder_.setEdgeValue(field.key, field.value);
    }

    void readGraph() {
        bool directed = false;
        for (std::string_view key = keyInList(); key != "]"; key = keyInList()) {
            const std::string_view value = valueOf(key);
            if (value != "[") {
                if (equalIgnoringCase(key, "directed")) directed = !isOneOf(plain(value), {"0", "false"});
                continue;
            }
            labelText_.clear();
            look_ = {};
            readFields();
            input_.moveTo(key);
            if (equalIgnoringCase(key, "node")) readNode();
            if (equalIgnoringCase(key, "edge")) readEdge();
            if (!isOneOf(key, {"node", "edge", "graphics", "LabelGraphics"}))
                input_.warnEach(kSkippedList, key);
        }
        builder_.edges().update([&](Edge& edge) { edge.directed = directed; });
        for (const auto& [edge, own] : ownDirections_) builder_.edges().setDirected(edge, own);
        // Without yEd's "isGroup", "gid" is an attribute like any other.
        for (const auto& [node, group] : memberships_) {
            hasGroups_ ? builder_.groups().nest(node, builder_.node(group))
                       : builder_.setNodeValue(node, "gid", group);
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::string_view rest_;
    std::vector<Field> fields_;
    std::string labelText_;
    struct {
        std::string x;
        std::string y;
        std::string fill;
    } look_;
    std::vector<std::pair<std::size_t, bool>> ownDirections_;
    std::vector<std::pair<NodeId, std::string>> memberships_;
    bool hasGroups_ = false;
};

}  // namespace

void readGml(Input& input, GraphBuilder& builder) {
    GmlReader(input, builder).read();
}

}  // namespace strata::io
