#include "app/window/graph_view.hpp"

#include <fmt/core.h>

#include <thread>

#include "base/error.hpp"
#include "scene/paint/charts.hpp"

namespace strata {
namespace {

/// Gives the scene the document's camera, and returns the file for the session to open.
OpenedFile withCameraIn(Scene& scene, OpenedFile opened) {
    if (opened.document) scene.stack().restore(opened.document->view["camera"]);
    return opened;
}

/// After the focus or the cluster that was dived into, or else a number.
std::string freeBookmarkName(const Session& session) {
    const auto dived = session.navigation().dived();
    const Item shown = session.focus().valid() || dived.size() != 1 ? session.focus() : Item(dived.front());
    std::string name = shown.valid() ? session.snapshot()->names().brief(shown) : "";
    for (std::size_t number = session.bookmarks().size() + 1;
         name.find_first_not_of(' ') == std::string::npos ||
         std::ranges::count(session.bookmarks(), name, &Bookmark::name) > 0;
         ++number)
        name = fmt::format("View {}", number);
    return name;
}

}  // namespace

GraphView::GraphView(OpenedFile opened, TextShaper& textShaper, const Wake& wake)
    : textShaper_(textShaper),
      scene_(textShaper, wake),
      session_(withCameraIn(scene_, std::move(opened)), wake),
      comparer_(wake),
      detailsWorker_(wake),
      linkWorker_(wake) {
    syncScene();
}

void GraphView::perform(const Command& command) {
    session_.apply(command);
    const auto* open = std::get_if<command::Open>(&command);
    if (open != nullptr && session_.options().view == View::Windows)
        perform(action::OpenWindow{open->item.cluster()});
    if (std::holds_alternative<command::OutlineFrom>(command)) scene_.stack().recentre();
    if (const auto* go = std::get_if<command::GoToBookmark>(&command)) {
        lastBookmark_ = go->name;
        scene_.flyTo(session_.bookmark(go->name).camera);
    }
    syncScene();
}

void GraphView::perform(const action::Fly& fly) {
    perform(command::Reveal{fly.item});
    if (fly.other.valid()) perform(command::Reveal{fly.other});
    scene_.flyTo(fly.item, fly.other);
}

void GraphView::perform(const action::SortEdges& sort) {
    edgeOrder_ = sort.order;
    syncLinkDetails();
}

void GraphView::perform(const action::Fit& /*fit*/) {
    scene_.fit();
}

void GraphView::perform(const action::StepLevel& step) {
    if (session_.options().view != View::Flat) return scene_.stack().stepLevel(step.direction);
    const std::uint32_t level = session_.navigation().cut.baseLevel(*session_.snapshot()->clustering).index;
    if (level > 0 || step.direction > 0) perform(command::ExpandAll{LevelId(level + step.direction)});
}

void GraphView::perform(const action::GoToLevel& go) {
    scene_.stack().goToLevel(go.level);
}

void GraphView::perform(const action::AddBookmark& add) {
    const std::string name = add.name.empty() ? freeBookmarkName(session_) : add.name;
    perform(command::AddBookmark{name, scene_.constStack().saved()});
    lastBookmark_ = name;
    if (add.name.empty())
        notices_.push_back({fmt::format("Bookmarked as “{}”. Ctrl+B lists the bookmarks.", name)});
}

void GraphView::perform(const action::StepBookmark& step) {
    const std::vector<Bookmark>& all = session_.bookmarks();
    if (all.empty()) throw Error("there is no bookmark");
    const auto count = std::ssize(all);
    const auto last = std::ranges::find(all, lastBookmark_, &Bookmark::name) - all.begin();
    const Bookmark next =
        all[last == count && step.direction > 0 ? 0 : (last + count + step.direction) % count];
    perform(command::GoToBookmark{next.name});
    notices_.push_back({next.note.empty() ? next.name : next.name + ": " + next.note});
}

void GraphView::perform(const action::Flatten& /*flatten*/) {
    if (session_.options().view == View::Flat) return perform(command::Set{"view", "stack"});
    const LevelId inUse = scene_.constStack().levelInUse();
    if (inUse.valid() && session_.navigation().cut.exceptions.empty()) perform(command::ExpandAll{inUse});
    perform(command::Set{"view", "flat"});
}

void GraphView::perform(const action::OpenWindow& open) {
    scene_.windows().open(session_.snapshot()->clustering, open.cluster);
}

void GraphView::perform(const action::Shrink& shrink) {
    if (shrink.level >= session_.snapshot()->hierarchy().rootLevel())
        throw Error(fmt::format("level {} has no window", shrink.level.index));
    scene_.windows().shrink(shrink.level);
}

std::vector<Notice> GraphView::takeNotices() {
    std::ranges::move(session_.takeNotices(), std::back_inserter(notices_));
    return std::exchange(notices_, {});
}

bool GraphView::poll() {
    const bool published = session_.poll(scene_.lags());
    if (published) syncScene();
    const bool compared = comparer_.poll(session_);
    const bool gathered = linkWorker_.deliver();
    return detailsWorker_.deliver() || gathered || compared || published;
}

void GraphView::syncLinkDetails() {
    const ItemLink link = session_.navigation().link;
    const auto clustering = link.valid() ? session_.snapshot()->clustering : nullptr;
    const std::tuple wanted(clustering, link, edgeOrder_);
    if (std::exchange(linkRequested_, wanted) == wanted) return;
    // So few edges take a millisecond or two, where the worker's answer would come a frame or two late.
    constexpr std::size_t kMostEdgesAtOnce = 250'000;
    if (clustering && edgeOrder_ == EdgeOrder() && clustering->graph->edges.size() <= kMostEdgesAtOnce &&
        !linkWorker_.busy()) {
        linkDetails_ = std::make_shared<const LinkDetails>(gatherLink(clustering, link, edgeOrder_));
        return;
    }
    linkWorker_.request(
        [this, clustering, link, order = edgeOrder_](const Progress&) {
            const auto details =
                clustering ? std::make_shared<const LinkDetails>(gatherLink(clustering, link, order))
                           : nullptr;
            linkWorker_.post([this, details] { linkDetails_ = details; });
        },
        [this](const std::string&) { linkDetails_ = nullptr; });
}

void GraphView::syncScene() {
    syncLinkDetails();
    const auto& snapshot = session_.snapshot();
    const Item focus = session_.focus();
    scene_.show({snapshot, session_.options(), session_.navigation(), focus, session_.pinnedNodes(),
                 session_.preview()});
    if (!focus.valid() || detailsRequested_ == std::tuple(snapshot->clustering, snapshot->laterNames, focus))
        return;
    detailsRequested_ = {snapshot->clustering, snapshot->laterNames, focus};
    detailsWorker_.request(
        [this, snapshot, focus](const Progress&) {
            detailsWorker_.post([this, details = std::make_shared<const ItemDetails>(
                                           gatherDetails(*snapshot, focus))] { details_ = details; });
        },
        [this](const std::string&) { details_ = nullptr; });
}

void GraphView::settle() {
    for (poll(); session_.busy() || session_.stabilityProgress(); poll()) {
        if (session_.preview()) scene_.settle();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    for (const Notice& notice : takeNotices()) {
        if (notice.severity != Severity::Info) throw Error(notice.text);
    }
    scene_.settle();
}

Document GraphView::document() const {
    Document document = session_.document();
    document.view["camera"] = scene_.constStack().saved();
    return document;
}

DrawList GraphView::figure(Figure figure, Point chartSize) {
    if (figure == Figure::View) return scene_.figure();
    const Model* model = scene_.model();
    if (model == nullptr || !model->clustering().linkage)
        throw Error("the dendrogram and the VAT image come with the linkage method");
    const Theme& theme = themeOf(session_.options().theme);
    DrawList picture{{Point(0), chartSize}, theme.background, {Layer{{Point(0), chartSize}}}};
    const Box box = picture.bounds.grown(-12);
    if (figure == Figure::Dendrogram)
        DendrogramChart(*model, box).paint(theme, {}, textShaper_, picture.layers.front());
    if (figure == Figure::Vat) VatChart(*model, box).paint(theme, {}, picture.layers.front());
    return picture;
}

}  // namespace strata
