#include "app/script/script.hpp"

#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "app/script/script_context.hpp"
#include "base/error.hpp"
#include "base/text_match.hpp"

namespace strata {
namespace {

void runCommand(ScriptContext script) {
    const std::string name = script.words.word("a command");
    std::vector<std::string_view> names;
    for (const auto& commands : {viewCommands(), editCommands(), queryCommands(), linkCommands()}) {
        for (const ScriptCommand& command : commands) {
            if (command.name == name) return command.run(script);
            names.push_back(command.name);
        }
    }
    throw Error(fmt::format("there is no command '{}'{}", name, didYouMean(name, names)));
}

}  // namespace

ScriptAnswer runScriptLine(Viewer& viewer, const std::string& line) {
    const auto start = Viewer::Clock::now();
    Answer answer{{"ok", true}};
    std::optional<std::string> error;
    try {
        runCommand({viewer, ScriptWords(line), answer});
        answer["ms"] = millisecondsSince(start);
    } catch (const Error& refusal) {
        error = refusal.what();
        answer = {{"ok", false}, {"error", refusal.what()}};
    }
    return {answer.dump(-1, ' ', false, Answer::error_handler_t::replace), error};
}

}  // namespace strata
