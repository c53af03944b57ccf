#include "standalone/flags/options.hpp"

#include "core/controls/bands.hpp"
#include "core/controls/limits.hpp"
#include "standalone/control/advice.hpp"
#include "standalone/flags/help.hpp"
#include "standalone/flags/words.hpp"
#include "standalone/presets/library.hpp"
#include "standalone/system/report.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace maxflat {
namespace {

int count_of(const Words& words, std::string_view flag, int usual, int least, int most) {
    const auto text = words.text_of(flag);
    return text ? parse_count(flag, *text, least, most) : usual;
}

double hertz_of(const Words& words, std::string_view flag, double usual, double least,
                double most) {
    const auto text = words.text_of(flag);
    return text ? parse_hertz(flag, *text, least, most) : usual;
}

ClientSetup read_setup(const Words& words) {
    ClientSetup setup;
    setup.channels = count_of(words, "channels", 2, 1, max_channels);
    setup.kind = words.has("linear") ? FilterKind::linear_phase : FilterKind::recursive;
    const std::size_t splits = words.list_of("split").size();
    if (splits > max_splits) {
        throw BadValue("--split has " + std::to_string(splits) + " frequencies; give 1 to " +
                       std::to_string(max_splits));
    }
    if (splits > 0) {
        setup.bands = splits + 1;
    } else if (const auto preset = words.text_of("preset")) {
        setup.bands = PresetLibrary(setup).bands_of(*preset);
    }
    if (setup.bands > 0) {
        setup.kind = setup.is_linear() ? FilterKind::linear_crossover : FilterKind::crossover;
    }
    for (const char* flag : {"sidechain", "connect-sidechain"}) {
        if (words.has(flag) || words.text_of(flag)) {
            setup.check_modulation(flag);
            setup.has_sidechain = true;
        }
    }
    return setup;
}

/// "80,2500" is a valid 80.25 Hz, but more likely a list, and a wrong split can cost a tweeter.
void refuse_comma_list(const std::string& text) {
    const std::size_t comma = text.find(',');
    const auto digits_in = [](std::string_view part) {
        return std::min(part.find_first_not_of("0123456789"), part.size());
    };
    if (comma != std::string::npos && digits_in(text) == comma && comma >= 2 &&
        digits_in(text.substr(comma + 1)) >= 3) {
        throw BadValue(
            "split: " + in_quotes(text) +
            " is ambiguous; put spaces between frequencies, and a point before decimals");
    }
}

/// In the order of the table, so that --slope2 goes over --slope.
std::vector<Options::Value> read_values(const Words& words, const ClientSetup& setup) {
    std::vector<Options::Value> values;
    std::map<ControlId, std::string> flags;
    const auto add = [&](const std::string& flag, const Parameter& parameter,
                         const std::string& text) {
        if (const auto [other, is_first] = flags.emplace(parameter.id, flag); !is_first) {
            throw BadValue("--" + flag + " and --" + other->second +
                           " set the same control; give one of them");
        }
        values.push_back({&parameter, parameter.parse(text, setup)});
    };
    const std::vector<std::string> splits = words.list_of("split");
    for (std::size_t i = 0; i < splits.size(); ++i) {
        refuse_comma_list(splits[i]);
        add("split", *find_parameter(control(split_controls.at(i).frequency).symbol), splits[i]);
    }
    for (const Parameter& each : parameters()) {
        if (const auto text = words.text_of(flag_name(each.name))) {
            add(flag_name(each.name), each, *text);
        }
    }
    return values;
}

std::vector<std::size_t> read_buses(const Words& words, const ClientSetup& setup) {
    const auto text = words.text_of("band");
    if (!text) {
        return {0};
    }
    setup.check_band("band", 1);
    if (plain(*text) != "all" || words.usage->task != Task::render) {
        return {
            static_cast<std::size_t>(parse_count("band", *text, 1, static_cast<int>(setup.bands)))};
    }
    std::vector<std::size_t> all(setup.bands);
    std::iota(all.begin(), all.end(), 1);
    return all;
}

double read_tempo(const Words& words, const ClientSetup& setup) {
    const auto text = words.text_of("tempo");
    const double bpm = text ? parse_tempo(*text) : default_tempo_bpm;
    if (bpm != default_tempo_bpm || (text && setup.is_crossover())) {
        setup.check_modulation("tempo");
    }
    return bpm;
}

JackOptions read_jack(const Words& words, const ClientSetup& setup) {
    decltype(JackOptions::connect_out) connect_out;
    for (std::size_t bus = 0; bus < connect_out.size(); ++bus) {
        connect_out[bus] = words.list_of(connect_flag(bus));
        if (bus > 0 && !connect_out[bus].empty()) {
            setup.check_band(connect_flag(bus), bus);
        }
    }
    return {.name = words.text_of("name").value_or(JackOptions().name),
            .server = words.text_of("server").value_or(""),
            .connect_in = words.list_of("connect-in"),
            .connect_out = connect_out,
            .connect_midi = words.list_of("connect-midi"),
            .connect_sidechain = words.list_of("connect-sidechain"),
            .reconnect = !words.has("no-reconnect")};
}

MidiMap read_midi(const Words& words, const ClientSetup& setup) {
    using enum MidiMap::Source;
    MidiMap map(setup);
    for (const MidiMap::Source source : {cc, cc14, nrpn}) {
        for (const std::string& text : words.list_of(flag_of(source))) {
            map.assign(source, text, setup);
        }
    }
    for (const std::string& text : words.list_of("program")) {
        map.assign_program(text);
    }
    map.listen_to(words.text_of("midi-channel").value_or("all"));
    if (words.has("soft-takeover")) {
        map.use_soft_takeover();
    }
    return map;
}

std::optional<OscOptions> read_osc(const Words& words) {
    const auto address = words.text_of("osc-bind");
    if (words.text_of("osc")) {
        return OscOptions{static_cast<std::uint16_t>(count_of(words, "osc", 0, 0, UINT16_MAX)),
                          address.value_or("")};
    }
    if (address) {
        throw BadValue("--osc-bind requires --osc; see maxflat --help");
    }
    return std::nullopt;
}

/// In bits a second, from "320", "320k", "320 kbit/s" or "320000".
int read_bit_rate(const Words& words) {
    constexpr int least_kbits = 6;
    constexpr int most_kbits = 5000;
    std::string text = plain(words.text_of("bitrate").value_or(""));
    for (const std::string_view unit : {"k", "kb", "kbps", "kb/s", "kbit", "kbit/s", "kbits/s"}) {
        text.resize(text.size() - (text.ends_with(unit) ? unit.size() : 0));
    }
    const bool is_in_bits = text.ends_with("000") && (text.size() > 4 || text[0] > '5');
    text.resize(text.size() - (is_in_bits ? 3 : 0));
    return words.text_of("bitrate")
               ? 1000 * parse_count("bitrate (kbit/s)", text, least_kbits, most_kbits)
               : 0;
}

std::vector<std::string> find_overridden_flags(const Words& words) {
    std::vector<std::string> lines;
    for (const auto& [flag, texts] : words.values) {
        if (flag != "split" && std::ranges::count(texts, texts.back()) != std::ssize(texts)) {
            lines.push_back("--" + flag + " is given more than once; only the last counts, " +
                            in_quotes(texts.back()));
        }
    }
    return lines;
}

RenderOptions read_render(const Words& words) {
    constexpr int most_jobs = 1024;
    return {.files = words.files,
            .output_dir = words.text_of("output-dir").value_or(""),
            .format = words.text_of("format").value_or(""),
            .extension = words.text_of("extension").value_or(""),
            .sidechain = words.text_of("sidechain").value_or(""),
            .force = words.has("force"),
            .salvage = words.has("salvage"),
            .tail = words.has("tail"),
            .dither = !words.has("no-dither"),
            .bit_rate = read_bit_rate(words),
            .jobs = count_of(words, "jobs", 0, 1, most_jobs)};
}

std::vector<double> read_frequencies(const Words& words, double rate_hz) {
    std::vector<double> frequencies_hz;
    for (const std::string& text : words.list_of("at")) {
        frequencies_hz.push_back(parse_hertz("at", text, 0, rate_hz / 2));
    }
    for (const std::string flag : {"from", "to", "points"}) {
        if (!frequencies_hz.empty() && words.text_of(flag)) {
            throw BadValue("--at excludes --" + flag + "; see maxflat response --help");
        }
    }
    const double to = hertz_of(words, "to", 0.499 * rate_hz, 0.01, rate_hz / 2);
    const double from = hertz_of(words, "from", std::min(10.0, to / 10), 0.001, to);
    const int points = frequencies_hz.empty() ? count_of(words, "points", 400, 2, 1'000'000) : 0;
    for (int i = 0; i < points; ++i) {
        frequencies_hz.push_back(from * std::pow(to / from, i / (points - 1.0)));
    }
    return frequencies_hz;
}

void report_what_has_no_effect(const Options& options, const Settings& settings) {
    std::vector<std::optional<std::string>> advice;
    advice.reserve(options.values.size() + 1);
    for (const Options::Value& each : options.values) {
        advice.push_back(no_effect_advice(*each.parameter, settings, options.setup));
    }
    if (const auto more = preset_advice(settings, options.setup);
        std::find(advice.begin(), advice.end(), more) == advice.end()) {
        advice.push_back(more);
    }
    // Live, all this can be heard and put right. In a file it would go unnoticed.
    if (options.task == Task::render) {
        advice.insert(advice.end(), options.overridden_flags.begin(),
                      options.overridden_flags.end());
        const auto sets_filter = [](const Options::Value& each) {
            return control(each.parameter->id).group == Group::filter;
        };
        if (!options.preset && !options.setup.is_crossover() && settings.enabled() &&
            std::ranges::none_of(options.values, sets_filter)) {
            advice.emplace_back("no filter is named, so it is a low-pass at 1 kHz; choose one with "
                                "--type and --frequency, or --preset");
        }
        if (!options.render.sidechain.empty() && settings[ControlId::envelope_depth] == 0) {
            advice.emplace_back("sidechain has no effect while envelope_depth is 0");
        }
        if (options.tempo_bpm != default_tempo_bpm &&
            (settings[ControlId::lfo_depth] == 0 || settings[ControlId::lfo_sync] == 0)) {
            advice.emplace_back("tempo has no effect without lfo_depth and lfo_sync");
        }
    }
    for (const std::optional<std::string>& each : advice) {
        if (each) {
            report(*each);
        }
    }
}

Task task_of(const Words& words) {
    if (words.wants_help || words.wants_version) {
        return Task::print_text;
    }
    const bool lists = words.usage->task == Task::client && words.has("list-presets");
    return lists ? Task::list_presets : words.usage->task;
}

} // namespace

