// RDF 1.1 N-Triples and N-Quads (W3C, 2014). A triple whose object is a resource is an edge, and one whose
// object is a literal gives its subject an attribute.
#include <charconv>
#include <unordered_set>

#include "io/read/formats/formats.hpp"
#include "io/read/text/scan.hpp"
#include "io/read/text/unicode.hpp"

namespace strata::io {
namespace {

constexpr std::string_view kRdfType = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/// What follows an IRI's last slash, hash or colon.
std::string_view localName(std::string_view iri) {
    const std::string_view name = iri.substr(iri.find_last_of("/#:") + 1);
    return name.empty() ? iri : name;
}

class TripleReader {
public:
    TripleReader(Input& input, GraphBuilder& builder) : input_(input), builder_(builder) {}

    void read() {
        for (std::string_view rest = input_.text(); !rest.empty();) {
            line_ = trim(takeLine(rest));
            if (line_.empty() || line_[0] == '#') continue;
            input_.moveTo(line_);
            readStatement();
        }
        input_.clearPosition();
        if (builder_.nodeCount() == 0) input_.fail("there are no triples");
    }

private:
    struct Term {
        std::string text;
        bool isLiteral = false;
        std::string_view language;
    };

    /// Takes the text up to `closing`, without its escapes.
    std::string takeEnclosed(char closing) {
        std::string text;
        for (line_.remove_prefix(1); !line_.starts_with(closing); line_.remove_prefix(1)) {
            if (line_.size() < 2) input_.fail("{} is never closed", closing == '"' ? "a quote" : "an IRI");
            if (line_[0] != '\\') {
                text += line_[0];
                continue;
            }
            line_.remove_prefix(1);
            const std::size_t digits = line_[0] == 'u' ? 4 : line_[0] == 'U' ? 8 : 0;
            const std::size_t letter = std::string_view("tbnrf").find(line_[0]);
            if (digits == 0) {
                text += letter == line_.npos ? line_[0] : "\t\b\n\r\f"[letter];
                continue;
            }
            std::uint32_t code = 0;
            const char* begin = line_.data() + 1;
            if (line_.size() <= digits ||
                std::from_chars(begin, begin + digits, code, 16).ptr != begin + digits)
                input_.fail("the escape {} is malformed", quote(line_.substr(0, digits + 1)));
            appendCharacter(text, code);
            line_.remove_prefix(digits);
        }
        line_.remove_prefix(1);
        return text;
    }

    /// A blank node's name or a language tag. The statement's final dot may follow without a space.
    std::string_view takeName() {
        std::string_view name = line_.substr(0, line_.find_first_of(" \t<\""));
        if (name.ends_with('.')) name.remove_suffix(1);
        line_.remove_prefix(name.size());
        return name;
    }

    Term takeTerm() {
        line_ = trim(line_);
        if (line_.starts_with('<')) return {takeEnclosed('>')};
        if (line_.starts_with("_:")) return {std::string(takeName())};
        if (!line_.starts_with('"'))
            input_.fail("expected an IRI in angle brackets, a blank node or a literal, but found {}",
                        quote(line_));
        Term literal{takeEnclosed('"'), true};
        if (line_.starts_with('@')) literal.language = takeName().substr(1);
        if (line_.starts_with("^^<")) {
            line_.remove_prefix(2);
            takeEnclosed('>');
        }
        return literal;
    }

    NodeId nodeOf(const std::string& iri) {
        if (iri.empty()) input_.fail("an IRI is empty");
        const std::uint32_t known = builder_.nodeCount();
        const NodeId node = builder_.node(iri);
        if (node.index == known && !iri.starts_with("_:"))
            builder_.setNodeValue(node, "label", localName(iri));
        return node;
    }

    /// The first value wins, but an English one wins over other languages.
    void setValue(NodeId node, std::string_view name, const Term& value) {
        const std::uint64_t cell = std::uint64_t{names_.intern(name)} << 32U | node.index;
        const bool isFirst = filled_.insert(cell).second;
        const bool isFirstEnglish =
            (value.language.empty() || value.language.starts_with("en")) && english_.insert(cell).second;
        if (isFirst || isFirstEnglish) builder_.setNodeValue(node, name, value.text);
        if (!isFirst) input_.warnEach("Further values of one property of a node, left out", name);
    }

    void readStatement() {
        const Term subject = takeTerm();
        const Term predicate = takeTerm();
        const Term object = takeTerm();
        if (subject.isLiteral || predicate.isLiteral) input_.fail("only a triple's object may be a literal");
        const bool hasGraph = !trim(line_).empty() && !trim(line_).starts_with('.');
        const Term graph = hasGraph ? takeTerm() : Term();
        line_ = trim(line_);
        if (!line_.starts_with('.') || !contains("#", trim(line_.substr(1)).substr(0, 1)))
            input_.fail("a line must hold one triple, and end in a dot");

        const NodeId node = nodeOf(subject.text);
        const std::string_view name = localName(predicate.text);
        if (object.isLiteral)
            return setValue(node, isOneOf(name, {"name", "prefLabel", "title"}) ? "label" : name, object);
        if (predicate.text == kRdfType) {
            // As nodes, a few classes would be linked to everything.
            input_.noteEach("Triples with rdf:type, read as the attribute \"type\"");
            return setValue(node, "type", {std::string(localName(object.text))});
        }
        builder_.addEdge(node, nodeOf(object.text), true);
        builder_.setEdgeAttribute("predicate", name);
        builder_.setEdgeAttribute("graph", graph.text);
    }

    Input& input_;
    GraphBuilder& builder_;
    std::string_view line_;
    StringTable names_;
    std::unordered_set<std::uint64_t> filled_;
    std::unordered_set<std::uint64_t> english_;
};

}  // namespace

bool looksLikeTriples(std::string_view text) {
    const std::string opening = openingOf(text);
    std::string_view rest = opening;
    std::string_view line = trim(takeLine(rest));
    if (!line.ends_with('.') && !contains(line, ". #")) return false;
    const std::string_view subject = takeWord(line);
    const std::string_view predicate = takeWord(line);
    const auto isIri = [](std::string_view word) { return word.starts_with('<') && word.ends_with('>'); };
    return (isIri(subject) || subject.starts_with("_:")) && isIri(predicate);
}

void readTriples(Input& input, GraphBuilder& builder) {
    TripleReader(input, builder).read();
}

}  // namespace strata::io
