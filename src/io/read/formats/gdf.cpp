// GUESS's GDF, as Gephi reads it: a table of nodes under "nodedef>", and one of edges under "edgedef>".
#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

class GdfReader {
public:
    GdfReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read() {
        for (std::string_view rest = input_.text(); !rest.empty();) {
            const std::string_view line = trim(takeLine(rest));
            if (line.empty()) continue;
            input_.moveTo(line);
            if (isOneOf(line.substr(0, kHeadingLength), {"nodedef>", "edgedef>"})) {
                readHeading(line);
            } else if (!columns_.empty()) {
                readRow(line);
            } else if (!line.starts_with('#')) {
                input_.fail(R"(expected a line that begins with "nodedef>")");
            }
        }
        input_.clearPosition();
        if (columns_.empty()) input_.fail(R"(there is no "nodedef>")");
    }

private:
    static constexpr std::size_t kHeadingLength = 8;

    struct Definition {
        std::string name;
        std::string fallback;
    };

    /// Either quote may enclose a cell. It closes only before a comma, since GDF has no escapes.
    std::vector<std::string_view> cellsOf(std::string_view line) const {
        std::vector<std::string_view> cells;
        for (line = trim(line); !line.empty();
             line = trim(line.substr(std::min<std::size_t>(1, line.size())))) {
            std::size_t end = std::min(line.size(), line.find(','));
            const bool isQuoted = line[0] == '"' || line[0] == '\'';
            const auto isClosed = [&] { return trim(line.substr(1, end - 1)).ends_with(line[0]); };
            while (isQuoted && !isClosed()) {
                if (end == line.size()) input_.fail("a quote opens here and is never closed");
                end = std::min(line.size(), line.find(',', end + 1));
            }
            const std::string_view cell = trim(line.substr(0, end));
            cells.push_back(isQuoted ? cell.substr(1, cell.size() - 2) : cell);
            line.remove_prefix(end);
        }
        return cells;
    }

    /// Each column is a name, perhaps a type, and perhaps "default" and a value.
    void readHeading(std::string_view line) {
        inEdges_ = line[0] == 'e' || line[0] == 'E';
        columns_.clear();
        for (const std::string& text : splitList(line.substr(kHeadingLength))) {
            const std::size_t split = std::min(text.size(), lowercase(text).find(" default "));
            std::string_view name = trim(std::string_view(text).substr(0, split));
            const std::string_view type = name.substr(name.rfind(' ') + 1);
            const bool hasType = type.size() < name.size() && declaredType(type) != DeclaredType::None;
            if (hasType) name = trim(name.substr(0, name.size() - type.size()));
            std::string_view fallback = std::string_view(text).substr(split);
            takeWord(fallback);
            columns_.push_back({unquoted(name), unquoted(trim(fallback))});
            if (hasType)
                inEdges_ ? builder_.declareEdgeType(columns_.back().name, type)
                         : builder_.declareNodeType(columns_.back().name, type);
        }
        if (columns_.size() < (inEdges_ ? 2U : 1U)) input_.fail("this line names too few columns");
        const auto placeOf = [&](std::string_view name, std::size_t otherwise) -> std::size_t {
            const auto found = std::ranges::find_if(
                columns_, [&](const Definition& column) { return equalIgnoringCase(column.name, name); });
            return found == columns_.end() ? otherwise : found - columns_.begin();
        };
        first_ = placeOf(inEdges_ ? "node1" : "name", 0);
        second_ = inEdges_ ? placeOf("node2", 1) : first_;
        directed_ = inEdges_ ? placeOf("directed", SIZE_MAX) : SIZE_MAX;
    }

    static std::string unquoted(std::string_view text) {
        const bool isQuoted =
            text.size() > 1 && contains("'\"", text.substr(0, 1)) && text.ends_with(text[0]);
        return std::string(isQuoted ? text.substr(1, text.size() - 2) : text);
    }

    void readRow(std::string_view line) {
        std::vector<std::string_view> cells = cellsOf(line);
        if (cells.size() > columns_.size())
            input_.fail("this row has {} cells, but there are {} columns; quote cells that hold a comma",
                        cells.size(), columns_.size());
        builder_.countImplied(columns_.size() - cells.size());
        cells.resize(columns_.size());
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (cells[column].empty()) cells[column] = columns_[column].fallback;
        }
        if (cells[first_].empty() || cells[second_].empty())
            input_.fail("this {}", inEdges_ ? "edge lacks an end" : "node has no name");
        const NodeId node = inEdges_ ? builder_.node(cells[first_]) : builder_.declareNode(cells[first_]);
        if (inEdges_)
            builder_.addEdge(node, builder_.node(cells[second_]),
                             directed_ < cells.size() && isOneOf(cells[directed_], {"true", "1"}));
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (column == first_ || column == second_ || column == directed_) continue;
            const std::string& name = columns_[column].name;
            inEdges_ ? builder_.setEdgeValue(name, cells[column])
                     : builder_.setNodeValue(node, name, cells[column]);
            if (!inEdges_ && name == "color") builder_.drawing().setColor(node, cells[column]);
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::vector<Definition> columns_;
    bool inEdges_ = false;
    /// The columns of the id or the two ends, and of the direction.
    std::size_t first_ = 0;
    std::size_t second_ = 0;
    std::size_t directed_ = 0;
};

}  // namespace

bool looksLikeGdf(std::string_view text) {
    const std::string opening = openingOf(text);
    return opening.starts_with("nodedef>") || opening.starts_with("edgedef>");
}

void readGdf(Input& input, GraphBuilder& builder) {
    GdfReader(input, builder).read();
}

}  // namespace strata::io
