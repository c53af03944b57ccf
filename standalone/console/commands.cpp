#include "standalone/console/commands.hpp"

#include "standalone/control/advice.hpp"
#include "text/numbers.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat {
namespace {

struct Context {
    std::string_view argument;
    SharedSettings& settings;
    PresetStore& presets;
    /// Whether the argument was led by --force.
    bool is_forced = false;
};

struct Command {
    std::string_view word;
    /// As the help shows it.
    std::string_view argument;
    std::string_view help;
    Reply (*run)(const Context&);
};

std::string padded(std::string_view text, std::size_t width) {
    return std::string(text) + std::string(width - std::min(text.size(), width - 1), ' ');
}

std::string_view without_sign(std::string_view value) {
    return value.substr(value.starts_with('=') || value.starts_with(':') ? 1 : 0);
}

/// A line that would set the control as it is now.
std::string as_command(const Control& each, const Settings& settings, const ClientSetup& setup) {
    std::string value = format_value(each, settings[each.id]);
    if (each.is_order()) {
        value = format_number(settings[each.id], 0) + "  # " + value;
    } else if (no_effect_advice(*find_parameter(each.symbol), settings, setup)) {
        value += "  # not used by this filter";
    }
    return std::string(each.symbol) + ' ' + value + '\n';
}

std::string tempo_as_command(const SharedSettings& settings) {
    return "tempo " + format_number(settings.tempo_bpm(), 4) + '\n';
}

Reply show(const Context& context) {
    const Settings settings = context.settings.load();
    const ClientSetup& setup = context.settings.setup();
    Reply reply;
    for (const Control& each : setup.controls()) {
        reply.text += as_command(each, settings, setup);
    }
    reply.text += setup.has_modulation() ? tempo_as_command(context.settings) : "";
    return reply;
}

Reply set_tempo(const Context& context) {
    context.settings.setup().check_modulation("tempo");
    if (!context.argument.empty()) {
        context.settings.set_tempo(parse_tempo(without_sign(context.argument)));
    }
    return {tempo_as_command(context.settings)};
}

Reply load_preset(const Context& context) {
    const Preset preset = context.presets.find(context.argument);
    const Settings settings = preset.applied_to(context.settings.load());
    context.settings.setup().check(settings);
    context.settings.store(settings);
    context.presets.set_last_used(preset);
    Reply reply{"loaded " + in_quotes(context.argument) + '\n', preset.remarks};
    if (const auto advice = preset_advice(settings, context.settings.setup())) {
        reply.remarks.push_back(*advice);
    }
    return reply;
}

Reply list_presets(const Context& context) {
    Reply reply;
    for (const std::string& name : context.presets.names()) {
        reply.text += escaped(name) + '\n';
    }
    return reply;
}

Reply save_preset(const Context& context) {
    if (const auto other = context.presets.hidden_by(context.argument);
        other && !context.is_forced) {
        throw BadValue("save: that would take the place of the preset " + in_quotes(*other) +
                       "; choose another name, or use save --force NAME");
    }
    const Settings settings = context.settings.load();
    const std::string place = context.presets.save(context.argument, settings);
    context.presets.set_last_used({std::string(context.argument), settings, {}});
    return {"saved " + in_quotes(context.argument) + " in " + place + '\n'};
}

Reply quit(const Context& /*context*/) {
    return {.text = {}, .quit = true};
}

Reply help(const Context& context);

constexpr auto commands = std::to_array<Command>({
    {"show", "", "Print every control", show},
    {"preset", "NAME", "Load a preset, by its name or its path", load_preset},
    {"presets", "", "List the presets", list_presets},
    {"save", "[--force] NAME", "Save the settings as a preset, for the plugins too", save_preset},
    {"tempo", "[BPM]", "The tempo while JACK has no timebase master", set_tempo},
    {"help", "", "Print this", help},
    {"quit", "", "End the client", quit},
});

Reply help(const Context& context) {
    Reply reply;
    const auto add = [&](std::string_view word, std::string_view argument, std::string_view text) {
        constexpr std::size_t column = 28;
        reply.text += padded(std::string(word) + ' ' + std::string(argument), column);
        reply.text += std::string(text) + '\n';
    };
    for (const Parameter& each : parameters()) {
        if (context.settings.setup().controls().has(each.id)) {
            add(each.name, "VALUE", each.help);
        }
    }
    for (const Command& each : commands) {
        add(each.word, each.argument, each.help);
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

/// The rest of the line, or what is between its quotes if it is one quotation.
std::string_view name_in(std::string_view text) {
    constexpr auto quotes = std::to_array<std::pair<std::string_view, std::string_view>>(
        {{"\"", "\""}, {"'", "'"}, {"\u201C", "\u201D"}, {"\u2018", "\u2019"}});
    for (const auto& [opening, closing] : quotes) {
        const std::size_t end = text.find(closing, opening.size());
        if (text.starts_with(opening) && end != std::string_view::npos &&
            without_comment(text.substr(end + closing.size()), false).empty()) {
            return trimmed(text.substr(opening.size(), end - opening.size()));
        }
    }
    return without_comment(text, true);
}

std::size_t first_word_length(std::string_view line) {
    const std::size_t end = std::min(line.find_first_of(" \t=:"), line.find("\u00A0"));
    return end == 0 ? line.size() : std::min(end, line.size());
}

Reply run_named(const Command& command, Context context) {
    const std::string_view word = context.argument.substr(0, first_word_length(context.argument));
    if (command.argument.starts_with("[--force]") && plain(word) == "--force") {
        context.is_forced = true;
        context.argument = trimmed(context.argument.substr(word.size()));
    }
    const bool takes_name = command.argument.ends_with("NAME");
    context.argument =
        takes_name ? name_in(context.argument) : without_comment(context.argument, false);
    if (takes_name && context.argument.empty()) {
        throw BadValue(std::string(command.word) + " needs a name after it");
    }
    if (command.argument.empty() && !context.argument.empty()) {
        throw BadValue(std::string(command.word) + " takes nothing after it");
    }
    return command.run(context);
}

/// With no value, only shows it.
Reply set_parameter(const Parameter& parameter, const Context& context) {
    const ClientSetup& setup = context.settings.setup();
    const ControlSet targets = parameter.targets(setup);
    Settings settings = context.settings.load();
    Reply reply;
    if (const std::string_view text = without_comment(context.argument, false); !text.empty()) {
        const float value = parameter.parse(without_sign(text), setup);
        for (const Control& each : targets) {
            settings.set(each.id, value);
        }
        context.settings.store(settings, targets);
        // What `show` printed can be typed again without a remark for each unused default.
        const auto advice = no_effect_advice(parameter, settings, setup);
        if (advice && value != control(parameter.id).default_value) {
            reply.remarks.push_back(*advice);
        }
    }
    for (const Control& each : targets) {
        reply.text += as_command(each, settings, setup);
    }
    return reply;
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
                   "or a control: " + parameter_names(settings.setup()));
}

} // namespace maxflat
