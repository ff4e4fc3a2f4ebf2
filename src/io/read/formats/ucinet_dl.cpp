// UCINET's DL language (Borgatti, Everett and Freeman, "UCINET 6 for Windows user's guide", 2002).
#include <algorithm>

#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

constexpr bool isDlGap(char c) {
    return isSpace(c) || c == ',' || c == '=';
}

/// A word, or a text in quotes without them. Nothing at the end.
std::optional<std::string_view> takeDlWord(std::string_view& text) {
    while (!text.empty() && isDlGap(text[0])) text.remove_prefix(1);
    if (text.empty()) return std::nullopt;
    const std::size_t close = text[0] == '"' ? text.find_first_of("\"\n", 1) : text.npos;
    const bool isQuoted = close != text.npos && text[close] == '"';
    const std::size_t length = isQuoted ? close + 1 : std::ranges::find_if(text, isDlGap) - text.begin();
    const std::string_view word = text.substr(0, length);
    text.remove_prefix(length);
    return isQuoted ? word.substr(1, length - 2) : word;
}

class DlReader {
public:
    DlReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder), rest_(input.text()) {}

    void read() {
        readHeader();
        twoKinds_ = twoKinds_ || format_.ends_with('2');
        if (rows_.count == 0 || columns_.count == 0)
            input_.fail("the header lacks the count of nodes, such as N=5");
        builder_.checkNodeCount(std::max(rows_.count, columns_.count));
        builder_.addNumberedNodes(rows_.count + (twoKinds_ ? columns_.count : 0));
        columns_.first = twoKinds_ ? rows_.count : 0;
        for (Axis* axis : {&rows_, &columns_}) {
            for (const std::string_view label : axis->listed) nodeLabelled(*axis, label);
        }
        for (std::uint32_t node = 0; twoKinds_ && node < builder_.nodeCount(); ++node)
            builder_.setNodeValue(NodeId(node), "kind", node < rows_.count ? "row" : "column");

        format_.find("list") == format_.npos ? readMatrix() : readLists();
        if (takeDlWord(rest_)) {
            if (matrices_ == 1) input_.fail("there is more data than the header declares");
            input_.warn(fmt::format("Further matrices in the file, skipped: {}", matrices_ - 1));
        }
        if (!twoKinds_) builder_.mergeIfSymmetric();
    }

