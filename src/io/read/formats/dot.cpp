// Graphviz's DOT, parsed by Graphviz's own cgraph.
#include <cgraph.h>

#include <algorithm>
#include <memory>
#include <mutex>

#include "io/read/formats/dot_size.hpp"
#include "io/read/formats/formats.hpp"
#include "io/read/text/entities.hpp"
#include "io/read/text/scan.hpp"

namespace strata::io {
namespace {

using DotGraph = std::unique_ptr<Agraph_t, decltype(&agclose)>;

/// cgraph keeps its parser and its error handler in globals, so one file is read at a time.
struct CgraphState {
    std::mutex mutex;
    std::string messages;
};

CgraphState& cgraphState() {
    static CgraphState state;
    return state;
}

/// Feeds cgraph. No exception may pass through its C code, so a cancelled read returns no more bytes.
struct DotStream {
    std::string_view rest;
    const Progress& progress;

    static int read(void* self, char* buffer, int size) {
        auto& stream = *static_cast<DotStream*>(self);
        const std::size_t count = stream.progress.stop.stop_requested() ? 0 : stream.rest.copy(buffer, size);
        stream.rest.remove_prefix(count);
        return static_cast<int>(count);
    }
};

/// Whether the text ended inside a string or a comment. Between graphs cgraph does not report that, and its
/// scanner would stay in that state for the next file. A syntax error after every kind of closing resets it.
bool resetOpenScanner(const Input& input, Agdisc_t& discipline) {
    const Progress unstoppable;
    DotStream probe{"graph {}", unstoppable};
    const bool wasOpen = !DotGraph(agread(&probe, &discipline), agclose);
    if (wasOpen) {
        const std::string closings = " \" */ " + std::string(std::ranges::count(input.text(), '<') + 1, '>');
        DotStream stream{closings, unstoppable};
        const DotGraph nothing(agread(&stream, &discipline), agclose);
    }
    return wasOpen;
}

DotGraph parseDot(Input& input, Agdisc_t& discipline) {
    cgraphState().messages.clear();
    agseterrf([](char* message) {
        cgraphState().messages += message;
        return 0;
    });
    // Forgets the line, and any file name that an earlier file gave in a `#` line.
    agsetfile(nullptr);
    DotStream stream{input.text(), input.progress()};
    DotGraph graph(agread(&stream, &discipline), agclose);
    // Reading to the end also empties the scanner for the next file.
    while (graph && DotGraph(agread(&stream, &discipline), agclose))
        input.warnEach("Further graphs in the file, skipped");
    const std::string messages = cgraphState().messages;
    const bool leftOpen = resetOpenScanner(input, discipline);
    input.progress().throwIfCancelled();

    constexpr std::string_view kErrorMark = "Error: ";
    if (const std::size_t at = messages.find(kErrorMark); at != std::string::npos) {
        std::string_view cause = std::string_view(messages).substr(at + kErrorMark.size());
        input.fail("{}", printable(takeLine(cause).substr(0, 200)));
    }
    if (leftOpen) input.fail("the file ends inside a string or a comment");
    if (!graph) input.fail("there is no graph or digraph");
    for (std::string_view rest = messages; !rest.empty();)
        input.warnEach("Warnings from Graphviz's parser", takeLine(rest));
    return graph;
}

/// A label's words, without HTML tags, record ports and line breaks. `\N` and `\G` stand for `name`.
std::string dotLabelText(char* label, std::string_view name, bool isRecord, GraphBuilder& builder) {
    const bool isHtml = aghtmlstr(label) != 0;
    const std::string_view text = label;
    builder.countImplied(0, text.size());
    std::string spaced;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '<' && (isHtml || isRecord)) {
            at = std::min(text.size(), text.find('>', at));
            spaced += ' ';
        } else if (c == '\\' && !isHtml && at + 1 < text.size()) {
            const std::string_view escape = text.substr(++at, 1);
            if (contains("NG", escape)) builder.countImplied(0, name.size());
            spaced += contains("NG", escape) ? name : contains("nlr", escape) ? " " : escape;
        } else {
            spaced += isRecord && (c == '{' || c == '}' || c == '|') ? ' ' : c;
        }
    }
    std::string words;
    for (std::string_view rest = trim(spaced); !rest.empty();)
        words.append(words.empty() ? "" : " ").append(takeWord(rest));
    return decodeEntities(words);
}

