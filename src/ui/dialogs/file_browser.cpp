#include "ui/dialogs/file_browser.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/text_match.hpp"
#include "pipeline/files/write_file.hpp"
#include "platform/system.hpp"
#include "render/figure/figure.hpp"
#include "render/figure/film_encoder.hpp"
#include "ui/widgets/controls.hpp"

namespace strata {
namespace {

namespace fs = std::filesystem;
using action::Dialog;

const char* browserTitle(Dialog purpose) {
    switch (purpose) {
        case Dialog::Open: return "Open a graph###browser";
        case Dialog::NodeTable: return "Add a node table###browser";
        case Dialog::NewerData: return "Update with newer data###browser";
        case Dialog::CompareWith: return "Compare with a document or JSON export###browser";
        case Dialog::ExportTable: return "Export the clusters###browser";
        case Dialog::ExportLink: return "Export the link's edges###browser";
        case Dialog::ExportFigure: return "Export a figure###browser";
        case Dialog::ExportWebPage: return "Export a web page###browser";
        case Dialog::ExportFilm: return "Export a film###browser";
        default: return "Save the document###browser";
    }
}

std::string sizeText(std::uintmax_t bytes) {
    return bytes < 1'000'000 ? fmt::format("{} kB", (bytes + 999) / 1000)
                             : fmt::format("{:.1f} MB", static_cast<double>(bytes) / 1e6);
}

bool looksLikeGraph(const std::string& name) {
    static const std::vector<std::string> endings = formatEndings();
    const std::string lower = folded(name);
    return lower.ends_with(".strata") ||
           std::ranges::any_of(endings, [&](const std::string& ending) { return lower.ends_with(ending); });
}

}  // namespace

void FileBrowser::open(Dialog purpose, const ViewerState& state, Item pointed) {
    const bool ofSelection = purpose == Dialog::ExportSelection;
    if (ofSelection) purpose = Dialog::ExportTable;
    if (purpose == Dialog::ExportTable) exportControls_.open(*state.session, ofSelection, pointed);
    purpose_ = purpose;
    open_ = wantsKeyboard_ = true;
    endings_.clear();
    link_ = purpose == Dialog::ExportLink ? state.linkDetails : nullptr;
    if (link_) endings_ = {".csv"};
    if (purpose == Dialog::ExportFigure) figureControls_.reset(state.session->options());
    if (purpose == Dialog::ExportFigure) endings_.assign(figureEndings().begin(), figureEndings().end());
    if (purpose == Dialog::ExportWebPage) endings_ = {".html"};
    if (purpose == Dialog::ExportFilm) endings_.assign(filmEndings().begin(), filmEndings().end());
    if (purpose == Dialog::ExportTable) endings_.assign(dataEndings().begin(), dataEndings().end() - 1);
    if (purpose == Dialog::SaveDocument || purpose == Dialog::SaveDocumentAs) endings_ = {".strata"};

    const fs::path source = state.session != nullptr ? state.session->dataset().path : fs::path();
    const std::string stem = source.empty() ? "graph" : source.stem().stem().string();
    name_ = writing() ? stem +
                            (ofSelection                      ? "-selection"
                             : purpose == Dialog::ExportTable ? "-clusters"
                             : link_                          ? "-link"
                                                              : "") +
                            std::string(endings_.front())
                      : "";
    std::error_code ignored;
    enter(!folder_.empty() ? folder_
          : source.empty() ? fs::current_path(ignored)
                           : fs::absolute(source, ignored).parent_path());
}

void FileBrowser::enter(const fs::path& folder) {
    folder_ = folder.lexically_normal();
    if (!folder_.has_filename()) folder_ = folder_.parent_path();
    entries_.clear();
    problem_.clear();
    fileToReplace_.clear();
    lister_.request(
        [this, listed = folder_](const Progress& progress) {
            std::vector<Entry> entries;
            for (const fs::directory_entry& entry : fs::directory_iterator(listed)) {
                progress.throwIfCancelled();
                std::error_code unknown;
                const std::uintmax_t bytes = entry.file_size(unknown);
                entries.push_back({entry.path().filename().string(), false, unknown ? 0 : bytes});
                entries.back().isFolder = entry.is_directory(unknown);
            }
            std::ranges::sort(entries, {}, [](const Entry& entry) {
                return std::pair(!entry.isFolder, folded(entry.name));
            });
            lister_.post([this, listed, entries] {
                if (listed == folder_) entries_ = entries;
            });
        },
        [this](const std::string&) { problem_ = "This folder cannot be read."; });
}

void FileBrowser::listing(UiFrame& frame) {
    std::vector<const Entry*> shown;
    for (const Entry& entry : entries_) {
        const bool matches =
            writing() ? std::ranges::count(endings_, endingOf(entry.name)) > 0 : looksLikeGraph(entry.name);
        if (allFiles_ || (!entry.name.starts_with('.') && (entry.isFolder || matches)))
            shown.push_back(&entry);
    }
    const bool previews = purpose_ == Dialog::ExportFigure;
    const Point beside(previews ? ImGui::GetContentRegionAvail().x * 0.58F : 0,
                       std::clamp(ImGui::GetIO().DisplaySize.y - 330, 80.0F, 340.0F));
    ImGui::BeginChild("entries", {previews ? -beside.x - 8 : 0, beside.y}, true);
    if (shown.empty() && !lister_.busy()) note("There is no folder here, and no file of this kind.");
    bool chosen = false;
    ImGuiListClipper clipper;
    clipper.Begin(static_cast<int>(shown.size()));
    // The second half of a double click on a folder lands on whatever is in it.
    const bool justEntered = std::chrono::steady_clock::now() - enteredAt_ < std::chrono::milliseconds(350);
    std::string folder;
    while (clipper.Step()) {
        for (int at = clipper.DisplayStart; at < clipper.DisplayEnd; ++at) {
            const Entry& entry = *shown[at];
            if (!row(frame, entry.isFolder ? entry.name + "/" : entry.name,
                     entry.isFolder ? "" : sizeText(entry.bytes), {}, entry.name == name_))
                continue;
            wantsKeyboard_ = true;
            if (justEntered) continue;
            chosen = entry.name == name_;
            (entry.isFolder ? folder : name_) = entry.name;
        }
    }
    ImGui::EndChild();
    if (previews) {
        ImGui::SameLine();
        figureControls_.preview(frame, beside);
    }
    if (!folder.empty()) {
        enter(folder_ / folder);
        enteredAt_ = std::chrono::steady_clock::now();
    }
    if (chosen) accept(frame);
}

void FileBrowser::filmOptions(UiFrame& frame) {
    for (const int height : {450, 720, 1080}) {
        const glm::ivec2 size(height * 16 / 9, height);
        ImGui::SameLine(0, height == 450 ? 16 : 4);
        if (segment(frame, fmt::format("{}×{}", size.x, size.y).c_str(), film_.size == size, 0))
            film_.size = size;
    }
    ImGui::SameLine(0, 16);
    auto seconds = static_cast<int>(film_.seconds);
    slider(frame, seconds, 0, 120, {.format = seconds == 0 ? "automatic length" : "%d seconds"});
    film_.seconds = static_cast<float>(std::clamp(seconds, 0, kLongestFilmSeconds));
    note(frame.session().bookmarks().empty()
             ? "It goes once around the stack and down to the nodes. Add bookmarks to choose another way."
             : "It flies through your bookmarks.");
}

void FileBrowser::writingOptions(UiFrame& frame) {
    for (const std::string_view ending : endings_) {
        if (segment(frame, std::string(ending).c_str(), endingOf(name_) == ending, 0))
            name_ = fs::path(name_).replace_extension(ending).string();
        ImGui::SameLine(0, 4);
    }
    if (purpose_ == Dialog::ExportFigure) {
        ImGui::NewLine();
        figureControls_.show(frame);
    } else if (purpose_ == Dialog::ExportTable) {
        exportControls_.show(frame);
    } else if (purpose_ == Dialog::ExportWebPage) {
        ImGui::NewLine();
        columnChoice_.show(frame);
    } else if (purpose_ == Dialog::ExportFilm) {
        filmOptions(frame);
    } else {
        ImGui::NewLine();
    }
}

void FileBrowser::accept(UiFrame& frame) {
    const bool fromHome = name_ == "~" || name_.starts_with("~/");
    fs::path path = fromHome ? platform::homeFolder() / ("." + name_.substr(1)) : folder_ / name_;
    path = path.lexically_normal();
    std::error_code unknown;
    wantsKeyboard_ = true;
    if (name_.empty() || (purpose_ == Dialog::ExportFigure && !figureControls_.problem().empty())) return;
    if (fs::is_directory(path, unknown)) {
        name_.clear();
        return enter(path);
    }
    if (writing() && std::ranges::count(endings_, endingOf(path)) == 0) path += endings_.front();
    if (writing() && fs::exists(path, unknown) && std::exchange(fileToReplace_, path) != path) {
        problem_ = "That file exists. Confirm again to replace it.";
        return;
    }
    open_ = false;
    folder_ = path.parent_path();
    if (purpose_ == Dialog::ExportTable)
        return frame.emit(action::Save{.path = path, .choices = exportControls_.choices()});
    if (purpose_ == Dialog::ExportWebPage)
        return frame.emit(
            action::Save{.path = path, .columns = columnChoice_.chosen(frame.snapshot().graph())});
    if (purpose_ == Dialog::ExportFigure) return frame.emit(figureControls_.request(path));
    if (writing()) return frame.emit(action::Save{.path = path, .film = film_, .link = link_});
    if (purpose_ == Dialog::CompareWith)
        return frame.emit(CompareRequest{CompareRequest::Source::File, path.string()});
    if (purpose_ == Dialog::Open) return frame.emit(action::Inspect{{path}});
    frame.emit(
        action::ChangeData{purpose_ == Dialog::NewerData ? DataChange{.newerData = path} : DataChange{path}});
}

void FileBrowser::show(UiFrame& frame) {
    if (!beginDialog(browserTitle(purpose_), open_, purpose_ == Dialog::ExportFigure ? 820 : 660)) return;
    if (ImGui::Button("↑ Up")) enter(folder_.parent_path());
    ImGui::SameLine();
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + ImGui::GetStyle().FramePadding.y);
    userText(frame, folder_.string());
    listing(frame);

