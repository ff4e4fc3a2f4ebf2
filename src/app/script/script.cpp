#include "app/script/script.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "app/script/script_words.hpp"
#include "base/error.hpp"
#include "base/text_match.hpp"

namespace strata {
namespace {

using Answer = nlohmann::ordered_json;

double millisecondsSince(Viewer::Clock::time_point then) {
    return std::chrono::duration<double, std::milli>(Viewer::Clock::now() - then).count();
}

/// One command on its way through the viewer.
class ScriptCommand {
public:
    ScriptCommand(Viewer& viewer, const std::string& line) : viewer_(viewer), words_(line) {}

    Answer run() {
        const std::string name = words_.word("a command");
        std::vector<std::string_view> names;
        for (const auto& [known, handler] : handlers()) {
            if (known != name) {
                names.push_back(known);
                continue;
            }
            handler(*this);
            return std::move(answer_);
        }
        throw Error(fmt::format("there is no command '{}'{}", name, didYouMean(name, names)));
    }

private:
    using Handler = void (*)(ScriptCommand&);

    static const std::vector<std::pair<std::string_view, Handler>>& handlers() {
        static const std::vector<std::pair<std::string_view, Handler>> table{
            {"set", [](ScriptCommand& e) { e.set(); }},
            {"wait", [](ScriptCommand& e) { e.wait(); }},
            {"focus",
             [](ScriptCommand& e) { e.perform(command::Focus{e.words_.atEnd() ? Item() : e.item()}); }},
            {"select", [](ScriptCommand& e) { e.perform(command::Select{e.items()}); }},
            {"find", [](ScriptCommand& e) { e.find(); }},
            {"outline", [](ScriptCommand& e) { e.perform(command::OutlineFrom{e.item()}); }},
            {"back", [](ScriptCommand& e) { e.perform(command::StepFocus{-1}); }},
            {"forward", [](ScriptCommand& e) { e.perform(command::StepFocus{1}); }},
            {"open", [](ScriptCommand& e) { e.perform(command::Open{e.item()}); }},
            {"close", [](ScriptCommand& e) { e.perform(command::Close{e.item()}); }},
            {"expand-all", [](ScriptCommand& e) { e.perform(command::ExpandAll{e.level()}); }},
            {"close-all",
             [](ScriptCommand& e) { e.perform(command::ExpandAll{e.settled().hierarchy().topLevel()}); }},
            {"shrink", [](ScriptCommand& e) { e.perform(action::Shrink{e.level()}); }},
            {"dive", [](ScriptCommand& e) { e.perform(command::Dive{e.items()}); }},
            {"surface", [](ScriptCommand& e) { e.perform(command::LeaveDive()); }},
            {"group",
             [](ScriptCommand& e) {
                 e.correct({{EditKind::Group, e.items()}});
             }},
            {"ungroup",
             [](ScriptCommand& e) {
                 e.correct({{EditKind::Ungroup, e.items()}});
             }},
            {"join",
             [](ScriptCommand& e) {
                 e.correct({{EditKind::Join, e.items()}});
             }},
            {"move", [](ScriptCommand& e) { e.move(); }},
            {"rename",
             [](ScriptCommand& e) {
                 e.correct({{EditKind::Rename, {e.item()}, {}, e.words_.rest("the name")}});
             }},
            {"split", [](ScriptCommand& e) { e.split(); }},
            {"undo", [](ScriptCommand& e) { e.perform(command::Undo()); }},
            {"redo", [](ScriptCommand& e) { e.perform(command::Redo()); }},
            {"fly", [](ScriptCommand& e) { e.perform(action::Fly{e.item()}); }},
            {"fit", [](ScriptCommand& e) { e.perform(action::Fit()); }},
            {"orbit", [](ScriptCommand& e) { e.orbit(); }},
            {"sweep", [](ScriptCommand& e) { e.sweep(); }},
            {"where", [](ScriptCommand& e) { e.where(); }},
            {"where-control", [](ScriptCommand& e) { e.whereControl(); }},
            {"state", [](ScriptCommand& e) { e.state(); }},
            {"load", [](ScriptCommand& e) { e.fileWork(action::Load{{e.words_.rest("the path")}}); }},
            {"save", [](ScriptCommand& e) { e.save(Figure::View); }},
            {"save-dendrogram", [](ScriptCommand& e) { e.save(Figure::Dendrogram); }},
            {"save-vat", [](ScriptCommand& e) { e.save(Figure::Vat); }},
            {"quit", [](ScriptCommand& e) { e.viewer_.perform(action::Quit{true}); }},
        };
        return table;
    }

