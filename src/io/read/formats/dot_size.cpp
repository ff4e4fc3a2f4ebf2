#include "io/read/formats/dot_size.hpp"

#include <algorithm>
#include <map>

#include "io/read/limits.hpp"
#include "io/read/text/scan.hpp"
#include "platform/memory_guard.hpp"

namespace strata::io {
namespace {

constexpr bool isDotLetter(char c) {
    return isLetter(c) || c == '_' || !isAscii(c);
}

/// The length of the name, number, string, comment, edge operator or single sign that the text begins with.
std::size_t dotTokenLength(std::string_view text) {
    std::size_t at = 1;
    const auto skipWhile = [&](auto&& holds) {
        while (at < text.size() && holds(text[at])) ++at;
    };
    if (isDotLetter(text[0])) {
        skipWhile([](char c) { return isDotLetter(c) || isDigit(c); });
    } else if (text.starts_with("--") || text.starts_with("->")) {
        at = 2;
    } else if (isDigit(text[0]) || text[0] == '-' || text[0] == '.') {
        bool hasPoint = text[0] == '.';
        skipWhile([&](char c) { return isDigit(c) || (c == '.' && !std::exchange(hasPoint, true)); });
    } else if (text[0] == '"') {
        while (at < text.size() && text[at] != '"') at += text[at] == '\\' ? 2 : 1;
        ++at;
    } else if (text[0] == '<') {
        for (std::size_t open = 1; at < text.size() && open > 0; ++at) {
            if (text[at] == '<') ++open;
            if (text[at] == '>') --open;
        }
    } else if (text[0] == '#' || text.starts_with("//")) {
        at = text.find('\n');
    } else if (text.starts_with("/*")) {
        at = std::min(text.size(), text.find("*/", 2)) + 2;
    }
    return std::min(at, text.size());
}

class DotSizeCounter {
public:
    explicit DotSizeCounter(Input& input) : input_(input) {}

    void measure() {
        for (std::string_view rest = input_.text(); !rest.empty();) {
            const std::string_view token = rest.substr(0, isSpace(rest[0]) ? 1 : dotTokenLength(rest));
            rest.remove_prefix(token.size());
            if (isSpace(token[0]) || token[0] == '#' || token[0] == '/') continue;
            input_.moveTo(token);
            take(token);
            beforePrevious_ = std::exchange(previous_, token);
        }
        while (scopes_.size() > 1) closeScope();
        input_.clearPosition();
        // Graphviz calls malloc, which is not guarded.
        constexpr std::size_t kBytesPerObject = 200;
        platform::requireMemory(objects_ * kBytesPerObject, "reading " + input_.name());
    }

private:
    /// One side of an edge operator: some nodes, or a named subgraph, which may grow until the statement
    /// ends.
    struct Side {
        std::size_t nodes = 0;
        const std::size_t* named = nullptr;

        [[nodiscard]] std::size_t size() const { return named == nullptr ? nodes : *named; }
    };
    /// What lies between a pair of braces.
    struct Scope {
        std::size_t* named = nullptr;
        std::size_t nodes = 0;
        std::vector<Side> statement;
    };

    static bool isEdgeOperator(std::string_view token) { return token == "--" || token == "->"; }
    static bool isSubgraphWord(std::string_view token) { return equalIgnoringCase(token, "subgraph"); }
    static std::string_view unquoted(std::string_view id) {
        return id.size() > 1 && (id[0] == '"' || id[0] == '<') ? id.substr(1, id.size() - 2) : id;
    }

    void take(std::string_view token) {
        if (token == "=") attributes_.intern(unquoted(previous_));
        if (token == "[" || token == "]") inBrackets_ = token == "[";
        if (token == "]") count(0);
        if (inBrackets_) return;
        if (token == "{") return openScope();
        if (token == "}") return closeScope();
        if (token == ";") return endStatement();
        const bool isSign = isEdgeOperator(token) || (token.size() == 1 && contains("],=:+", token));
        const bool isNoNode =
            isSubgraphWord(previous_) || (previous_.size() == 1 && contains("=:+", previous_));
        if (isSign || isNoNode) return;
        beginSide();
        if (isSubgraphWord(token)) return;
        ++scopes_.back().statement.back().nodes;
        ++scopes_.back().nodes;
        count(1);
    }

    void beginSide() {
        std::vector<Side>& statement = scopes_.back().statement;
        if (previous_ == "," && !statement.empty()) return;
        if (!isEdgeOperator(previous_)) endStatement();
        statement.emplace_back();
    }

    void endStatement() {
        std::vector<Side>& statement = scopes_.back().statement;
        for (std::size_t side = 1; side < statement.size(); ++side)
            count(statement[side - 1].size() * statement[side].size());
        statement.clear();
    }

    void openScope() {
        // A subgraph has several tables of its own.
        constexpr std::size_t kObjectsPerSubgraph = 4;
        const bool isNamed = isSubgraphWord(beforePrevious_) && previous_ != "{";
        if (scopes_.back().statement.empty() || (!isNamed && !isSubgraphWord(previous_))) beginSide();
        input_.checkDepth(scopes_.size());
        objects_ += kObjectsPerSubgraph;
        count(1);
        scopes_.push_back({isNamed ? &subgraphSizes_[unquoted(previous_)] : nullptr});
    }

    void closeScope() {
        endStatement();
        if (scopes_.size() == 1) return;
        const Scope inner = std::move(scopes_.back());
        scopes_.pop_back();
        if (inner.named != nullptr) *inner.named += inner.nodes;
        scopes_.back().nodes += inner.nodes;
        scopes_.back().statement.back() = {inner.nodes, inner.named};
    }

    /// Each node or edge is entered in every subgraph around it, and has a cell for every attribute.
    void count(std::size_t items) {
        const std::size_t most = limits::dotObjects(input_.text().size());
        objects_ += std::min(items, most + 1) * (scopes_.size() - 1);
        if (objects_ > most)
            input_.fail(
                "its subgraphs come to more nodes and edges than the limit of {} for a file of this size",
                most);
        items_ += items;
        if (attributes_.size() > limits::kAttributes)
            input_.fail("more attributes than the limit of {}", limits::kAttributes);
        if (items_ * attributes_.size() > limits::impliedItems(input_.text().size()))
            input_.fail("more attribute cells than the limit for a file of this size");
    }

    Input& input_;
    std::string_view previous_;
    std::string_view beforePrevious_;
    bool inBrackets_ = false;
    /// The first stands for what is outside all braces.
    std::vector<Scope> scopes_ = std::vector<Scope>(1);
    std::map<std::string_view, std::size_t> subgraphSizes_;
    StringTable attributes_;
    std::size_t items_ = 0;
    std::size_t objects_ = 0;
};

}  // namespace

void checkDotSize(Input& input) {
    DotSizeCounter(input).measure();
}

}  // namespace strata::io
