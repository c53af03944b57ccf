#include "standalone/flags/options.hpp"

#include "core/filter.hpp"
#include "standalone/control/parameters.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

namespace maxflat {
namespace {

constexpr std::size_t help_column = 26;
constexpr std::size_t help_width = 80;

/// CLI11 indents a description's further lines, but does not break them.
std::string wrapped(std::string text) {
    constexpr std::size_t width = help_width - help_column;
    for (std::size_t start = 0; text.size() - start > width;) {
        start = text.rfind(' ', start + width);
        text.at(start++) = '\n';
    }
    return text;
}

[[noreturn]] void refuse_valueless(const std::string& flag) {
    throw BadValue(flag + " needs a value; see maxflat --help");
}

/// Declares the flags to CLI11, which splits the line; values are read here, as people type them.
class Parser {
public:
    Parser() {
        app_.option_defaults()->ignore_case();
        app_.get_formatter()->column_width(help_column);
        app_.set_version_flag("-V,--version", "maxflat " MAXFLAT_VERSION, "Print the version");
        app_.set_help_flag("-h,--help", "Print this help");
        app_.allow_extras()->require_subcommand(0, 1);
        app_.footer("Values read as you would say them: 1k5, 80Hz, A4, \"-3 dB\", hp, lr, on.\n"
                    "While it runs, type help. The rest is in: man maxflat");
        add_controls(app_);
        add_jack_flags();
        add_remote_flags();
        add_response(add_table("response", "Print the response as CSV", Task::response));
        add_table("coefficients", "Print the biquads as CSV, in SciPy's sos layout",
                  Task::coefficients);
    }

    Options parse(int count, const char* const* arguments) {
        try {
            app_.parse(count, arguments);
            refuse_extras();
            read_values();
        } catch (const CLI::CallForVersion& version) {
            print(version.what() + std::string("\n"));
        } catch (const CLI::Success&) {
            print(app_.help());
        } catch (const CLI::ArgumentMismatch& error) {
            const std::string_view message = error.what(); // It starts with the flag.
            refuse_valueless(escaped(message.substr(0, message.find_first_of(": "))));
        } catch (const CLI::ParseError& error) {
            throw BadValue(escaped(error.what()) + "; see maxflat --help");
        }
        return options_;
    }

private:
    /// A flag with one value, kept as text. Of several, the last counts.
    CLI::Option* add(CLI::App& app, const std::string& name, const std::string& value,
                     const std::string& help) {
        const auto keep = [this, name](const std::string& text) {
            if (text.starts_with("--")) {
                refuse_valueless("--" + name); // CLI11 has taken the next flag as the value.
            }
            texts_[name] = text;
        };
        return app.add_option_function<std::string>("--" + name, keep, wrapped(help))
            ->take_last()
            ->option_text(value);
    }

    static CLI::Option* add_list(CLI::App& app, const std::string& name, const std::string& value,
                                 const std::string& help, std::vector<std::string>& list) {
        return app.add_option("--" + name, list, wrapped(help))->option_text(value + "...");
    }

    void add_controls(CLI::App& app) {
        add(app, "preset", "NAME", "Start from an LV2 preset, by its name or its path")
            ->group("Filter");
        for (const Parameter& each : parameters()) {
            CLI::Option* flag = add(app, std::string(each.name), "VALUE", each.help);
            flag->group("Filter");
            if (control(each.id).scale == Scale::toggle) {
                flag->expected(0, 1)->default_str("on")->option_text("[on|off]");
            }
        }
    }

    void add_jack_flags() {
        app_.add_flag_callback(
            "--list-presets", [this] { options_.task = Task::list_presets; }, "List the presets");
        app_.add_flag_callback(
            "--gui", [this] { options_.gui = true; },
            "Open the editor; closing it ends the client");
        JackOptions& jack = options_.jack;
        app_.option_defaults()->group("JACK");
        add(app_, "channels", "N", "1 to " + std::to_string(max_channels) + " (default 2)");
        add(app_, "name", "NAME", "The client's name (default " + jack.name + ")");
        add(app_, "server", "NAME", "A server other than the default one");
        add_list(app_, "connect-in", "PORT",
                 "Connect the inputs from these ports or patterns, also when they appear later",
                 jack.connect_in);
        add_list(app_, "connect-out", "PORT", "The same for the outputs", jack.connect_out);
        add_list(app_, "connect-midi", "PORT", "The same for midi_in", jack.connect_midi);
        app_.add_flag_callback(
            "--no-reconnect", [&jack] { jack.reconnect = false; },
            "Exit when the server goes, instead of waiting for it");
    }