Task task_of(const std::vector<std::string>& arguments) {
    return task_of(split_words(arguments));
}

Settings Options::settings(const PresetStore& presets) const {
    Settings result = setup.initial_settings();
    if (preset) {
        const Preset found = presets.find(*preset);
        std::for_each(found.remarks.begin(), found.remarks.end(), report);
        result = found.applied_to(result);
    }
    if (follows_sidechain && result.envelope_source() == EnvelopeSource::input) {
        result.set(EnvelopeSource::sidechain);
    }
    for (const auto& [parameter, value] : values) {
        for (const Control& each : parameter->targets(setup)) {
            result.set(each.id, value);
        }
    }
    setup.check(result);
    report_what_has_no_effect(*this, result);
    return result;
}

Options parse_options(const std::vector<std::string>& arguments) {
    const Words words = split_words(arguments);
    Options options;
    options.task = task_of(words);
    if (options.task == Task::print_text) {
        options.text = words.wants_help ? help_for(*words.usage) : "maxflat " MAXFLAT_VERSION "\n";
        return options;
    }
    options.setup = read_setup(words);
    options.preset = words.text_of("preset");
    options.values = read_values(words, options.setup);
    options.buses = read_buses(words, options.setup);
    options.follows_sidechain = options.setup.has_sidechain;
    options.tempo_bpm = read_tempo(words, options.setup);
    options.jack = read_jack(words, options.setup);
    options.midi = read_midi(words, options.setup);
    options.osc = read_osc(words);
    options.gui = words.has("gui");
    options.render = read_render(words);
    options.overridden_flags = find_overridden_flags(words);
    options.rate_hz = hertz_of(words, "rate", options.rate_hz, min_rate_hz, max_rate_hz);
    options.frequencies_hz = read_frequencies(words, options.rate_hz);
    return options;
}

} // namespace maxflat
