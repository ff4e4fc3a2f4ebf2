#pragma once

#include <glm/vec2.hpp>

#include "ui/ui_frame.hpp"

namespace strata {

// Each panel reads the frame's state and emits actions. Panels with state of their own are classes.

/// Returns its height.
float menuBar(UiFrame& frame);
/// Inside a popup.
void contextMenu(UiFrame& frame, Item item);

/// A submenu that chooses the colour of the item's cluster or category.
void colorMenu(UiFrame& frame, Item item);

/// Method, layout, levels and look.
void tunePanel(UiFrame& frame);
/// Each level with its count, modularity and evidence, and whether it has a plane.
void levelList(UiFrame& frame);
/// The levels against a column or another clustering, and stability.
void comparePanel(UiFrame& frame);
void historyPanel(UiFrame& frame);
/// What was read from the file.
void reportPanel(UiFrame& frame);
/// The focus, in a window of its own. Returns whether the user closed it.
bool inspector(UiFrame& frame, const Box& box);
/// As in "12 neighbours" and "Level 2 · 273 nodes".
std::string describe(const Snapshot& snapshot, Item item);

/// Progress, or else what can be done with the selection, or else a hint; and what the picture leaves out.
void statusBar(UiFrame& frame, const Box& box);
/// The breadcrumb, the context views, the tooltip and the lasso, over the scene.
void overlays(UiFrame& frame, const Box& viewport);
/// Where the eye is in the stack. It shows once a level is in use, and a click on a plane goes there.
void sideView(UiFrame& frame, const Box& viewport);
void helpDialog(const KeyboardLayout& keyboard, bool& open);

/// The slider, list or switch of an option.
void optionControl(UiFrame& frame, const OptionSpec& spec);

class SearchBox {
public:
    void show(UiFrame& frame);
    void takeKeyboard() { wantsKeyboard_ = true; }

private:
    struct Found {
        std::string query;
        std::shared_ptr<const Clustering> clustering;
        std::vector<NodeId> matches;
        std::vector<Item> rows;
    };

    static Found find(const Snapshot& snapshot, const std::string& query);
    /// Returns whether `found_` answers the query. A large graph is searched on the worker.
    bool update(UiFrame& frame);

    std::string query_;
    std::shared_ptr<Found> found_ = std::make_shared<Found>();
    std::string requested_;
    /// Enter was pressed, and waits for the answer.
    bool entered_ = false;
    int chosen_ = 0;
    bool wantsKeyboard_ = false;
};

/// The hierarchy as an outline. Only the rows on the screen are drawn.
class TreePanel {
public:
    void show(UiFrame& frame);

private:
    struct Row {
        Item item;
        int depth;
    };

    void listRows();
    /// Its children, and in an outline tree then the branches that hang from it.
    [[nodiscard]] std::vector<Item> rowsUnder(Item item) const;
    void unfoldFirstLayers();

    std::shared_ptr<const Clustering> clustering_;
    std::set<Item> unfolded_;
    std::vector<Row> rows_;
    Item focus_;
};

/// The dendrogram and the VAT image.
class LinkagePanel {
public:
    void show(UiFrame& frame, const Box& box);

private:
    void dendrogram(UiFrame& frame, Point size, std::span<const NodeId> marked);

    glm::dvec2 window_{0, 1};
    bool draggingCut_ = false;
};

/// Failures stay until they are dismissed; other messages leave by themselves.
class Messages {
public:
    void add(Notice notice);
    void show(UiFrame& frame, const Box& viewport);
    /// The seconds until one leaves; infinite if none will.
    [[nodiscard]] double nextExpiry() const;

private:
    struct Shown {
        Notice notice;
        std::chrono::steady_clock::time_point until;
    };
    std::vector<Shown> shown_;
};

}  // namespace strata