/// Null if the attribute was never declared.
char* dotAttribute(void* object, std::string name) {
    return agget(object, name.data());
}

std::string_view dotText(void* object, std::string name) {
    const char* value = dotAttribute(object, std::move(name));
    return value == nullptr ? "" : value;
}

void forEachDotValue(Agraph_t* graph, int kind, void* object, std::string_view name, GraphBuilder& builder,
                     auto&& set) {
    const bool isRecord = isOneOf(dotText(object, "shape"), {"record", "mrecord"});
    for (Agsym_t* key = agnxtattr(graph, kind, nullptr); key != nullptr; key = agnxtattr(graph, kind, key)) {
        char* value = agxget(object, key);
        if (*value == '\0') continue;
        std::string_view(key->name) == "label" ? set(key->name, dotLabelText(value, name, isRecord, builder))
                                               : set(key->name, value);
    }
}

/// cgraph hands out edges by node and subgraphs by address. Their serial numbers give the file's order.
template <class Object>
void sortAsWritten(std::vector<Object*>& objects) {
    std::ranges::sort(objects, {}, [](Object* object) { return static_cast<std::uint64_t>(AGSEQ(object)); });
}

void readDotClusters(Agraph_t* graph, std::uint32_t parent, GraphBuilder& builder) {
    std::vector<Agraph_t*> subgraphs;
    for (Agraph_t* inner = agfstsubg(graph); inner != nullptr; inner = agnxtsubg(inner))
        subgraphs.push_back(inner);
    sortAsWritten(subgraphs);
    for (Agraph_t* inner : subgraphs) {
        const std::string name = agnameof(inner);
        std::uint32_t group = parent;
        if (lowercase(name).starts_with("cluster") || dotText(inner, "cluster") == "true") {
            // A subgraph inherits the label around it, and cgraph keeps equal texts at one address.
            char* label = dotAttribute(inner, "label");
            const bool hasOwnLabel =
                label != nullptr && *label != '\0' && label != dotAttribute(graph, "label");
            group =
                builder.groups().add(hasOwnLabel ? dotLabelText(label, name, false, builder) : name, parent);
            for (Agnode_t* node = agfstnode(inner); node != nullptr; node = agnxtnode(inner, node))
                builder.groups().put(builder.node(agnameof(node)), group);
        }
        readDotClusters(inner, group, builder);
    }
}

}  // namespace

void readDot(Input& input, GraphBuilder& builder) {
    checkDotSize(input);
    const std::scoped_lock lock(cgraphState().mutex);
    Agiodisc_t streams = AgIoDisc;
    streams.afread = DotStream::read;
    Agdisc_t discipline = AgDefaultDisc;
    discipline.io = &streams;
    const DotGraph parsed = parseDot(input, discipline);
    Agraph_t* graph = parsed.get();

    std::vector<Agedge_t*> edges;
    for (Agnode_t* element = agfstnode(graph); element != nullptr; element = agnxtnode(graph, element)) {
        input.progress().throwIfCancelled();
        const std::string id = agnameof(element);
        if (id.starts_with('%'))
            input.warnEach("Nodes renamed, since Graphviz reserves names that begin with %", id);
        const NodeId node = builder.node(id);
        forEachDotValue(
            graph, AGNODE, element, id, builder,
            [&](std::string_view name, std::string_view value) { builder.setNodeValue(node, name, value); });
        builder.drawing().setPosition(node, dotText(element, "pos"), YAxis::Up);
        for (const char* name : {"color", "fillcolor"})
            builder.drawing().setColor(node, dotText(element, name));
        for (Agedge_t* edge = agfstout(graph, element); edge != nullptr; edge = agnxtout(graph, edge))
            edges.push_back(edge);
    }
    sortAsWritten(edges);
    for (Agedge_t* edge : edges) {
        input.progress().throwIfCancelled();
        const NodeId source = builder.node(agnameof(agtail(edge)));
        builder.addEdge(source, builder.node(agnameof(aghead(edge))),
                        agisdirected(graph) != 0 && dotText(edge, "dir") != "none");
        forEachDotValue(graph, AGEDGE, edge, "", builder, [&](std::string_view name, std::string_view value) {
            builder.setEdgeValue(name, value);
        });
    }
    readDotClusters(graph, kNoIndex, builder);
}

}  // namespace strata::io
