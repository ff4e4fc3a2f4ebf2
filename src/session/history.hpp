#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "io/document/bookmark.hpp"
#include "layout/layouts.hpp"
#include "pipeline/snapshot.hpp"

namespace strata {

struct StepResult;

/// A node, or the cluster that holds it on a level. Unlike a ClusterId, it still means something in another
/// hierarchy.
struct ItemRef {
    NodeId node;
    LevelId level{0};

    [[nodiscard]] Item in(const Hierarchy& hierarchy) const {
        return node.valid() ? hierarchy.entryOn(std::min(level, hierarchy.topLevel()), node) : Item();
    }
    bool operator==(const ItemRef&) const = default;
};

/// What the user has done to one clustering by hand. A serial tells apart the states of the work; 0 is none.
struct HandWork {
    std::uint64_t editSerial = 0;
    std::uint64_t pinSerial = 0;
    /// The nodes that the user has dragged.
    Pins pins;

    /// Whether nothing of `other` is lost as long as this is kept.
    [[nodiscard]] bool covers(const HandWork& other) const {
        return (other.editSerial == 0 || other.editSerial == editSerial) &&
               (other.pinSerial == 0 || other.pinSerial == pinSerial);
    }
};

/// A kept clustering while its document is open.
struct KeptEntry {
    std::string name;
    Options options;
    /// The worker makes it hold a whole clustering.
    std::shared_ptr<StepResult> result;
    HandWork work;
    /// The graph that the pins are nodes of.
    std::weak_ptr<const Graph> graph;
};

/// The state that undo returns to. It holds every correction that was not undone or dropped: in its own
/// hierarchy, or in a kept one.
struct Step {
    std::string title;
    std::shared_ptr<const Dataset> dataset;
    /// The focus, the view and the theme are not undone: only the present step's are in force.
    Options options;
    std::shared_ptr<StepResult> result;
    /// The latest result that came from the user's hand or a document; null for none. Its names follow.
    std::shared_ptr<StepResult> source;
    /// Whether the tree is that of `source` too, and not the method's.
    bool treeFromSource = false;
    /// The same for steps that have the same tree.
    std::uint64_t treeSerial = 0;
    HandWork work;
    /// Oldest first.
    std::vector<KeptEntry> kept;
    std::vector<Bookmark> bookmarks;
    /// Changes with anything that is worth saving; 0 while there is nothing.
    std::uint64_t saveSerial = 0;
};

/// What a new step does to the steps that were undone.
enum class RedoSteps { Drop, Keep };

/// The steps taken, without a limit, and where among them the user is.
class History {
public:
    explicit History(Step first) : steps_{std::move(first)} {}

    [[nodiscard]] std::span<const Step> steps() const { return steps_; }
    [[nodiscard]] std::size_t position() const { return position_; }
    [[nodiscard]] const Step& current() const { return steps_[position_]; }
    [[nodiscard]] Step& current() { return steps_[position_]; }
    [[nodiscard]] std::span<Step> undone() { return std::span(steps_).subspan(position_ + 1); }
    [[nodiscard]] bool canUndo() const { return position_ > 0; }
    [[nodiscard]] bool canRedo() const { return position_ + 1 < steps_.size(); }

    /// A step of the same non-empty gesture as the last replaces it.
    void push(Step step, const std::string& gesture = {}, RedoSteps redo = RedoSteps::Drop);
    [[nodiscard]] bool inGesture() const { return !gesture_.empty(); }
    void endGesture() { gesture_.clear(); }
    void goTo(std::size_t position);
    /// Takes out a correction that failed after the user had gone on, and keeps the steps that followed it.
    /// `before` is the step that it started from.
    void retract(std::uint64_t editSerial, const Step& before);

private:
    std::vector<Step> steps_;
    std::size_t position_ = 0;
    std::string gesture_;
};

/// Gives `to` the options of `from` that only say what the user is looking at.
void keepViewpoint(const Options& from, Options& to);

}  // namespace strata
