#include "ui/dialogs/dialogs.hpp"

#include <array>

#include "ui/widgets/controls.hpp"
#include "ui/widgets/gui_context.hpp"

namespace strata {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 13> kEncodings{
    {{"", ""},
     {"windows-1252", "Western"},
     {"windows-1250", "Central European"},
     {"windows-1251", "Cyrillic"},
     {"koi8-r", "Cyrillic"},
     {"windows-1253", "Greek"},
     {"windows-1254", "Turkish"},
     {"windows-1255", "Hebrew"},
     {"windows-1256", "Arabic"},
     {"gbk", "Simplified Chinese"},
     {"big5", "Traditional Chinese"},
     {"cp932", "Japanese"},
     {"cp949", "Korean"}}};

void columnChoice(UiFrame& frame, const char* title, const TablePreview& preview, int& column,
                  bool optional) {
    ImGui::TextDisabled("%s", title);
    ImGui::SameLine();
    ImGui::PushID(title);
    if (beginList(frame, column < 0 ? "none" : preview.columns[column], 140)) {
        for (int other = optional ? -1 : 0; other < static_cast<int>(preview.columns.size()); ++other) {
            if (!row(frame, other < 0 ? "none" : preview.columns[other], {}, {}, other == column)) continue;
            column = other;
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndCombo();
    }
    ImGui::PopID();
    ImGui::SameLine(0, 16);
}

/// A button of a dialog's last row. A click closes the dialog.
bool dialogButton(const char* title) {
    const bool clicked = ImGui::Button(title, {std::max(ImGui::CalcTextSize(title).x + 24, 100.0F), 0});
    if (clicked) ImGui::CloseCurrentPopup();
    ImGui::SameLine();
    return clicked;
}

}  // namespace

void TableDialog::rows(UiFrame& frame) {
    constexpr std::size_t kMaxColumns = 40;
    const TablePreview& preview = table_->preview;
    const auto columns = static_cast<int>(std::min(preview.columns.size(), kMaxColumns));
    const float height = static_cast<float>(preview.rows.size() + 1) * (ImGui::GetTextLineHeight() + 4) + 16;
    const float widest =
        std::max(ImGui::GetContentRegionAvail().x / static_cast<float>(std::max(columns, 1)) - 12, 180.0F);
    if (!ImGui::BeginTable(
            "rows", columns,
            ImGuiTableFlags_BordersInnerV | ImGuiTableFlags_ScrollX | ImGuiTableFlags_SizingFixedFit,
            {0, height}))
        return;
    const auto line = [&](const std::vector<std::string>& cells, Face face) {
        ImGui::TableNextRow();
        for (int column = 0; column < std::min(columns, static_cast<int>(cells.size())); ++column) {
            ImGui::TableSetColumnIndex(column);
            const bool used = column == source_ || column == target_ || column == weight_;
            userText(frame, cells[column], face,
                     !used                  ? frame.theme.quietText
                     : face == Face::Strong ? frame.theme.accent
                                            : Color(),
                     widest);
        }
    };
    line(preview.columns, Face::Strong);
    for (const auto& cells : preview.rows) line(cells, Face::Regular);
    ImGui::EndTable();
}

void TableDialog::sheetChoice(UiFrame& frame) {
    if (sheets_.size() < 2) return;
    ImGui::AlignTextToFramePadding();
    ImGui::TextDisabled("Sheet");
    ImGui::SameLine();
    const std::string& shown = table_->preview.sheets.front();
    if (!beginList(frame, shown, 240)) return;
    for (const std::string& sheet : sheets_) {
        if (!row(frame, sheet, {}, {}, sheet == shown)) continue;
        frame.emit(action::Inspect{{table_->request.path},
                                   {.sheet = sheet, .nodeTable = table_->request.read.nodeTable}});
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

void TableDialog::encodingChoice(UiFrame& frame) {
    if (!table_->preview.sheets.empty()) return;
    const std::string& chosen = table_->request.read.encoding;
    ImGui::SameLine(0, 28);
    ImGui::TextDisabled("Encoding");
    ImGui::SameLine();
    if (!beginList(frame, chosen.empty() ? "automatic" : chosen, 250)) return;
    for (const auto& [name, script] : kEncodings) {
        if (!row(frame, name.empty() ? "automatic" : name, script, {}, name == chosen)) continue;
        OpenRequest request = table_->request;
        request.read.encoding = name;
        frame.emit(action::Inspect{{request.path}, request.read});
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndCombo();
}

void TableDialog::show(UiFrame& frame) {
    bool open = frame.state.pendingTable != nullptr;
    if (open && table_ != frame.state.pendingTable) {
        const bool sameFile = table_ && table_->request.path == frame.state.pendingTable->request.path;
        table_ = frame.state.pendingTable;
        bipartite_.reset();
        if (!sameFile || table_->preview.sheets.size() != 1) sheets_ = table_->preview.sheets;
        std::tie(source_, target_, weight_) =
            std::tie(table_->preview.source, table_->preview.target, table_->preview.weight);
    }
    const bool wasOpen = open;
    if (beginDialog("How should this table be read?", open, 720)) {
        const TablePreview& preview = table_->preview;
        OpenRequest request = table_->request;
        userText(frame,
                 request.path.filename().string() +
                     (request.read.nodeTable.empty()
                          ? ""
                          : ", with the nodes of " + request.read.nodeTable.filename().string()),
                 Face::Strong);
        sheetChoice(frame);
        rows(frame);
        ImGui::AlignTextToFramePadding();
        columnChoice(frame, "Source", preview, source_, false);
        columnChoice(frame, "Target", preview, target_, false);
        columnChoice(frame, "Weight", preview, weight_, true);
        ImGui::NewLine();
        if (bool header = preview.hasHeader; ImGui::Checkbox("The first row names the columns", &header)) {
            request.read.header = header ? "yes" : "no";
            frame.emit(action::Inspect{{request.path}, request.read});
        }
        encodingChoice(frame);
        if (bool twoKinds = bipartite_.value_or(preview.isBipartite);
            ImGui::Checkbox("Sources and targets are two kinds of node", &twoKinds))
            bipartite_ = twoKinds;
        tooltip("As users and films are: user 1 is then not film 1.");
        const std::string_view problem =
            preview.needsEncoding ? "The text is not UTF-8. Choose the encoding in which the rows read right."
            : source_ == target_ && source_ >= 0 ? "The source and the target must be two columns."
                                                 : "";
        if (!problem.empty()) userText(frame, problem, Face::Regular, frame.theme.warning);
        if (problem.empty() && (dialogButton("Open") || keyPressed(Key::Enter))) {
            // If the user changed no column, the reader still detects the kind of table, such as a matrix or
            // a list of nodes.
            if (std::tie(source_, target_, weight_) !=
                std::tie(preview.source, preview.target, preview.weight)) {
                request.read.source = source_ < 0 ? "" : std::to_string(source_ + 1);
                request.read.target = target_ < 0 ? "" : std::to_string(target_ + 1);
                request.read.weight = weight_ < 0 ? "none" : std::to_string(weight_ + 1);
                // Other columns could change the guess, so the tick box counts as it is shown.
                bipartite_ = bipartite_.value_or(preview.isBipartite);
            }
            if (bipartite_) request.read.bipartite = *bipartite_ ? "yes" : "no";
            frame.emit(action::Load{request});
        }
        open &= !dialogButton("Cancel");
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (wasOpen && !open) frame.emit(action::CancelLoad());
}

void RenameDialog::open(const Snapshot& snapshot, Item cluster) {
    open_ = true;
    clustering_ = snapshot.clustering;
    cluster_ = cluster;
    name_ = snapshot.names().full(cluster);
}

void RenameDialog::show(UiFrame& frame) {
    open_ &= frame.hasPicture() && frame.snapshot().clustering == clustering_;
    if (!beginDialog("Rename the cluster", open_, 380)) return;
    if (!ImGui::IsAnyItemActive() && !ImGui::IsMouseDown(ImGuiMouseButton_Left))
        ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(-1);
    const bool entered =
        textField(frame, "##name", "Empty for the automatic name", name_, ImGuiInputTextFlags_AutoSelectAll);
    if ((dialogButton("Rename") || entered) && std::exchange(open_, false))
        frame.emit(command::Correct{{EditKind::Rename, {cluster_}, {}, name_}});
    open_ &= !dialogButton("Cancel");
    if (!open_) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

void unsavedDialog(UiFrame& frame, bool open) {
    const bool wasOpen = open;
    if (beginDialog("Unsaved work", open, 500)) {
        ImGui::TextWrapped("You have corrections, kept clusterings or bookmarks that are not saved.");
        ImGui::Spacing();
        if (dialogButton(frame.state.documentPath.empty() ? "Save…" : "Save"))
            frame.emit(action::Show{action::Dialog::SaveDocument});
        if (dialogButton("Discard them")) frame.emit(action::Decide{true});
        open &= !dialogButton("Cancel");
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (wasOpen && !open) frame.emit(action::Decide{false});
}

void changedOnDiskDialog(UiFrame& frame) {
    const std::filesystem::path& path = frame.state.changedOnDisk;
    bool open = !path.empty();
    if (beginDialog("The document has changed", open, 500)) {
        wrappedUserText(
            frame,
            path.filename().string() +
                " has changed on disk since you opened it, perhaps in another window. Replacing it "
                "loses those changes.",
            470, 5);
        ImGui::Spacing();
        if (dialogButton("Save under another name…")) {
            open = false;
            frame.emit(action::Show{action::Dialog::SaveDocumentAs});
        }
        if (dialogButton("Replace it")) frame.emit(action::Save{.path = path, .overChanges = true});
        open &= !dialogButton("Cancel");
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (!path.empty() && !open) frame.emit(action::CancelSave());
}

void recoveryDialog(UiFrame& frame) {
    const Recoverable* recoverable = frame.state.recoverable;
    bool open = recoverable != nullptr;
    if (beginDialog("Get your work back?", open, 460)) {
        if (recoverable != nullptr)
            wrappedUserText(
                frame, "Strata ended before your changes to " + recoverable->name + " were saved.", 430, 4);
        ImGui::Spacing();
        if (dialogButton("Recover them") || keyPressed(Key::Enter)) frame.emit(action::Recover{true, false});
        if (dialogButton("Discard them")) frame.emit(action::Recover{false, true});
        open &= !dialogButton("Later");
        if (!open) ImGui::CloseCurrentPopup();
        ImGui::EndPopup();
    }
    if (recoverable != nullptr && !open) frame.emit(action::Recover{false, false});
}

}  // namespace strata
