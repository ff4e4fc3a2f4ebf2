#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "render/gl/image_texture.hpp"
#include "scene/scene.hpp"
#include "session/details/item_details.hpp"
#include "session/session.hpp"
#include "ui/actions.hpp"
#include "ui/input/keyboard_layout.hpp"

namespace strata {

/// A table that waits for the user to confirm its columns.
struct PendingTable {
    OpenRequest request;
    TablePreview preview;
};

/// Unsaved corrections that an earlier run wrote to a recovery file.
struct Recoverable {
    std::filesystem::path path;
    std::string name;
};

/// What the panels read.
struct ViewerState {
    /// Null when no graph is open.
    const Session* session = nullptr;
    const Scene* scene = nullptr;
    /// Of the focus; null until they are gathered.
    const ItemDetails* details = nullptr;
    std::shared_ptr<const LinkDetails> linkDetails;
    /// Null while nothing is being compared.
    const ComparisonResult* comparison = nullptr;
    /// What is being read or written, if anything, and how far that is.
    std::string fileWork;
    float fileProgress = 0;
    bool loading = false;
    bool writingFilm = false;
    std::shared_ptr<const Image> figurePreview;
    /// Work has gone on long enough to be worth showing.
    bool slow = false;
    /// How long the present work has lasted.
    double busySeconds = 0;
    std::shared_ptr<const PendingTable> pendingTable;
    const Recoverable* recoverable = nullptr;
    /// Whether there is work by hand that no document holds.
    bool unsaved = false;
    bool askingAboutUnsaved = false;
    std::filesystem::path documentPath;
    /// A document that was not saved over, since it had changed on disk; else empty.
    std::filesystem::path changedOnDisk;
    std::span<const OpenRequest> recentFiles;
    /// The loop of a box or lasso being drawn, and what a drag would do if it ended now.
    std::span<const Point> lasso;
    std::string dragHint;
    const KeyboardLayout* keyboard = nullptr;
};

/// What is remembered of the panels between runs: the names of those that are open.
using PanelSettings = std::set<std::string>;
inline constexpr const char* kShowTable = "Table";
inline constexpr const char* kHidePanel = "Hide the panel";
inline constexpr const char* kAlwaysContext = "Always show the context";

/// Lets a panel draw with the scene's own renderer, in ImGui's order: charts, and text in any script.
class Canvas {
public:
    using Draw = std::function<void(const Layer&)>;

    explicit Canvas(Draw draw) : draw_(std::move(draw)) {}
    /// A layer at the present place in the current window's drawing, to be filled before the frame ends.
    Layer& add();
    void clear() { entries_.clear(); }

private:
    struct Entry {
        Layer layer;
        const Draw* draw;
    };

    Draw draw_;
    std::deque<Entry> entries_;
};

/// One frame of the interface: panels read `state`, and write their results to the other fields.
struct UiFrame {
    const ViewerState& state;
    const Theme& theme;
    TextShaper& textShaper;
    Canvas& canvas;
    PanelSettings& settings;
    /// For what a tab needs that takes time in proportion to the graph.
    Worker& worker;
    /// An option whose control must be brought into sight.
    const std::string& controlToReveal;

    std::vector<Action> actions;
    /// What the pointer is over in a panel, to be lit in the scene.
    Item hovered;
    ItemLink hoveredLink;
    std::vector<NodeId> pointedAt;
    std::map<std::string, ScreenPosition> controls;
    /// Where panels float over the scene.
    std::vector<Box> obstacles;

    [[nodiscard]] const Session& session() const { return *state.session; }
    [[nodiscard]] const Snapshot& snapshot() const { return *state.session->snapshot(); }
    [[nodiscard]] bool hasPicture() const {
        return state.session != nullptr && state.session->snapshot() && state.scene->model() != nullptr;
    }
    /// As it is drawn.
    [[nodiscard]] Color colorOf(Item item) const {
        const Model& model = *state.scene->model();
        const Item drawn = counterpart(item, *snapshot().clustering, model.clustering());
        return drawn.valid() ? model.itemStyles.color(drawn) : theme.quietText;
    }
    /// Whether the picture has the snapshot's graph. For a moment after a filter or an update it has not, and
    /// their nodes are numbered differently.
    [[nodiscard]] bool drawsSameGraph() const {
        return &state.scene->model()->snapshot().graph() == &snapshot().graph();
    }
    void emit(Action action) { actions.push_back(std::move(action)); }
    void set(std::string_view option, std::string value) {
        emit(command::Set{std::string(option), std::move(value)});
    }
};

}  // namespace strata
