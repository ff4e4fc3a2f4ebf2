#include "app/saver.hpp"

#include <algorithm>

#include "engine/saving.hpp"
#include "engine/spelling.hpp"
#include "render/figure.hpp"

namespace strata {
namespace {

bool isFigure(const std::filesystem::path& path) {
    return std::ranges::count(figureEndings(), endingOf(path)) > 0;
}

}  // namespace

Saver::Saver(Workspace& workspace, std::optional<RecoverySlot> recovered, const Wake& wake, Tell tell)
    : workspace_(&workspace), tell_(std::move(tell)), slot_(std::move(recovered)), writer_(wake) {
    const Dataset& dataset = workspace.session().dataset();
    if (slot_) {
        keptEdit_ = history().current().handiwork();
    } else {
        ledger_.record(dataset.path, history().current());
        if (dataset.report.format == "strata" && endingOf(dataset.path) == ".strata" &&
            !dataset.leftWorkBehind)
            documentPath_ = dataset.path;
    }
}

void Saver::follow(Workspace& successor) {
    ledger_.renumber(history().current(), successor.session().history().current());
    workspace_ = &successor;
    // No step has this serial, so what is kept aside is written afresh.
    if (keptEdit_ != 0) keptEdit_ = UINT64_MAX;
}

void Saver::save(const action::Save& request) {
    std::vector<std::string_view> endings(dataEndings().begin(), dataEndings().end());
    endings.insert(endings.end(), figureEndings().begin(), figureEndings().end());
    requireOneOf("the file's ending", endingOf(request.path), endings);
    requests_.push_back(request);
}

std::string Saver::writing() const {
    return requests_.empty() ? "" : requests_.front().path.filename().string();
}

bool Saver::poll(bool still) {
    const bool delivered = writer_.deliver();
    const Session& session = workspace_->session();
    if (writer_.busy() || session.busy() || !session.snapshot()) return delivered;
    if (!requests_.empty()) {
        if (still || !isFigure(requests_.front().path)) start(requests_.front());
    } else if (!unsaved()) {
        discard();
    } else if (unsavedStep() == history().position() && keptEdit_ != history().current().handiwork()) {
        keepAside();
    }
    return delivered;
}

void Saver::start(const action::Save& request) {
    const std::string ending = endingOf(request.path);
    const auto fail = [this](const std::string& cause) {
        requests_.pop_front();
        tell_({cause, Gravity::Failure});
    };
    std::function<void(const Sink&)> produce;
    try {
        if (isFigure(request.path)) {
            const auto picture = std::make_shared<const DrawList>(
                workspace_->figure(request.figure, {request.figure == Figure::Vat ? 700 : 1200, 700}));
            const float scale = request.width > 0
                                    ? static_cast<float>(request.width) / picture->bounds.size().x
                                    : request.scale;
            produce = [ending, picture, scale](const Sink& sink) {
                writeFigure(ending, *picture, scale, sink);
            };
        } else {
            produce = [ending, snapshot = workspace_->session().snapshot(),
                       document = workspace_->document()](const Sink& sink) {
                writeData(ending, *snapshot, document, sink);
            };
        }
    } catch (const std::runtime_error& refusal) {
        return fail(refusal.what());
    }
    writer_.guarantee(
        [this, produce, ending, path = request.path, step = history().current()](const Progress&) {
            writeAtomically(path, produce);
            writer_.post([this, ending, path, step] {
                if (ending == ".strata") ledger_.record(documentPath_ = path, step);
                requests_.pop_front();
                tell_({"Saved " + path.string()});
            });
        },
        fail);
}

void Saver::keepAside() {
    keptEdit_ = history().current().handiwork();
    writer_.guarantee(
        [this, document = workspace_->document(),
         name = workspace_->session().dataset().name](const Progress&) {
            if (!slot_) slot_ = RecoverySlot::create();
            writeAtomically(slot_->pathFor(name), [&](const Sink& sink) { writeDocument(document, sink); });
        },
        [this](const std::string& cause) {
            tell_({"Your corrections could not be kept aside, so save them soon: " + cause});
        });
}

void Saver::discard() {
    if (std::exchange(keptEdit_, 0) == 0) return;
    writer_.guarantee(
        [this](const Progress&) {
            if (slot_) std::exchange(slot_, std::nullopt)->erase();
        },
        [](const std::string&) {});
}

}  // namespace strata