    void add_remote_flags() {
        app_.option_defaults()->group("MIDI and OSC");
        add_list(app_, "cc", "NUMBER=SYMBOL",
                 "Give a control a MIDI controller, or free one with none (default 74=frequency "
                 "71=resonance)",
                 assignments_);
        add(app_, "midi-channel", "N", "1 to 16 (default all)");
        CLI::Option* osc = add(app_, "osc", "PORT", "Take OSC on this UDP port; 0 picks one");
        add(app_, "osc-bind", "ADDRESS", "Listen there instead of on loopback")->needs(osc);
        app_.option_defaults()->group("Options");
    }

    CLI::App& add_table(const std::string& name, const std::string& help, Task task) {
        CLI::App& table = *app_.add_subcommand(name, help);
        table.group("Without a server")->callback([this, task] { options_.task = task; });
        add(table, "rate", "HZ", "The sample rate (default 48 kHz)");
        add_controls(table);
        return table;
    }

    void add_response(CLI::App& table) {
        CLI::Option* at = add_list(table, "at", "HZ", "Only at these frequencies", frequencies_);
        add(table, "from", "HZ", "The lowest frequency (default 10 Hz)")->excludes(at);
        add(table, "to", "HZ", "The highest (default 0.499 of the rate)")->excludes(at);
        add(table, "points", "N", "How many, on a log scale (default 400)")->excludes(at);
    }

    void print(const std::string& text) {
        options_.task = Task::print_text;
        options_.text = text;
    }

    void refuse_extras() const {
        if (const std::vector<std::string> extras = app_.remaining(true); !extras.empty()) {
            const bool is_flag = extras.front().starts_with('-');
            throw BadValue(in_quotes(extras.front()) +
                           (is_flag ? " is not a flag here; see maxflat --help"
                                    : " belongs to no flag; quote a value that has a space in it, "
                                      "or see maxflat --help"));
        }
    }

    [[nodiscard]] std::optional<std::string> text_of(std::string_view name) const {
        const auto found = texts_.find(name);
        return found != texts_.end() ? std::optional(found->second) : std::nullopt;
    }

    [[nodiscard]] int count_of(std::string_view name, int usual, int least, int most) const {
        const auto text = text_of(name);
        return text ? parse_count(name, *text, least, most) : usual;
    }

    [[nodiscard]] double hertz_of(std::string_view name, double usual, double least,
                                  double most) const {
        const auto text = text_of(name);
        return text ? parse_hertz(name, *text, least, most) : usual;
    }

    void read_values() {
        options_.channels = count_of("channels", 2, 1, max_channels);
        options_.jack.name = text_of("name").value_or(options_.jack.name);
        options_.jack.server = text_of("server").value_or("");
        options_.rate_hz = hertz_of("rate", options_.rate_hz, min_rate_hz, max_rate_hz);
        read_controls();
        read_remote();
        read_frequencies();
    }

    void read_controls() {
        options_.preset = text_of("preset");
        for (const Parameter& each : parameters()) {
            const auto text = text_of(each.name);
            const std::string symbol(control(each.id).symbol);
            if (text && each.name != symbol && text_of(symbol)) {
                throw BadValue("--" + std::string(each.name) + " and --" + symbol +
                               " set the same control; give one of them");
            }
            if (text) {
                options_.changes.push_back({each.id, each.parse(*text, options_.channels)});
            }
        }
    }

    void read_remote() {
        for (const std::string& assignment : assignments_) {
            options_.midi.assign(assignment, options_.channels);
        }
        options_.midi.listen_to(text_of("midi-channel").value_or("all"));
        if (text_of("osc")) {
            options_.osc = {static_cast<std::uint16_t>(count_of("osc", 0, 0, UINT16_MAX)),
                            text_of("osc-bind").value_or("")};
        }
    }

    void read_frequencies() {
        const double nyquist_hz = options_.rate_hz / 2;
        for (const std::string& text : frequencies_) {
            options_.frequencies_hz.push_back(parse_hertz("at", text, 0, nyquist_hz));
        }
        const double to = hertz_of("to", 0.499 * options_.rate_hz, 0.01, nyquist_hz);
        const double from = hertz_of("from", std::min(10.0, to / 10), 0.001, to);
        const int points = frequencies_.empty() ? count_of("points", 400, 2, 1'000'000) : 0;
        for (int i = 0; i < points; ++i) {
            options_.frequencies_hz.push_back(from * std::pow(to / from, i / (points - 1.0)));
        }
    }

    CLI::App app_{"A resonant Butterworth filter and its classical relatives, as a JACK client.",
                  "maxflat"};
    Options options_;
    std::map<std::string, std::string, std::less<>> texts_;
    std::vector<std::string> assignments_;
    std::vector<std::string> frequencies_;
};

} // namespace

Settings Options::settings(const PresetStore& presets) const {
    Settings result = preset ? presets.load(*preset) : Settings();
    for (const Change& change : changes) {
        result.set(change.id, change.value);
    }
    check_channels(ControlId::placement, result[ControlId::placement], channels);
    return result;
}

Options parse_options(int count, const char* const* arguments) {
    return Parser().parse(count, arguments);
}

} // namespace maxflat
