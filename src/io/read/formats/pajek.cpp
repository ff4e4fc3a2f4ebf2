// Batagelj and Mrvar, "Pajek reference manual": networks (.net) and projects (.paj). Also the sections that
// Infomap adds: *Links, *States, *Bipartite, *Multilayer and *Intra.
#include <unordered_map>
#include "io/read/formats/formats.hpp"
#include "io/read/text/entities.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

class PajekReader {
public:
    PajekReader(Input& input, GraphBuilder& builder)
        : input_(input), builder_(builder), rest_(input.text()) {}

    void read() {
        forEachLine(
            [&](std::string_view line) { input_.warnEach("Lines above the first section, skipped", line); });
        while (!rest_.empty()) {
            std::string_view heading = takeDataLine(rest_);
            input_.moveTo(heading);
            const std::string keyword = lowercase(takeWord(heading));
            readSection(keyword, trim(heading));
        }
        input_.clearPosition();
        if (!count_) input_.fail("there is no *Vertices line; if this is not a Pajek file, see --format");
    }

private:
    /// Up to the next heading.
    void forEachLine(auto&& visit) {
        for (std::string_view ahead = rest_;; rest_ = ahead) {
            const std::string_view line = takeDataLine(ahead);
            if (line.empty()) rest_ = ahead;
            if (line.empty() || line[0] == '*') return;
            if (line[0] == '#') continue;
            input_.moveTo(line);
            visit(line);
        }
    }

    /// A word, or a text in quotes.
    std::string_view takeField(std::string_view& line) const {
        line = trim(line);
        if (!line.starts_with('"')) return takeWord(line);
        std::size_t end = line.find('"', 1);
        while (end != line.npos && end + 1 < line.size() && !isBlank(line[end + 1]))
            end = line.find('"', end + 1);
        if (end == line.npos) input_.fail("a quote opens here and is never closed");
        const std::string_view field = line.substr(1, end - 1);
        line.remove_prefix(end + 1);
        return field;
    }

    void readSection(const std::string& keyword, std::string_view words) {
        const bool isLinks =
            isOneOf(keyword, {"*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix", "*links", "*bipartite",
                              "*multilayer", "*multiplex", "*intra"});
        if (keyword == "*network" && count_) inLaterNetwork_ = true;
        if (keyword == "*vertices" && !count_) return readVertices(words);
        if (isLinks && !count_) input_.fail("{} comes before *Vertices", quote(keyword));
        if (keyword == "*states" && count_ && !inLaterNetwork_) return readStates();
        if (isLinks && !inLaterNetwork_) return readLinks(keyword, words);
        if (isOneOf(keyword, {"*partition", "*vector"}) && count_ && !inLaterNetwork_)
            return readColumn(words.empty() ? keyword.substr(1) : words);
        if (keyword != "*network" || inLaterNetwork_)
            input_.warnEach(inLaterNetwork_ ? "Sections of further networks, skipped"
                                            : "Sections that Strata does not read, skipped",
                            keyword);
        forEachLine([](std::string_view) {});
    }

    /// Infomap lets the count be left out.
    std::optional<std::uint64_t> highestListed() {
        const std::string_view start = rest_;
        std::optional<std::uint64_t> highest;
        forEachLine([&](std::string_view line) { highest = std::max(highest, parseCount(takeWord(line))); });
        rest_ = start;
        return highest;
    }

    /// Each state belongs to a vertex, and the links then name states.
    void readStates() {
        forEachLine([&](std::string_view line) {
            const std::string_view state = takeWord(line);
            vertexOfState_[state] = builder_.numberedNode(takeWord(line), *count_);
        });
        input_.note("Links between states are read as links between their vertices");
    }

    NodeId linkEnd(std::string_view word) const {
        if (vertexOfState_.empty()) return builder_.numberedNode(word, *count_);
        const auto found = vertexOfState_.find(word);
        if (found == vertexOfState_.end()) input_.fail("there is no state {}", quote(word));
        return found->second;
    }

    /// `layer node layer node weight`, or within one layer `layer node node weight`.
    void readLayered(std::string_view line, bool withinLayer) {
        const std::string_view layer = takeWord(line);
        const NodeId source = linkEnd(takeWord(line));
        if (!withinLayer) takeWord(line);
        link(source, linkEnd(takeWord(line)));
        builder_.setEdgeAttribute("layer", layer);
        if (!trim(line).empty()) builder_.setWeight(takeWord(line));
    }

    void readVertices(std::string_view words) {
        count_ = words.empty() ? highestListed() : parseCount(takeWord(words));
        if (!count_) input_.fail("*Vertices lacks its count");
        builder_.addNumberedNodes(*count_);
        firstMode_ = parseCount(takeWord(words)).value_or(0);
        if (firstMode_ > *count_) input_.fail("the first mode has more vertices than the network");
        for (std::uint64_t node = 0; firstMode_ > 0 && node < *count_; ++node)
            builder_.setNodeValue(NodeId(node), "mode", node < firstMode_ ? "1" : "2");
        forEachLine([&](std::string_view line) {
            const NodeId node = builder_.numberedNode(takeWord(line), *count_);
            builder_.setNodeValue(node, "label", decodeEntities(takeField(line)));
            const std::string_view x = takeWord(line);
            builder_.drawing().setPosition(node, x, takeWord(line), YAxis::Down);
            for (std::string_view word = takeWord(line); !word.empty(); word = takeWord(line)) {
                if (word == "ic") builder_.drawing().setColor(node, takeWord(line));
            }
        });
    }

