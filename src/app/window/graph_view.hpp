#pragma once

#include "scene/scene.hpp"
#include "session/comparer.hpp"
#include "session/details/item_details.hpp"
#include "session/session.hpp"
#include "ui/actions.hpp"

namespace strata {

/// An open graph with its picture: it keeps the scene and the inspector's details in step with the session.
class GraphView {
public:
    GraphView(OpenedFile opened, TextShaper& textShaper, const Wake& wake);

    // Each throws Error if it cannot be done.
    void perform(const Command& command);
    void perform(const CompareRequest& request) { comparer_.request(request); }
    void perform(const action::Fly& fly);
    void perform(const action::SortEdges& sort);
    void perform(const action::Fit& fit);
    void perform(const action::StepLevel& step);
    void perform(const action::GoToLevel& go);
    void perform(const action::AddBookmark& add);
    void perform(const action::StepBookmark& step);
    void perform(const action::Flatten& flatten);
    void perform(const action::OpenWindow& open);
    void perform(const action::Shrink& shrink);

    /// Takes in what the workers have done, and returns whether there was anything.
    bool poll();
    [[nodiscard]] bool busy() const {
        return session_.busy() || session_.stabilityProgress() || scene_.building() ||
               detailsWorker_.busy() || linkWorker_.busy() || comparer_.busy();
    }
    /// Waits until all work and all animations have ended. Throws Error if that fails.
    void settle();

    [[nodiscard]] const Session& session() const { return session_; }
    [[nodiscard]] Scene& scene() { return scene_; }
    [[nodiscard]] const ItemDetails* details() const { return details_.get(); }
    /// Of the selected link; null until they are gathered.
    [[nodiscard]] const std::shared_ptr<const LinkDetails>& linkDetails() const { return linkDetails_; }
    [[nodiscard]] const ComparisonResult* comparison() const { return comparer_.comparison(); }
    [[nodiscard]] std::vector<Notice> takeNotices();

    /// The session must not be busy.
    [[nodiscard]] Document document() const;
    /// A chart is drawn at `chartSize`. Throws Error if the method has none.
    [[nodiscard]] DrawList figure(Figure figure, Point chartSize);

private:
    void syncScene();
    void syncLinkDetails();

    TextShaper& textShaper_;
    Scene scene_;
    Session session_;
    std::shared_ptr<const ItemDetails> details_;
    std::tuple<std::shared_ptr<const Clustering>, std::shared_ptr<const Names>, Item> detailsRequested_;
    /// The bookmark that was last made or visited.
    std::string lastBookmark_;
    std::vector<Notice> notices_;
    Comparer comparer_;
    Worker detailsWorker_;
    EdgeOrder edgeOrder_;
    std::shared_ptr<const LinkDetails> linkDetails_;
    std::tuple<std::shared_ptr<const Clustering>, ItemLink, EdgeOrder> linkRequested_;
    Worker linkWorker_;
};

}  // namespace strata