    if (std::exchange(wantsKeyboard_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        textField(frame, "##name", "A file's name, or any path", name_, ImGuiInputTextFlags_AutoSelectAll);
    if (writing() && frame.hasPicture()) writingOptions(frame);
    if (purpose_ == Dialog::ExportFigure && !figureControls_.problem().empty())
        userText(frame, figureControls_.problem(), Face::Regular, frame.theme.warning);
    if (!problem_.empty()) userText(frame, problem_, Face::Regular, frame.theme.warning);
    if (ImGui::Button(!writing() ? "Open" : fileToReplace_.empty() ? "Save" : "Replace", {100, 0}) || entered)
        accept(frame);
    ImGui::SameLine();
    if (ImGui::Button("Cancel", {100, 0})) open_ = false;
    ImGui::SameLine();
    ImGui::Checkbox("Show all files", &allFiles_);
    const auto isPage = [](const Entry& entry) {
        return entry.name.ends_with(".html") || entry.name.ends_with(".htm");
    };
    if (purpose_ == Dialog::Open && std::ranges::any_of(entries_, isPage)) {
        ImGui::SameLine(0, 16);
        if (ImGui::Button("Open this folder as a web site") && std::exchange(open_, false))
            frame.emit(action::Inspect{{folder_}});
    }
    if (!open_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

}  // namespace strata
