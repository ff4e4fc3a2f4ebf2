#include "ui/columns/table_panel.hpp"

#include <algorithm>

#include "base/text_format.hpp"
#include "pipeline/columns.hpp"
#include "scene/text/captions.hpp"
#include "ui/columns/export_controls.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/gui_context.hpp"

namespace strata {
namespace {

constexpr float kTableRowHeight = 20;
constexpr float kCellGap = 14;
constexpr float kSwatchRoom = 16;

/// Wide enough for the name and a sample of the cells.
float columnWidth(const ItemTable& table, std::size_t column) {
    constexpr std::size_t kSampled = 40;
    constexpr float kWidest = 260;
    constexpr float kSlack = 10;
    const auto widthOf = [](const std::string& text) {
        return ImGui::CalcTextSize(truncated(text, 60).c_str()).x;
    };
    const Column& values = *table.columns()[column];
    float widest = 1.1F * widthOf(values.name);
    // Not in the table's order, so that sorting moves no heading.
    const std::size_t count =
        values.type == ColumnType::Text ? values.cells->codes.size() : values.numbers.size();
    for (std::size_t row = 0; row < count; row += count / kSampled + 1)
        widest = std::max(widest, widthOf(values.shown(row)));
    return std::round(std::min(widest + kSlack, kWidest) + kCellGap + (column == 0 ? kSwatchRoom : 0));
}

std::string rowsTitle(const Hierarchy& hierarchy, LevelId level) {
    return level == LevelId(0) ? "Nodes" : levelTitle(hierarchy, level);
}

bool alignsRight(const ItemTable& table, std::size_t column) {
    const ColumnType type = table.columns()[column]->type;
    return column > 0 && (type == ColumnType::Whole || type == ColumnType::Number);
}

void drawCell(UiFrame& frame, const std::string& text, Point at, float width, bool right,
              Face face = Face::Regular) {
    if (text.empty() || !ImGui::IsRectVisible(toImGui(at), toImGui(at + Point(width, kTableRowHeight))))
        return;
    const float slack = right ? std::max(width - userTextWidth(frame, text, face), 0.0F) : 0;
    drawUserText(frame, text, at + Point(std::floor(slack), 2), width, face);
}

}  // namespace

bool TablePanel::current(const UiFrame& frame) const {
    return table_ && table_->snapshot().clustering == frame.snapshot().clustering;
}

void TablePanel::release() {
    if (!requestedOf_) return;
    worker_.cancel();
    requestedOf_ = nullptr;
    table_ = nullptr;
}

void TablePanel::refresh(const UiFrame& frame) {
    const std::shared_ptr<const Snapshot>& snapshot = frame.session().snapshot();
    const std::vector<Item>& selection = frame.session().navigation().selection;
    if (!onlySelection_) query_.within.clear();
    if (onlySelection_ && query_.within != selection) query_.within = selection;
    if (requestedOf_ && requestedOf_->clustering == snapshot->clustering &&
        &requestedOf_->names() == &snapshot->names() && requested_ == query_)
        return;
    requested_ = query_;
    requestedOf_ = snapshot;
    message_.clear();
    worker_.request(
        [this, snapshot, query = query_](const Progress& progress) {
            worker_.post([this, table = std::make_shared<const ItemTable>(snapshot, query, progress)] {
                table_ = table;
                followed_ = nullptr;
            });
        },
        [this](const std::string& cause) { message_ = asSentence(cause); });
}

void TablePanel::copy() {
    if (worker_.busy()) return;
    std::vector<bool> chosen = selectedRows_;
    if (std::ranges::count(chosen, true) == 0) chosen.flip();
    worker_.request(
        [this, table = table_, chosen](const Progress& /*progress*/) {
            const std::size_t count = std::count(chosen.begin(), chosen.end(), true);
            worker_.post([this, count, text = table->spreadsheetText(chosen)] {
                ImGui::SetClipboardText(text.c_str());
                message_ = "Copied " + counted(count, "row");
            });
        },
        [this](const std::string& cause) { message_ = asSentence(cause); });
}

void TablePanel::toolbar(UiFrame& frame) {
    const Snapshot& snapshot = frame.snapshot();
    const Hierarchy& hierarchy = snapshot.hierarchy();
    if (beginList(frame, rowsTitle(hierarchy, std::min(query_.level, hierarchy.topLevel())), 110)) {
        for (const LevelId level : IdRange<LevelId>(hierarchy.topLevel().index + 1)) {
            if (!row(frame, rowsTitle(hierarchy, level), {}, {}, level == query_.level)) continue;
            query_.level = level;
            ImGui::CloseCurrentPopup();
        }
        ImGui::EndCombo();
    }
    ImGui::SameLine();
    if (measureList(frame, query_.measures, 130)) {
        // A new measure is wanted for its extremes.
        query_.sortBy =
            query_.level == LevelId(0) ? query_.measures.back() : "mean " + query_.measures.back();
        query_.descending = true;
        firstRow_ = 0;
    }
    ImGui::SameLine();
    ImGui::Checkbox("Selection only", &onlySelection_);
    ImGui::SameLine();
    const bool shortcut = ImGui::GetIO().KeyCtrl && keyPressed(keyFor('c')) && !GuiContext::wantsKeys();
    if ((ImGui::Button("Copy") || shortcut) && table_ && followed_ == table_.get()) copy();
    tooltip("Copies the selected rows, or else all, for a spreadsheet  (Ctrl+C)");
    ImGui::SameLine();
    if (worker_.busy() && worker_.fraction() > 0) {
        ImGui::ProgressBar(worker_.fraction(), {110, 0}, "");
        ImGui::SameLine();
        if (ImGui::Button("Cancel") && table_) {
            const auto isPending = [&](const std::string& name) {
                return !snapshot.dataset->columns().ready(RowKind::Nodes, name);
            };
            std::erase_if(query_.measures, isPending);
        }
        return;
    }
    std::string status = message_.empty() && table_ ? counted(table_->rowCount(), "row") : message_;
    if (worker_.busy() && frame.state.slow) status = "Updating…";
    for (const auto& column : table_ ? table_->columns() : std::span<const std::shared_ptr<const Column>>()) {
        if (!column->caveat.empty()) status += "  ·  " + column->name + " is " + column->caveat;
    }
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + ImGui::GetStyle().FramePadding.y);
    userText(frame, status, Face::Regular, frame.theme.quietText,
             std::max(ImGui::GetContentRegionAvail().x - 24, 1.0F));
}

