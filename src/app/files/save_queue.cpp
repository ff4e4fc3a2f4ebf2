#include "app/files/save_queue.hpp"

#include <algorithm>

#include "base/text_match.hpp"
#include "pipeline/write_file.hpp"
#include "render/figure/figure.hpp"

namespace strata {
namespace {

bool isFigure(const std::filesystem::path& path) {
    return std::ranges::count(figureEndings(), endingOf(path)) > 0;
}

}  // namespace

SaveQueue::SaveQueue(GraphView& graphView, std::optional<RecoverySlot> recovered, const Wake& wake,
                     Notify notify)
    : graphView_(&graphView), notify_(std::move(notify)), slot_(std::move(recovered)), writer_(wake) {
    const Dataset& dataset = graphView.session().dataset();
    if (slot_) {
        keptEdit_ = history().current().workSerial();
    } else {
        saveTracker_.record(dataset.path, history().current());
        if (dataset.report.format == "strata" && endingOf(dataset.path) == ".strata" &&
            !dataset.droppedManualWork)
            documentPath_ = dataset.path;
    }
}

void SaveQueue::follow(GraphView& successor) {
    saveTracker_.renumber(history().current(), successor.session().history().current());
    graphView_ = &successor;
    // No step has this serial, so what is kept aside is written afresh.
    if (keptEdit_ != 0) keptEdit_ = UINT64_MAX;
}

void SaveQueue::save(const action::Save& request) {
    std::vector<std::string_view> endings(dataEndings().begin(), dataEndings().end());
    endings.insert(endings.end(), figureEndings().begin(), figureEndings().end());
    requireOneOf("the file's ending", endingOf(request.path), endings);
    requests_.push_back(request);
}

std::string SaveQueue::writing() const {
    return requests_.empty() ? "" : requests_.front().path.filename().string();
}

bool SaveQueue::poll(bool still) {
    const bool delivered = writer_.deliver();
    const Session& session = graphView_->session();
    if (writer_.busy() || session.busy() || !session.snapshot()) return delivered;
    if (!requests_.empty()) {
        if (still || !isFigure(requests_.front().path)) start(requests_.front());
    } else if (!unsaved()) {
        discard();
    } else if (unsavedStep() == history().position() && keptEdit_ != history().current().workSerial()) {
        writeRecovery();
    }
    return delivered;
}

void SaveQueue::start(const action::Save& request) {
    const std::string ending = endingOf(request.path);
    const auto fail = [this](const std::string& cause) {
        requests_.pop_front();
        notify_({cause, Severity::Failure});
    };
    std::function<void(const Sink&)> produce;
    try {
        if (isFigure(request.path)) {
            const auto picture = std::make_shared<const DrawList>(
                graphView_->figure(request.figure, {request.figure == Figure::Vat ? 700 : 1200, 700}));
            const float scale = request.width > 0
                                    ? static_cast<float>(request.width) / picture->bounds.size().x
                                    : request.scale;
            produce = [ending, picture, scale](const Sink& sink) {
                writeFigure(ending, *picture, scale, sink);
            };
        } else {
            produce = [ending, snapshot = graphView_->session().snapshot(),
                       document = graphView_->document()](const Sink& sink) {
                writeData(ending, *snapshot, document, sink);
            };
        }
    } catch (const std::runtime_error& refusal) {
        return fail(refusal.what());
    }
    writer_.enqueue(
        [this, produce, ending, path = request.path, step = history().current()](const Progress&) {
            writeAtomically(path, produce);
            writer_.post([this, ending, path, step] {
                if (ending == ".strata") saveTracker_.record(documentPath_ = path, step);
                requests_.pop_front();
                notify_({"Saved " + path.string()});
            });
        },
        fail);
}

void SaveQueue::writeRecovery() {
    keptEdit_ = history().current().workSerial();
    writer_.enqueue(
        [this, document = graphView_->document(),
         name = graphView_->session().dataset().name](const Progress&) {
            if (!slot_) slot_ = RecoverySlot::create();
            writeAtomically(slot_->pathFor(name), [&](const Sink& sink) { writeDocument(document, sink); });
        },
        [this](const std::string& cause) {
            notify_({"Your corrections could not be kept aside, so save them soon: " + cause});
        });
}

void SaveQueue::discard() {
    if (std::exchange(keptEdit_, 0) == 0) return;
    writer_.enqueue(
        [this](const Progress&) {
            if (slot_) std::exchange(slot_, std::nullopt)->erase();
        },
        [](const std::string&) {});
}

}  // namespace strata