    /// A project's partitions and vectors: a heading, a count, and then one value for each node.
    void readColumn(std::string_view name) {
        std::string_view heading = takeDataLine(rest_);
        if (!equalIgnoringCase(takeWord(heading), "*vertices"))
            input_.fail("*Vertices must follow this line");
        const bool fits = parseCount(takeWord(heading)) == count_;
        if (!fits) input_.warnEach("Partitions and vectors of another length, skipped", name);
        if (name.size() > 1 && name.starts_with('"')) name = takeField(name);
        std::uint64_t node = 0;
        forEachLine([&](std::string_view line) {
            if (fits && node == *count_) input_.fail("more values than vertices");
            if (fits) builder_.setNodeValue(NodeId(node++), name, line);
        });
    }

    void readLinks(std::string_view keyword, std::string_view words) {
        directed_ = keyword.starts_with("*arcs");
        relation_ = {};
        if (words.starts_with(':')) relation_ = takeWord(words).substr(1);
        if (trim(words).starts_with('"')) relation_ = takeField(words);
        if (keyword == "*matrix") return readMatrix();
        if (keyword.starts_with("*multi") || keyword == "*intra")
            return forEachLine([&](std::string_view line) { readLayered(line, keyword == "*intra"); });
        const std::uint64_t secondKind =
            keyword == "*bipartite" ? parseCount(takeWord(words)).value_or(0) : 0;
        for (std::uint64_t node = 0; secondKind > 0 && node < *count_; ++node)
            builder_.setNodeValue(NodeId(node), "mode", node + 1 < secondKind ? "1" : "2");
        forEachLine(
            [&](std::string_view line) { keyword.ends_with("list") ? readList(line) : readPair(line); });
    }

    void link(NodeId source, NodeId target) {
        builder_.addEdge(source, target, directed_);
        builder_.setEdgeAttribute("relation", relation_);
    }

    void readPair(std::string_view line) {
        std::string_view first = takeWord(line);
        std::string_view relation;
        if (first.ends_with(':')) relation = std::exchange(first, takeWord(line));
        const NodeId source = linkEnd(first);
        link(source, linkEnd(takeWord(line)));
        builder_.setEdgeAttribute("relation", relation.substr(0, relation.size() - 1));
        // The weight may be left out before drawing parameters or a time span.
        std::string_view field = takeField(line);
        if (!field.empty() && !isLetter(field[0]) && field[0] != '[' && field[0] != '#')
            builder_.setWeight(field);
        for (; !field.empty() || !line.empty(); field = takeField(line)) {
            if (field == "l") builder_.setEdgeAttribute("label", takeField(line));
        }
    }

    void readList(std::string_view line) {
        const NodeId source = builder_.numberedNode(takeWord(line), *count_);
        for (std::string_view word = takeWord(line); !word.empty(); word = takeWord(line)) {
            const bool negative = word.starts_with('-');
            link(source, builder_.numberedNode(word.substr(negative ? 1 : 0), *count_));
            if (negative) builder_.setWeight("-1");
        }
    }

    /// In a two-mode network the rows are the first mode and the columns the second. A row may span lines.
    void readMatrix() {
        const std::uint64_t rows = firstMode_ > 0 ? firstMode_ : *count_;
        directed_ = firstMode_ == 0;
        std::uint64_t row = 0;
        std::uint64_t column = firstMode_;
        forEachLine([&](std::string_view line) {
            if (row == rows) input_.fail("the matrix has more than its {} rows", rows);
            for (; column < *count_ && !trim(line).empty(); ++column) {
                const std::string_view entry = takeWord(line);
                if (parseReal(entry) == 0.0) continue;
                link(NodeId(row), NodeId(column));
                builder_.setWeight(entry);
            }
            if (column < *count_) return;
            if (!trim(line).empty())
                input_.warnEach("Matrix rows with entries past the last column, which were left out");
            ++row;
            column = firstMode_;
        });
        if (row < rows) input_.fail("the matrix ends after {} of its {} rows", row, rows);
    }

    Input& input_;
    GraphBuilder& builder_;
    std::string_view rest_;
    std::optional<std::uint64_t> count_;
    std::uint64_t firstMode_ = 0;
    bool inLaterNetwork_ = false;
    bool directed_ = false;
    std::string_view relation_;
    std::unordered_map<std::string_view, NodeId> vertexOfState_;
};

}  // namespace

void readPajek(Input& input, GraphBuilder& builder) {
    PajekReader(input, builder).read();
}

}  // namespace strata::io
