#include "standalone/console/commands.hpp"

#include "catalogue/plugins.hpp"
#include "core/relevance.hpp"
#include "standalone/control/parameters.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat {
namespace {

struct Context {
    std::string_view argument;
    SharedSettings& settings;
    PresetStore& presets;
};

struct Command {
    std::string_view word;
    bool takes_name;
    std::string_view help;
    Reply (*run)(const Context&);
};

std::string padded(std::string_view text, std::size_t width) {
    return std::string(text) + std::string(width - std::min(text.size(), width - 1), ' ');
}

/// A line that would set the control as it is now.
std::string shown(const Control& each, const Settings& settings) {
    std::string value = format_value(each, settings[each.id]);
    if (each.id == ControlId::order) {
        value = std::to_string(settings.order()) + "  # " + value;
    } else if (!is_relevant(each.id, settings)) {
        value += "  # not used by this filter";
    }
    return std::string(each.symbol) + ' ' + value + '\n';
}

Reply show(const Context& context) {
    const Settings settings = context.settings.load();
    Reply reply;
    for (const Control& each : catalogue::stereo.controls) {
        reply.text += shown(each, settings);
    }
    return reply;
}

Reply load_preset(const Context& context) {
    const Settings preset = context.presets.load(context.argument);
    check_channels(ControlId::placement, preset[ControlId::placement], context.settings.channels());
    context.settings.store(preset);
    return {"loaded " + in_quotes(context.argument) + '\n'};
}

Reply list_presets(const Context& context) {
    Reply reply;
    for (const std::string& name : context.presets.names()) {
        reply.text += escaped(name) + '\n';
    }
    return reply;
}

Reply save_preset(const Context& context) {
    const std::string place = context.presets.save(context.argument, context.settings.load());
    return {"saved " + in_quotes(context.argument) + " in " + place + '\n'};
}

Reply quit(const Context& /*context*/) {
    return {{}, true};
}

Reply help(const Context& context);

constexpr auto commands = std::to_array<Command>({
    {"show", false, "Print every control", show},
    {"preset", true, "Load a preset, by its name or its path", load_preset},
    {"presets", false, "List the presets", list_presets},
    {"save", true, "Save the settings as a preset, for the plugins too", save_preset},
    {"help", false, "Print this", help},
    {"quit", false, "End the client", quit},
});

Reply help(const Context& /*context*/) {
    constexpr std::size_t column = 18;
    Reply reply;
    for (const Parameter& each : parameters()) {
        reply.text += padded(std::string(each.name) + " VALUE", column) + each.help + '\n';
    }
    for (const Command& each : commands) {
        reply.text += padded(std::string(each.word) + (each.takes_name ? " NAME" : ""), column) +
                      std::string(each.help) + '\n';
    }
    return reply;
}

/// A # inside a word is a sharp ("C#4"), and one that starts a word may be in a name ("Take #2").
std::string_view without_comment(std::string_view text, bool is_name) {
    const auto is_gap = [&](std::size_t at) {
        return at >= text.size() || trimmed(text.substr(at, 1)).empty();
    };
    for (std::size_t at = 0; at < text.size(); ++at) {
        if (text[at] == '#' && (at == 0 || is_gap(at - 1)) && (!is_name || is_gap(at + 1))) {
            return trimmed(text.substr(0, at));
        }
    }
    return text;
}

Reply run_named(const Command& command, Context context) {
    context.argument = without_comment(context.argument, command.takes_name);
    if (command.takes_name == context.argument.empty()) {
        throw BadValue(std::string(command.word) +
                       (command.takes_name ? " needs a name after it" : " takes nothing after it"));
    }
    return command.run(context);
}

/// With no value, only shows it.
Reply set_parameter(const Parameter& parameter, const Context& context) {
    std::string_view value = without_comment(context.argument, false);
    if (!value.empty()) {
        value.remove_prefix(value.starts_with('=') || value.starts_with(':') ? 1 : 0);
        context.settings.set(parameter.id, parameter.parse(value, context.settings.channels()));
    }
    return {shown(control(parameter.id), context.settings.load())};
}

std::size_t first_word_length(std::string_view line) {
    const std::size_t end = std::min(line.find_first_of(" \t=:"), line.find("\u00A0"));
    return end == 0 ? line.size() : std::min(end, line.size());
}

} // namespace

Reply run_command(std::string_view line, SharedSettings& settings, PresetStore& presets) {
    line = trimmed(line);
    if (line.empty() || line.starts_with('#')) {
        return {};
    }
    const std::string_view word = line.substr(0, first_word_length(line));
    const Context context{trimmed(line.substr(word.size())), settings, presets};
    if (const Parameter* parameter = find_parameter(word)) {
        return set_parameter(*parameter, context);
    }
    std::string known;
    for (const Command& command : commands) {
        if (command.word == plain(word)) {
            return run_named(command, context);
        }
        known += std::string(command.word) + ", ";
    }
    throw BadValue(in_quotes(word) + " is not a command; use " + known +
                   "or a control: " + parameter_names());
}

} // namespace maxflat
