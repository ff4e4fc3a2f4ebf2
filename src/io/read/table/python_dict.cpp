#include "io/read/table/readers.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

/// Takes the text up to the next `stop` that is outside quotes and brackets.
std::string_view takePythonTerm(std::string_view& text, char stop) {
    std::size_t at = 0;
    char quote = 0;
    for (int depth = 0; at < text.size() && (quote != 0 || depth > 0 || text[at] != stop); ++at) {
        const char c = text[at];
        if (quote != 0) {
            if (c == '\\') ++at;
            if (c == quote) quote = 0;
        } else if (c == '\'' || c == '"') {
            quote = c;
        } else {
            depth += static_cast<int>(c == '(' || c == '[' || c == '{') -
                     static_cast<int>(c == ')' || c == ']' || c == '}');
        }
    }
    const std::string_view term = text.substr(0, at);
    text.remove_prefix(std::min(text.size(), at + 1));
    return trim(term);
}

std::string pythonValue(std::string_view term) {
    // NumPy 2 prints its numbers as np.float64(0.5).
    if (term.starts_with("np.") && term.ends_with(')') && contains(term, "(")) {
        term.remove_suffix(1);
        term.remove_prefix(term.find('(') + 1);
    }
    if (term == "None") return {};
    if (term.size() < 2 || (term[0] != '\'' && term[0] != '"') || term.back() != term[0])
        return std::string(term);
    std::string text;
    for (std::size_t at = 1; at + 1 < term.size(); ++at) {
        if (term[at] == '\\' && contains("\\'\"", term.substr(at + 1, 1))) ++at;
        text += term[at];
    }
    return text;
}

}  // namespace

void readDictionary(std::string_view text, Input& input, GraphBuilder& builder) {
    if (!text.ends_with('}')) input.fail("the attributes {} lack their closing brace", quote(text));
    for (text = text.substr(1, text.size() - 2); !trim(text).empty();) {
        const std::string name = pythonValue(takePythonTerm(text, ':'));
        builder.setEdgeValue(name, pythonValue(takePythonTerm(text, ',')));
    }
}

}  // namespace strata::io