    void until(const std::function<bool()>& done) {
        for (viewer_.turn(false); !done(); viewer_.turn(true)) {
            if (viewer_.documentController().finished()) throw Error("the window was closed");
        }
    }

    GraphView& graphView() {
        if (viewer_.documentController().busyWithFiles())
            until([&] { return !viewer_.documentController().busyWithFiles(); });
        if (viewer_.documentController().graphView() == nullptr)
            throw Error(viewer_.takeFailure().value_or("no graph is open"));
        return *viewer_.documentController().graphView();
    }

    /// A REF means the hierarchy that the commands so far have asked for.
    const Snapshot& settled() {
        if (graphView().session().busy()) until([&] { return !graphView().session().busy(); });
        if (!graphView().session().snapshot())
            throw Error(viewer_.takeFailure().value_or("the graph could not be clustered"));
        return *graphView().session().snapshot();
    }

    void rest() {
        settled();
        until([&] { return viewer_.atRest(); });
    }

    Item item(bool mayBeRoot = false) {
        const Snapshot& snapshot = settled();
        const Hierarchy& hierarchy = snapshot.hierarchy();
        const ItemRef ref = words_.ref(snapshot.graph());
        if (ref.level > (mayBeRoot && words_.atEnd() ? hierarchy.rootLevel() : hierarchy.topLevel())) {
            throw Error(fmt::format("there is no level {}; the top one is {}", ref.level.index,
                                    hierarchy.topLevel().index));
        }
        return hierarchy.entryOn(ref.level, ref.node);
    }

    std::vector<Item> items(bool lastMayBeRoot = false) {
        std::vector<Item> all;
        for (settled(); !words_.atEnd();) all.push_back(item(lastMayBeRoot));
        return all;
    }

    LevelId level() {
        return LevelId(words_.wholeNumber("the level", 0, settled().hierarchy().topLevel().index));
    }

    void perform(const Action& action) {
        words_.requireEnd();
        graphView();
        viewer_.perform(action);
    }

    /// Performs an action whose failure may come later, from a worker.
    void see(const Action& action, const std::function<void()>& waitForIt) {
        words_.requireEnd();
        std::ignore = viewer_.takeFailure();
        viewer_.perform(action);
        waitForIt();
        if (const auto failure = viewer_.takeFailure()) throw Error(*failure);
    }

    void correct(const command::Correct& correction) {
        see(correction, [&] { settled(); });
    }

    void fileWork(const Action& action) {
        const auto finish = [&] { until([&] { return !viewer_.documentController().busyWithFiles(); }); };
        finish();
        see(action, finish);
    }

    void set() {
        const std::string name = words_.word("the option's name");
        const bool isSwitch = std::holds_alternative<bool>(optionSpec(name).get(Options()));
        perform(command::Set{name, isSwitch && words_.atEnd() ? "true" : words_.rest("the value")});
    }

    void wait() {
        words_.requireEnd();
        rest();
        answer_["first_ms"] = 1000 * viewer_.responseSeconds().value_or(0);
    }

    void find() {
        const std::vector<NodeId> matches = settled().dataset->search->find(words_.rest("the text"), 1);
        answer_["matches"] = matches.size();
        if (matches.empty()) return;
        answer_["best"] = refText(settled().graph(), {matches.front()});
        perform(action::Fly{matches.front()});
    }

    void move() {
        std::vector<Item> moved = items(true);
        if (moved.size() < 2) throw Error("move takes what to move, and then where to");
        const Item target = moved.back();
        moved.pop_back();
        correct({{EditKind::Move, moved, target}});
    }

    void split() {
        const Item cluster = item();
        Options chosen;
        setOption(chosen, "method", words_.atEnd() ? "community" : words_.word("the method"));
        correct({{EditKind::Split, {cluster}}, chosen.method});
    }

    void save(Figure figure) {
        const std::string path = words_.rest("the path");
        settled();
        fileWork(action::Save{path, figure, 0, viewer_.scale()});
    }

    /// Draws one frame to its end, and returns its milliseconds.
    double timedFrame() {
        const auto start = Viewer::Clock::now();
        viewer_.requestFrame();
        viewer_.turn(false);
        Renderer::finish();
        return millisecondsSince(start);
    }

