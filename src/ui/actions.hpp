#pragma once

#include <filesystem>
#include <optional>
#include <variant>

#include "pipeline/files/extract.hpp"
#include "pipeline/files/open_file.hpp"
#include "scene/scene.hpp"
#include "session/commands.hpp"
#include "session/comparer.hpp"
#include "session/details/link_details.hpp"

namespace strata {

enum class Figure { View, Dendrogram, Vat };

inline constexpr int kLeastDotsPerInch = 30;
inline constexpr int kMostDotsPerInch = 2400;

/// How a figure differs from the picture in the window.
struct FigureSettings {
    /// In millimetres.
    std::optional<Point> paper;
    float dotsPerInch = 300;
    std::optional<ThemeKind> theme;
    bool transparent = false;
    FigureParts parts;

    bool operator==(const FigureSettings&) const = default;
};

/// What is not set is chosen to suit the format and the bookmarks.
struct FilmSettings {
    /// In pixels.
    std::optional<glm::ivec2> size;
    /// Pixels per logical pixel.
    float scale = 0;
    float seconds = 0;
};

/// What can be asked of the viewer beyond a session's commands.
namespace action {

struct Fly {
    Item item;
    /// If there is one, the flight is to the link between the two.
    Item other;
};
/// Those of the selected link.
struct SortEdges {
    EdgeOrder order;
};
struct Fit {};
struct StepLevel {
    int direction;
};
struct GoToLevel {
    LevelId level;
};
/// With the camera as it is. An empty name asks for a numbered one.
struct AddBookmark {
    std::string name;
};
/// To the next bookmark (1) or the one before (-1).
struct StepBookmark {
    int direction;
};
struct ToggleFullScreen {};
/// Between the stack and the level in use seen from above.
struct Flatten {};
struct OpenWindow {
    ClusterId cluster;
};
struct Shrink {
    LevelId level;
};

/// Opens the files, or shows a table's preview first. Of two tables, one may list the nodes.
struct Inspect {
    std::vector<std::filesystem::path> paths;
    ReadOptions read;
};
struct Load {
    OpenRequest request;
    /// The user has agreed to lose unsaved corrections.
    bool confirmed = false;
    /// The file is a recovery file with unsaved corrections.
    bool recovered = false;
};
struct ChangeData {
    DataChange change;
};
struct CancelLoad {};
/// Closes a graph that has been read but not clustered yet.
struct CancelOpening {};
/// The ending decides what is written.
struct Save {
    std::filesystem::path path;
    Figure figure = Figure::View;
    /// Of a figure, in pixels; 0 to use `scale` instead.
    int width = 0;
    float scale = 1;
    /// The user has agreed to replace a document that changed on disk.
    bool overChanges = false;
    ExportChoices choices;
    FilmSettings film;
    /// If there is one, its edges are written, as CSV.
    std::shared_ptr<const LinkDetails> link;
    FigureSettings page;
    /// The node columns of a web page; all if not set.
    std::optional<std::vector<std::string>> columns;
};
struct PreviewFigure {
    Figure figure = Figure::View;
    FigureSettings settings;

    bool operator==(const PreviewFigure&) const = default;
};
/// Gives up a save that found its document changed on disk.
struct CancelSave {};
struct Quit {
    bool confirmed = false;
};
/// Answers the question about unsaved corrections. After a save, what was asked for goes ahead by itself.
struct Decide {
    bool discard;
};
/// Answers the offer to recover unsaved corrections. If neither is set, it is offered again in the next run.
struct Recover {
    bool open;
    bool discard;
};
struct OpenAddress {
    std::string address;
};
/// Shows a page of the open web site in the user's browser.
struct OpenPage {
    NodeId node;
};

/// These open parts of the interface.
enum class Dialog {
    Open,
    NodeTable,
    NewerData,
    CompareWith,
    SaveDocument,
    SaveDocumentAs,
    ExportTable,
    ExportSelection,
    ExportFigure,
    ExportFilm,
    ExportWebPage,
    ExportLink,
    Rename,
    Help,
    Search,
    Tab,
    Table,
    ContextMenu
};
struct Show {
    Dialog dialog;
    Item item;
    /// The title of a tab of the side panel.
    std::string tab;
};

}  // namespace action

using Action =
    std::variant<Command, CompareRequest, action::Fly, action::SortEdges, action::Fit, action::StepLevel,
                 action::GoToLevel, action::AddBookmark, action::StepBookmark, action::ToggleFullScreen,
                 action::Flatten, action::OpenWindow, action::Shrink, action::Inspect, action::Load,
                 action::ChangeData, action::CancelLoad, action::CancelOpening, action::Save,
                 action::PreviewFigure, action::CancelSave, action::Quit, action::Decide, action::Recover,
                 action::OpenAddress, action::OpenPage, action::Show>;

}  // namespace strata
