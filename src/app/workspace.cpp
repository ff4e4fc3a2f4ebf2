#include "app/workspace.hpp"

#include <fmt/core.h>

#include <thread>

#include "graph/error.hpp"
#include "scene/charts.hpp"

namespace strata {
namespace {

/// Hands the document's camera to the scene on the way to the session.
Opened withCameraIn(Scene& scene, Opened opened) {
    if (opened.document) scene.stack().restore(opened.document->view["camera"]);
    return opened;
}

}  // namespace

Workspace::Workspace(Opened opened, Typesetter& typesetter, const Wake& wake)
    : typesetter_(typesetter),
      scene_(typesetter, wake),
      session_(withCameraIn(scene_, std::move(opened)), wake),
      analyst_(wake) {
    follow();
}

void Workspace::perform(const Command& command) {
    session_.apply(command);
    const auto* open = std::get_if<command::Open>(&command);
    if (open != nullptr && session_.options().view == View::Windows)
        perform(action::OpenWindow{open->item.cluster()});
    const auto* focus = std::get_if<command::Focus>(&command);
    const bool newOutline =
        std::holds_alternative<command::OutlineFrom>(command) ||
        (focus != nullptr && focus->item.valid() && session_.options().method == Method::Focus);
    if (newOutline) scene_.stack().recentre();
    follow();
}

void Workspace::perform(const action::Fly& fly) {
    perform(command::Reveal{fly.item});
    scene_.flyTo(fly.item);
}

void Workspace::perform(const action::Fit& /*fit*/) {
    scene_.fit();
}

void Workspace::perform(const action::StepLevel& step) {
    if (session_.options().view != View::Flat) return scene_.stack().stepLevel(step.direction);
    const std::uint32_t level = session_.navigation().cut.baseLevel(*session_.snapshot()->clustering).index;
    if (level > 0 || step.direction > 0) perform(command::ExpandAll{LevelId(level + step.direction)});
}

void Workspace::perform(const action::Flatten& /*flatten*/) {
    if (session_.options().view == View::Flat) return perform(command::Set{"view", "stack"});
    const LevelId inUse = scene_.peekStack().levelInUse();
    if (inUse.valid() && session_.navigation().cut.exceptions.empty()) perform(command::ExpandAll{inUse});
    perform(command::Set{"view", "flat"});
}

void Workspace::perform(const action::OpenWindow& open) {
    scene_.windows().open(session_.snapshot()->clustering, open.cluster);
}

void Workspace::perform(const action::Shrink& shrink) {
    if (shrink.level >= session_.snapshot()->hierarchy().rootLevel())
        throw Error(fmt::format("level {} has no window", shrink.level.index));
    scene_.windows().shrink(shrink.level);
}

bool Workspace::poll() {
    const bool published = session_.poll();
    if (published) follow();
    return analyst_.deliver() || published;
}

void Workspace::follow() {
    const auto& snapshot = session_.snapshot();
    const Item focus = session_.focus();
    std::vector<NodeId> pinned;
    for (const auto& [node, at] : session_.history().current().pins) pinned.push_back(node);
    scene_.show({snapshot, session_.options(), session_.navigation(), focus, std::move(pinned)});
    if (!focus.valid() || factsAskedFor_ == std::pair(snapshot->clustering, focus)) return;
    factsAskedFor_ = {snapshot->clustering, focus};
    analyst_.request(
        [this, snapshot, focus](const Progress&) {
            analyst_.post([this, facts = std::make_shared<const Facts>(gatherFacts(*snapshot, focus))] {
                facts_ = facts;
            });
        },
        [this](const std::string&) { facts_ = nullptr; });
}

void Workspace::settle() {
    for (poll(); session_.busy(); poll()) std::this_thread::sleep_for(std::chrono::milliseconds(1));
    for (const Notice& notice : takeNotices()) {
        if (notice.gravity != Gravity::Remark) throw Error(notice.text);
    }
    scene_.settle();
}

Document Workspace::document() const {
    Document document = session_.document();
    document.view["camera"] = scene_.peekStack().saved();
    return document;
}

DrawList Workspace::figure(Figure figure, Point chartSize) {
    if (figure == Figure::View) return scene_.figure();
    const Model* model = scene_.model();
    if (model == nullptr || !model->clustering().linkage)
        throw Error("the dendrogram and the VAT image come with the linkage method");
    const Theme& theme = themeOf(session_.options().theme);
    DrawList picture{{Point(0), chartSize}, theme.background, {Layer{{Point(0), chartSize}}}};
    const Box box = picture.bounds.grown(-12);
    if (figure == Figure::Dendrogram)
        DendrogramChart(*model, box).paint(theme, {}, typesetter_, picture.layers.front());
    if (figure == Figure::Vat) VatChart(*model, box).paint(theme, {}, picture.layers.front());
    return picture;
}

}  // namespace strata