private:
    /// The rows or the columns. With one kind of node, both use the labels of the rows.
    struct Axis {
        std::uint64_t count = 0;
        std::uint64_t first = 0;
        bool embedded = false;
        std::vector<std::string_view> listed;
        StringTable labels;
    };

    std::string_view word() {
        const auto next = takeDlWord(rest_);
        input_.moveTo(next.value_or(rest_));
        if (!next) input_.fail("the file ends too early");
        return *next;
    }

    /// In lower case. A colon may stand apart from it, or touch what follows.
    std::string keyword() {
        std::string_view text = word();
        if (const std::size_t colon = text.find(':'); colon != text.npos) {
            rest_ = input_.text().substr(text.data() + colon + 1 - input_.text().data());
            text = text.substr(0, colon);
        } else if (trim(rest_.substr(0, 8)).starts_with(':')) {
            rest_.remove_prefix(rest_.find(':') + 1);
        }
        return lowercase(text);
    }

    std::uint64_t count() {
        const std::string_view text = word();
        const auto number = parseCount(text);
        if (!number) input_.fail("expected a count, but found {}", quote(text));
        return *number;
    }

    void readHeader() {
        if (keyword() != "dl") input_.fail(R"(expected "DL"; if this is not a UCINET file, see --format)");
        std::string whose;
        for (std::string key = keyword(); key != "data"; key = keyword()) {
            if (key == "n") {
                rows_.count = columns_.count = count();
            } else if (key == "nr" || key == "nc") {
                (key == "nr" ? rows_ : columns_).count = count();
                isRectangle_ = true;
            } else if (key == "nm") {
                matrices_ = std::max<std::uint64_t>(count(), 1);
            } else if (key == "format") {
                readFormat();
            } else if (key == "diagonal") {
                hasDiagonal_ = keyword() != "absent";
            } else if (isOneOf(key, {"row", "col", "column", "matrix", "level"})) {
                whose = key;
            } else if (key == "labels") {
                readLabels(std::exchange(whose, ""));
            } else {
                input_.fail(R"(expected a keyword such as "format", "labels:" or "data:", but found {})",
                            quote(key));
            }
        }
        twoKinds_ = isRectangle_ && (rows_.count != columns_.count || rows_.listed != columns_.listed) &&
                    !format_.ends_with('1');
        if (!twoKinds_ && rows_.count != columns_.count && !format_.ends_with('2'))
            input_.fail("this format needs as many rows as columns");
    }

    void readFormat() {
        format_ = keyword();
        for (const auto& [brief, full] : {std::pair{"fm", "fullmatrix"},
                                          {"uh", "upperhalf"},
                                          {"lh", "lowerhalf"},
                                          {"el1", "edgelist1"},
                                          {"el2", "edgelist2"},
                                          {"nl1", "nodelist1"},
                                          {"nl2", "nodelist2"},
                                          {"edgelist", "edgelist1"},
                                          {"nodelist", "nodelist1"}}) {
            if (format_ == brief) format_ = full;
        }
        if (!isOneOf(format_, {"fullmatrix", "upperhalf", "lowerhalf", "edgelist1", "edgelist2", "nodelist1",
                               "nodelist1b", "nodelist2"}))
            input_.fail("DL's format {} is not read; export the network as a full matrix or an edge list",
                        quote(format_));
    }

    /// Whether a word of the header comes next, which ends a list of labels.
    [[nodiscard]] bool isKeywordNext() const {
        std::string_view ahead = rest_;
        const std::string first = lowercase(takeDlWord(ahead).value_or("data:"));
        const bool hasSign = contains(":=", trim(ahead.substr(0, 8)).substr(0, 1));
        const bool beforeLabels = lowercase(takeDlWord(ahead).value_or("")).starts_with("labels");
        return first.starts_with("data:") || first.starts_with("labels:") || first == "labels" ||
               (hasSign && isOneOf(first, {"data", "format", "nm", "diagonal"})) ||
               (beforeLabels && isOneOf(first, {"row", "col", "column", "matrix", "level"}));
    }

    void readLabels(const std::string& whose) {
        std::string_view ahead = rest_;
        const bool embedded = lowercase(takeDlWord(ahead).value_or("")).starts_with("embedded");
        if (embedded) keyword();
        std::vector<std::string_view> labels;
        while (!embedded && !isKeywordNext()) labels.push_back(word());
        for (Axis* axis : {&rows_, &columns_}) {
            if (!whose.empty() && !whose.starts_with(axis == &rows_ ? "row" : "col")) continue;
            embedded ? void(axis->embedded = true) : void(axis->listed = labels);
        }
    }

    /// Labels are given to the nodes in the order in which they first appear. UCINET ignores their case.
    NodeId nodeLabelled(Axis& axis, std::string_view label) {
        StringTable& labels = (twoKinds_ ? axis : rows_).labels;
        const std::uint32_t known = labels.size();
        const std::uint32_t place = labels.intern(lowercase(label));
        if (place >= axis.count)
            input_.fail("{} is one more label than the {} that the header declares", quote(label),
                        axis.count);
        const NodeId node(axis.first + place);
        if (place == known) builder_.setNodeValue(node, "label", label);
        return node;
    }

    NodeId nodeNamed(Axis& axis, std::string_view name) {
        if (axis.embedded || (!parseCount(name) && !axis.listed.empty())) return nodeLabelled(axis, name);
        return NodeId(axis.first + builder_.numberedNode(name, axis.count).index);
    }

    /// Zero and a missing value are no edge.
    void link(NodeId source, NodeId target, std::string_view value, bool directed) {
        if (parseReal(value) == 0.0 || value == "." || isMissingValue(value)) return;
        builder_.addEdge(source, target, directed);
        builder_.setWeight(value);
    }

    void readMatrix() {
        const bool upper = format_ == "upperhalf";
        const bool lower = format_ == "lowerhalf";
        std::vector<NodeId> columns;
        for (std::uint64_t column = 0; column < columns_.count; ++column)
            columns.push_back(columns_.embedded ? nodeLabelled(columns_, word())
                                                : NodeId(columns_.first + column));
        for (std::uint64_t row = 0; row < rows_.count; ++row) {
            const NodeId source = rows_.embedded ? nodeLabelled(rows_, word()) : NodeId(row);
            const std::uint64_t end = lower ? std::min(row + 1, columns_.count) : columns_.count;
            for (std::uint64_t column = upper ? row : 0; column < end; ++column) {
                if (column != row || hasDiagonal_ || twoKinds_)
                    link(source, columns[column], word(), !upper && !lower && !twoKinds_);
            }
        }
    }

    /// One line for each edge, or for each node and its neighbours. "!" or "|" ends a matrix.
    void readLists() {
        for (std::uint64_t row = 1; !rest_.empty();) {
            std::string_view line = takeLine(rest_);
            input_.moveTo(line);
            const auto first = takeDlWord(line);
            if (!first) continue;
            if (first == "!" || first == "|") return;
            // In nodelist1b a line's place names its node, and its first number counts the neighbours.
            const NodeId source = format_ == "nodelist1b"
                                      ? builder_.numberedNode(std::to_string(row++), rows_.count)
                                      : nodeNamed(rows_, *first);
            while (const auto name = takeDlWord(line)) {
                const NodeId target = nodeNamed(columns_, *name);
                const auto value = format_.starts_with("edge") ? takeDlWord(line) : std::nullopt;
                value ? link(source, target, *value, !twoKinds_)
                      : builder_.addEdge(source, target, !twoKinds_);
                if (value && takeDlWord(line))
                    input_.fail("an edge is two nodes and a value, but this line has more");
            }
        }
    }

    Input& input_;
    GraphBuilder& builder_;
    std::string_view rest_;
    Axis rows_;
    Axis columns_;
    std::string format_ = "fullmatrix";
    std::uint64_t matrices_ = 1;
    bool hasDiagonal_ = true;
    bool isRectangle_ = false;
    bool twoKinds_ = false;
};

}  // namespace

bool looksLikeDl(std::string_view text) {
    const std::string opening = openingOf(text);
    std::string_view rest = opening;
    if (takeDlWord(rest) != "dl") return false;
    const std::string_view key = takeDlWord(rest).value_or("");
    return key == "format" ||
           (isOneOf(key, {"n", "nr", "nc", "nm"}) && parseCount(takeDlWord(rest).value_or("")));
}

void readDl(Input& input, GraphBuilder& builder) {
    DlReader(input, builder).read();
}

}  // namespace strata::io