void TablePanel::followPicture(const UiFrame& frame, int rowsInSight) {
    const bool renewed = std::exchange(followed_, table_.get()) != table_.get();
    if (renewed) {
        selectedRows_.assign(table_->rowCount(), false);
        widths_.clear();
        for (std::size_t column = 0; column < table_->columns().size(); ++column)
            widths_.push_back(columnWidth(*table_, column));
    }
    if (!current(frame)) return;
    if (const std::vector<Item>& selection = frame.session().navigation().selection;
        renewed || selection != selection_) {
        selection_ = selection;
        selectedRows_ = table_->rowsTouching(selection);
    }
    if (std::exchange(focus_, frame.session().focus()) == frame.session().focus()) return;
    const auto row = static_cast<int>(table_->rowOf(focus_).value_or(firstRow_));
    if (row < firstRow_ || row >= firstRow_ + rowsInSight) firstRow_ = row - rowsInSight / 2;
}

void TablePanel::header(UiFrame& frame) {
    for (std::size_t column = 0; column < table_->columns().size(); ++column) {
        const Column& values = *table_->columns()[column];
        const float width = widths_[column];
        if (column > 0) ImGui::SameLine(0, 0);
        ImGui::PushID(static_cast<int>(column));
        if (ImGui::Selectable("##sort", false, 0, {width, kTableRowHeight})) {
            query_.descending =
                query_.sortBy == values.name ? !query_.descending : alignsRight(*table_, column);
            query_.sortBy = values.name;
            firstRow_ = 0;
        }
        ImGui::PopID();
        const Box box = lastItemBox();
        drawCell(frame, values.name, box.low, width - kCellGap, alignsRight(*table_, column), Face::Strong);
        if (query_.sortBy != values.name) continue;
        const Point centre(box.high.x - kCellGap / 2, box.centre().y);
        const Point tip(0, query_.descending ? 3 : -3);
        ImGui::GetWindowDrawList()->AddTriangleFilled(
            toImGui(centre + tip), toImGui(centre - tip - Point(4, 0)), toImGui(centre - tip + Point(4, 0)),
            ImGui::GetColorU32(ImGuiCol_CheckMark));
    }
}

