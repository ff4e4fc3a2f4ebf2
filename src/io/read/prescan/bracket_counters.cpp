// The counters of formats that nest in brackets or tags.
#include <algorithm>
#include <array>
#include <utility>

#include "io/read/prescan/counters.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Divides text into words, the contents of quotes, and single signs.
class Tokens {
public:
    explicit Tokens(std::string_view signs) {
        for (const char c : std::string_view(" \t\r\n")) kinds_[static_cast<std::uint8_t>(c)] = Kind::Space;
        for (const char c : signs) kinds_[static_cast<std::uint8_t>(c)] = Kind::Sign;
    }

    /// Calls `visit(word, sign)`, where the sign is 0 for a word.
    void forEach(Prescan& prescan, auto&& visit) const {
        prescan.forEachPiece([&](std::string_view piece) {
            for (std::size_t at = 0; at < piece.size();) {
                const std::size_t begin = at++;
                const char first = piece[begin];
                if (kindOf(first) == Kind::Sign) {
                    visit(std::string_view(), first);
                } else if (first == '"' || first == '\'') {
                    // Ending at the line's end keeps a stray quote from hiding much.
                    while (at < piece.size() && piece[at] != first && piece[at] != '\n')
                        at += piece[at] == '\\' ? 2 : 1;
                    visit(piece.substr(begin + 1, at++ - begin - 1), '\0');
                } else if (kindOf(first) == Kind::Letter) {
                    while (at < piece.size() && kindOf(piece[at]) == Kind::Letter) ++at;
                    visit(piece.substr(begin, at - begin), '\0');
                }
            }
        });
    }

private:
    enum class Kind : std::uint8_t { Letter, Space, Sign };

    [[nodiscard]] Kind kindOf(char c) const { return kinds_[static_cast<std::uint8_t>(c)]; }

    std::array<Kind, 256> kinds_{};
};

/// What a JSON key says of its value.
enum class JsonRole { None, Nodes, Links, Source, Target };

JsonRole jsonRoleOf(std::string_view key) {
    if (key == "source" || key == "from" || key == "src") return JsonRole::Source;
    if (key == "target" || key == "to" || key == "dst") return JsonRole::Target;
    if (key == "nodes" || key == "vertices") return JsonRole::Nodes;
    return key == "links" || key == "edges" ? JsonRole::Links : JsonRole::None;
}

class JsonCounter {
public:
    explicit JsonCounter(Prescan& prescan) : prescan_(prescan) {}

    void take(std::string_view word, char sign) {
        if (sign == ':') {
            role_ = lastWord_;
            return;
        }
        const JsonRole role = std::exchange(role_, JsonRole::None);
        if (sign == '\0') return countWord(word, role);
        if (sign == '[' || sign == '{') return open(sign == '[', role);
        if (open_.size() == 1) return;
        if (open_.back().role == JsonRole::Nodes) prescan_.countListedNodes(1);
        sign == ',' ? void(++open_.back().place) : open_.pop_back();
    }

private:
    struct Container {
        JsonRole role = JsonRole::None;
        /// An edge written as `[source, target]`.
        bool isPair = false;
        std::size_t place = 0;
    };

    void open(bool isArray, JsonRole role) {
        prescan_.head().checkDepth(open_.size());
        if (open_.size() == 1 && isArray) role = JsonRole::Links;
        // Of an export's levels, or of several graphs, only the first is read.
        if (role == JsonRole::Nodes && std::exchange(hasNodes_, true)) role = JsonRole::None;
        open_.push_back({role, isArray && open_.back().role == JsonRole::Links});
    }

    void countWord(std::string_view word, JsonRole role) {
        const Container& around = open_.back();
        if (around.isPair && around.place < 2) role = around.place == 0 ? JsonRole::Source : JsonRole::Target;
        // To the reader, 1.0 is 1.
        if (role == JsonRole::Source || role == JsonRole::Target)
            prescan_.countName(word.substr(0, word.size() - (word.ends_with(".0") ? 2 : 0)));
        if (role == JsonRole::Target) prescan_.countEdges(1);
        lastWord_ = jsonRoleOf(word);
    }

    Prescan& prescan_;
    /// The first stands for what is outside all brackets.
    std::vector<Container> open_ = std::vector<Container>(1);
    JsonRole lastWord_ = JsonRole::None;
    JsonRole role_ = JsonRole::None;
    bool hasNodes_ = false;
};

}  // namespace

void countJson(Prescan& prescan) {
    JsonCounter counter(prescan);
    Tokens("[]{},:").forEach(prescan, [&](std::string_view word, char sign) { counter.take(word, sign); });
}

void countGmlOrXml(Prescan& prescan) {
    bool inNode = false;
    bool isIdNext = false;
    Tokens("[]<>/=").forEach(prescan, [&](std::string_view word, char sign) {
        if (sign != '\0') return;
        if (std::exchange(isIdNext, false)) return prescan.countName(word);
        if (word == "node" || word == "edge") inNode = word == "node";
        isIdNext = inNode ? word == "id" : word == "source" || word == "target";
        if (word == "id") inNode = false;
        if (word == "target" && isIdNext) prescan.countEdges(1);
    });
}

void countDot(Prescan& prescan) {
    bool inBrackets = false;
    char lastSign = '\0';
    Tokens("[]{};,=:->").forEach(prescan, [&](std::string_view word, char sign) {
        if (sign == '[' || sign == ']') inBrackets = sign == '[';
        // Keywords count as well, but they are few.
        if (sign == '\0' && !inBrackets && lastSign != '=' && lastSign != ':') prescan.countName(word);
        lastSign = sign;
    });
}

void countTlp(Prescan& prescan) {
    // Clusters list their nodes again, after the graph's own.
    bool inNodes = false;
    bool pastNodes = false;
    Tokens("()").forEach(prescan, [&](std::string_view word, char sign) {
        if (sign != '\0' || !inNodes) {
            pastNodes = pastNodes || word == "cluster" || word == "property";
            inNodes = !pastNodes && (word == "nodes" || word == "node");
            if (!pastNodes && word == "edge") prescan.countEdges(1);
            return;
        }
        const std::size_t dots = word.find("..");
        if (dots == word.npos) return prescan.countListedNodes(1);
        const std::uint64_t first = parseCount(word.substr(0, dots)).value_or(0);
        const std::uint64_t last = parseCount(word.substr(dots + 2)).value_or(0);
        if (first <= last) prescan.countListedNodes(std::min<std::uint64_t>(last - first, UINT32_MAX) + 1);
    });
}

}  // namespace strata::io
