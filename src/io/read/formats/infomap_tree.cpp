// Infomap's .tree and .ftree (mapequation.org): a line for each node, with its path through the modules. An
// .ftree then lists the links among the children of each module.
#include <algorithm>
#include <map>

#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Such as "1:2:5".
bool isModulePath(std::string_view word) {
    return !word.empty() && isDigit(word[0]) && isDigit(word.back()) &&
           word.find_first_not_of("0123456789:") == word.npos;
}

class InfomapTreeReader {
public:
    InfomapTreeReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read() {
        for (std::string_view rest = input_.text(); !rest.empty();) {
            const std::string_view line = trim(takeLine(rest));
            if (line.empty() || line[0] == '#') continue;
            input_.moveTo(line);
            if (line[0] == '*') {
                readHeading(line);
            } else if (section_ == Section::Nodes) {
                readNode(line);
            } else if (section_ == Section::Links) {
                readLink(line);
            }
        }
        input_.clearPosition();
        if (builder_.nodeCount() == 0) input_.fail("there are no nodes");
        if (section_ == Section::Nodes)
            input_.warn("This tree has no links; Infomap writes them with --ftree");
    }

private:
    enum class Section { Nodes, Links, Other };

    void readHeading(std::string_view line) {
        const std::string_view keyword = takeWord(line);
        const std::string_view word = takeWord(line);
        section_ = equalIgnoringCase(keyword, "*Links")   ? Section::Links
                   : equalIgnoringCase(keyword, "*Nodes") ? Section::Nodes
                                                          : Section::Other;
        if (section_ == Section::Other)
            input_.warnEach("Sections that Strata does not read, skipped", keyword);
        if (section_ != Section::Links) return;
        if (isOneOf(word, {"directed", "undirected"})) directed_ = equalIgnoringCase(word, "directed");
        module_ = isModulePath(word) ? std::string(word) + ':' : "";
    }

    /// The path, the flow, the name in quotes, and the id. A state node has its own id first.
    void readNode(std::string_view line) {
        const std::string_view path = takeWord(line);
        const std::string_view flow = takeWord(line);
        const std::size_t open = line.find('"');
        const std::size_t close = line.rfind('"');
        if (!isModulePath(path) || !parseNumber(flow) || open == close)
            input_.fail("expected a path such as 1:2, a flow, and a name in quotes");
        std::string_view ids = line.substr(close + 1);
        const std::string_view id = takeWord(ids);
        const NodeId node = builder_.declareNode(id.empty() ? path : id);
        builder_.setNodeValue(node, "label", line.substr(open + 1, close - open - 1));
        builder_.setNodeValue(node, "flow", flow);
        builder_.setNodeValue(node, "node_id", takeWord(ids));
        builder_.setNodeValue(node, "layer_id", takeWord(ids));
        if (!leaves_.emplace(path, node).second) input_.fail("two nodes have the path {}", quote(path));

        input_.checkDepth(std::ranges::count(path, ':'));
        std::uint32_t group = kNoIndex;
        for (std::size_t end = path.find(':'); end != path.npos; end = path.find(':', end + 1)) {
            builder_.countImplied(0, end);
            const auto [known, isNew] = modules_.emplace(path.substr(0, end), kNoIndex);
            if (isNew) known->second = builder_.groups().add(known->first, group);
            group = known->second;
        }
        if (group != kNoIndex) builder_.groups().put(node, group);
    }

    void readLink(std::string_view line) {
        builder_.countImplied(0, module_.size());
        const auto takeEnd = [&] {
            const std::string path = module_ + std::string(takeWord(line));
            if (const auto leaf = leaves_.find(path); leaf != leaves_.end()) return leaf->second;
            if (!modules_.contains(path)) input_.fail("there is no node or module {}", quote(path));
            return NodeId();
        };
        const NodeId source = takeEnd();
        const NodeId target = takeEnd();
        if (!source.valid() || !target.valid())
            return input_.warnEach(
                "Links between modules, left out because the file does not say which nodes they join");
        builder_.addEdge(source, target, directed_);
        if (!trim(line).empty()) builder_.setWeight(takeWord(line));
    }

    Input& input_;
    GraphBuilder& builder_;
    Section section_ = Section::Nodes;
    bool directed_ = false;
    /// The path of the module whose links follow, with a final colon.
    std::string module_;
    std::map<std::string_view, NodeId> leaves_;
    std::map<std::string_view, std::uint32_t> modules_;
};

}  // namespace

bool looksLikeInfomapTree(std::string_view text) {
    const std::string opening = openingOf(text);
    std::string_view rest = opening;
    const std::string_view path = takeWord(rest);
    // Clock times such as 10:30 begin lines too, but Infomap numbers from 1.
    const bool isFirstPath = path.starts_with("1:1") && path.find_first_not_of("1:") == path.npos;
    return isFirstPath && parseNumber(takeWord(rest)) && takeWord(rest).starts_with('"');
}

void readInfomapTree(Input& input, GraphBuilder& builder) {
    InfomapTreeReader(input, builder).read();
}

}  // namespace strata::io