void TablePanel::clickRow(UiFrame& frame, std::size_t row) {
    const Item item = table_->itemAt(row);
    if (ImGui::GetIO().KeyShift) {
        const std::size_t anchor = std::min(anchorRow_, table_->rowCount() - 1);
        command::Select range{{}, command::Selecting::Add};
        for (std::size_t at = std::min(anchor, row); at <= std::max(anchor, row); ++at)
            range.items.push_back(table_->itemAt(at));
        return frame.emit(std::move(range));
    }
    anchorRow_ = row;
    if (ImGui::GetIO().KeyCtrl) return frame.emit(command::Select{{item}, command::Selecting::Toggle});
    frame.emit(command::Focus{item});
    frame.emit(action::Fly{item});
}

void TablePanel::tableRow(UiFrame& frame, std::size_t row, float width) {
    const Item item = table_->itemAt(row);
    const bool live = current(frame);
    Point at = toPoint(ImGui::GetCursorScreenPos());
    ImDrawList& drawing = *ImGui::GetWindowDrawList();
    if (live && table_->rowOf(frame.state.scene->hovered()) == row)
        drawing.AddRectFilled(toImGui(at), toImGui(at + Point(width, kTableRowHeight)),
                              ImGui::GetColorU32(ImGuiCol_HeaderHovered));
    ImGui::PushID(static_cast<int>(row));
    const bool chosen = selectedRows_[row] || (live && table_->rowOf(focus_) == row);
    if (ImGui::Selectable("##row", chosen, 0, {width, kTableRowHeight}) && live) clickRow(frame, row);
    ImGui::PopID();
    if (live) {
        if (ImGui::IsItemHovered()) frame.hovered = item;
        if (ImGui::IsItemClicked(ImGuiMouseButton_Right))
            frame.emit(action::Show{action::Dialog::ContextMenu, item});
        drawing.AddCircleFilled(toImGui(at + Point(5, kTableRowHeight / 2)), 4.5F,
                                ImGui::GetColorU32(toImGui(frame.colorOf(item))));
    }
    for (std::size_t column = 0; column < table_->columns().size(); ++column) {
        const float indent = column == 0 ? kSwatchRoom : 0;
        const float cellWidth = widths_[column];
        drawCell(frame, table_->cell(row, column), at + Point(indent, 0), cellWidth - kCellGap - indent,
                 alignsRight(*table_, column));
        at.x += cellWidth;
    }
}

void TablePanel::rows(UiFrame& frame) {
    constexpr float kScrollbarWidth = 12;
    constexpr float kRowsPerNotch = 3;
    const Point room = glm::max(toPoint(ImGui::GetContentRegionAvail()), Point(2 * kScrollbarWidth));
    const int inSight = std::max(static_cast<int>((room.y - kScrollbarWidth) / kTableRowHeight) - 1, 1);
    const auto count = static_cast<int>(table_->rowCount());
    const int lastFirst = std::max(count - inSight, 0);
    followPicture(frame, inSight);

    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2(0, 0));
    ImGui::BeginChild("rows", {room.x - kScrollbarWidth, room.y}, false,
                      ImGuiWindowFlags_HorizontalScrollbar);
    if (const float notches = ImGui::GetIO().MouseWheel; ImGui::IsWindowHovered() && !ImGui::GetIO().KeyShift)
        firstRow_ -= static_cast<int>(std::copysign(std::ceil(std::abs(notches) * kRowsPerNotch), notches));
    firstRow_ = std::clamp(firstRow_, 0, lastFirst);
    float width = 0;
    for (std::size_t column = 0; column < table_->columns().size(); ++column) width += widths_[column];
    header(frame);
    for (int row = firstRow_; row < std::min(firstRow_ + inSight, count); ++row) tableRow(frame, row, width);
    ImGui::EndChild();
    if (lastFirst > 0) {
        ImGui::SameLine();
        ImGui::PushStyleColor(ImGuiCol_FrameBg, 0U);
        for (const ImGuiCol part : {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive})
            ImGui::PushStyleColor(part, toImGui(frame.theme.rim));
        ImGui::PushStyleVar(ImGuiStyleVar_GrabMinSize, 24);
        ImGui::VSliderInt("##scroll", {kScrollbarWidth, room.y}, &firstRow_, lastFirst, 0, "",
                          ImGuiSliderFlags_NoInput);
        ImGui::PopStyleVar();
        ImGui::PopStyleColor(3);
    }
    ImGui::PopStyleVar();
}

bool TablePanel::show(UiFrame& frame, const Box& box) {
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, ImVec2(14, 6));
    beginDocked("table", box, ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    ImGui::PopStyleVar();
    const bool closed = closeButton(frame);
    toolbar(frame);
    if (table_) rows(frame);
    refresh(frame);
    ImGui::End();
    return closed;
}

}  // namespace strata
