#pragma once

#include <chrono>

#include <filesystem>
#include <string>
#include <vector>

#include "ui/columns/export_controls.hpp"
#include "ui/dialogs/figure_controls.hpp"
#include "ui/dialogs/page_columns.hpp"
#include "ui/ui_frame.hpp"

namespace strata {

/// The dialog for every file that is opened or written. Folders are listed on a thread of its own.
class FileBrowser {
public:
    explicit FileBrowser(Wake wake) : lister_(std::move(wake)) {}

    /// `pointed` is what an export of the selection takes if nothing is selected.
    void open(action::Dialog purpose, const ViewerState& state, Item pointed);
    void show(UiFrame& frame);
    [[nodiscard]] bool isOpen() const { return open_; }
    /// Returns whether a listing has arrived.
    bool poll() { return lister_.deliver(); }

private:
    struct Entry {
        std::string name;
        bool isFolder;
        std::uintmax_t bytes;
    };

    [[nodiscard]] bool writing() const { return !endings_.empty(); }
    void enter(const std::filesystem::path& folder);
    void listing(UiFrame& frame);
    void filmOptions(UiFrame& frame);
    void writingOptions(UiFrame& frame);
    void accept(UiFrame& frame);

    bool open_ = false;
    action::Dialog purpose_ = action::Dialog::Open;
    std::filesystem::path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string problem_;
    /// The file that the user has been warned will be replaced.
    std::filesystem::path fileToReplace_;
    bool allFiles_ = false;
    bool wantsKeyboard_ = false;
    std::vector<std::string_view> endings_;
    ExportControls exportControls_;
    FigureControls figureControls_;
    PageColumns columnChoice_;
    FilmSettings film_{glm::ivec2(1280, 720)};
    /// The link whose edges are being exported, if any.
    std::shared_ptr<const LinkDetails> link_;
    std::chrono::steady_clock::time_point enteredAt_;
    Worker lister_;
};

}  // namespace strata