    void report(std::vector<double> frames) {
        std::ranges::sort(frames);
        answer_.update(Answer{{"frames", frames.size()},
                              {"median_ms", frames[frames.size() / 2]},
                              {"p95_ms", frames[frames.size() * 95 / 100]},
                              {"worst_ms", frames.back()}});
    }

    void orbit() {
        std::vector<double> frames(words_.wholeNumber("the number of frames", 1, 1e6));
        words_.requireEnd();
        rest();
        for (double& frame : frames) {
            graphView().scene().stack().turn(2 * kPi / static_cast<float>(frames.size()));
            frame = timedFrame();
        }
        report(std::move(frames));
    }

    /// Drags an option's slider, a step each frame.
    void sweep() {
        const OptionSpec& spec = optionSpec(words_.word("the option's name"));
        if (spec.range.lowest == spec.range.highest) throw Error(fmt::format("{} has no slider", spec.name));
        const double from = words_.number("the first value", spec.range.lowest, spec.range.highest);
        const double to = words_.number("the last value", spec.range.lowest, spec.range.highest);
        const double duration = 1000 * words_.number("the time in seconds", 0.01, 3600);
        const bool whole = std::holds_alternative<std::int64_t>(spec.get(Options()));
        words_.requireEnd();
        rest();
        std::vector<double> frames;
        const auto start = Viewer::Clock::now();
        for (double done = 0; done < 1;) {
            done = std::min(millisecondsSince(start) / duration, 1.0);
            const double value = std::lerp(from, to, done);
            perform(command::Set{std::string(spec.name), fmt::format("{}", whole ? std::round(value) : value),
                                 true});
            frames.push_back(timedFrame());
        }
        perform(command::EndGesture());
        report(std::move(frames));
    }

    void answerWith(ScreenPosition spot) {
        answer_.update(Answer{{"x", spot.pixel.x * viewer_.scale()},
                              {"y", spot.pixel.y * viewer_.scale()},
                              {"visible", spot.visible}});
    }

    void where() {
        const Item wanted = item();
        words_.requireEnd();
        answerWith(graphView().scene().screenPositionOf(wanted));
    }

    void whereControl() {
        const std::string name = words_.rest("the option's name");
        const bool isOption = name != "cut-line";
        settled();
        viewer_.interface().reveal(isOption ? std::string(optionSpec(name).name) : "");
        for (int frame = 0; frame < 3; ++frame) timedFrame();
        viewer_.interface().reveal("");
        const auto& controls = viewer_.interface().controls();
        answerWith(controls.contains(name) ? controls.at(name) : ScreenPosition{Point(-1), false});
    }

    void state() {
        words_.requireEnd();
        const Session& session = graphView().session();
        const Graph& graph = *session.dataset().graph;
        const auto& snapshot = session.snapshot();
        const glm::vec3 eye = graphView().scene().constStack().pose().eye();
        answer_.update(Answer{{"nodes", graph.nodeCount()},
                              {"edges", graph.adjacency.edgeCount()},
                              {"levels", Answer::array()},
                              {"focus", nullptr},
                              {"cut", 0}});
        if (snapshot) {
            for (const LevelSummary& summary : snapshot->clustering->summaries)
                answer_["levels"].push_back(summary.count);
            answer_["levels"].push_back(1);
            answer_["cut"] = session.navigation().cut.members(*snapshot->clustering).size();
        }
        if (session.focusRef().node.valid()) answer_["focus"] = refText(graph, session.focusRef());
        for (const OptionSpec& spec : optionTable()) {
            std::visit([&](const auto& value) { answer_["options"][std::string(spec.name)] = value; },
                       spec.get(session.options()));
        }
        answer_.update(Answer{{"selected", session.navigation().selection.size()},
                              {"dived", session.navigation().dived().size()},
                              {"eye", {eye.x, eye.y, eye.z}},
                              {"frames", viewer_.framesDrawn()},
                              {"busy", graphView().busy()}});
    }

    Viewer& viewer_;
    ScriptWords words_;
    Answer answer_{{"ok", true}};
};

}  // namespace

std::string runScriptLine(Viewer& viewer, const std::string& line) {
    const auto start = Viewer::Clock::now();
    Answer answer;
    try {
        answer = ScriptCommand(viewer, line).run();
        answer["ms"] = millisecondsSince(start);
    } catch (const Error& refusal) {
        answer = {{"ok", false}, {"error", refusal.what()}};
    }
    return answer.dump(-1, ' ', false, Answer::error_handler_t::replace);
}

}  // namespace strata
