#include "standalone/control/advice.hpp"

#include "core/controls/bands.hpp"
#include "core/controls/relevance.hpp"
#include "core/curves.hpp"
#include "text/spelling.hpp"
#include "text/values.hpp"

#include <algorithm>

namespace maxflat {
namespace {

using Reason = std::optional<std::string>;

/// "type lowshelf or tilt": the values of a choice under which `id` takes part. Empty for none.
std::string choices_for(ControlId id, const Control& choice, Settings settings) {
    std::vector<std::string_view> symbols;
    for (std::size_t value = 0; value < choice.choices.size(); ++value) {
        if (is_relevant(id, settings.set(choice.id, static_cast<double>(value)))) {
            symbols.push_back(choice.choices[value].symbol);
        }
    }
    return symbols.empty() ? "" : std::string(choice.symbol) + ' ' + one_of(symbols);
}

Reason reason_in_design(ControlId id, const Settings& settings) {
    if (is_relevant(id, settings)) {
        return std::nullopt;
    }
    Settings steeper = settings;
    for (int order = settings.order() + 1; order <= max_order; ++order) {
        if (is_relevant(id, steeper.set(ControlId::order, order))) {
            return "at order " + std::to_string(settings.order()) + "; it needs order " +
                   std::to_string(order) + " or more";
        }
    }
    for (const Control& choice : ControlSet{ControlId::type, ControlId::family}) {
        if (const std::string needed = choices_for(id, choice, steeper); !needed.empty()) {
            const std::string remedy = id == ControlId::resonance
                                           ? "width sets a band's Q, as in width Q2"
                                           : "it needs " + needed;
            return "on " + std::string(choice.symbol) + ' ' +
                   format_value(choice, settings[choice.id]) + "; " + remedy;
        }
    }
    return "on this filter";
}

Reason reason_in_modulation(ControlId id, const Settings& settings) {
    const bool is_lfo = control(id).group == Group::lfo || id == ControlId::lfo_restart;
    const Control& depth = control(is_lfo ? ControlId::lfo_depth : ControlId::envelope_depth);
    if (id == depth.id || id == ControlId::key_tracking) {
        return std::nullopt;
    }
    if (settings[depth.id] == 0) {
        return "while " + std::string(depth.symbol) + " is 0";
    }
    if (is_relevant(id, settings)) {
        return std::nullopt;
    }
    if (id == ControlId::lfo_rate) {
        return "on a synced LFO; it needs lfo_sync off";
    }
    return id == ControlId::lfo_spread ? "on one part of the signal; it needs placement both"
                                       : "on notes; it needs envelope_source input or sidechain";
}

Reason reason_in_setup(ControlId id, const Settings& settings, const ClientSetup& setup) {
    if (!setup.controls().has(id)) {
        return setup.is_linear() ? "with --linear" : "without --linear";
    }
    if (!setup.has(id) && settings[id] != control(id).default_value) {
        return "unless there are two channels";
    }
    if (control(id).group == Group::envelope && !setup.has_sidechain &&
        settings.envelope_source() == EnvelopeSource::sidechain) {
        return "while the envelope's source is a side-chain that is missing; start with "
               "--sidechain";
    }
    return std::nullopt;
}

Reason reason_in_settings(ControlId id, const Settings& settings) {
    return modulation_controls.has(id) ? reason_in_modulation(id, settings)
                                       : reason_in_design(id, settings);
}

Reason resolution_advice(const Settings& settings, const ClientSetup& setup, double rate_hz) {
    if (!setup.is_linear() || rate_hz < min_rate_hz || rate_hz > max_rate_hz) {
        return std::nullopt;
    }
    const Control& resolution = control(ControlId::resolution);
    const std::optional<int> needed = needed_resolution(setup.kind, settings, rate_hz);
    if (needed == static_cast<int>(settings[resolution.id])) {
        return std::nullopt;
    }
    return "resolution " + format_value(resolution, settings[resolution.id]) +
           (setup.is_crossover()
                ? " is too short for these splits, so bass leaks into the upper bands"
                : " is too short for this filter") +
           (needed ? "; use resolution " + format_value(resolution, static_cast<float>(*needed))
                   : "; none is long enough, so use a gentler slope or a higher frequency");
}

} // namespace

std::optional<std::string> no_effect_advice(const Parameter& parameter, const Settings& settings,
                                            const ClientSetup& setup) {
    const ControlId id = (*parameter.targets(setup).begin()).id;
    Reason reason = reason_in_setup(id, settings, setup);
    if (!reason) {
        reason = reason_in_settings(id, settings);
    }
    return reason ? Reason(std::string(parameter.name) + " has no effect " + *reason) : reason;
}

std::optional<std::string> preset_advice(const Settings& settings, const ClientSetup& setup) {
    const Control& depth = control(ControlId::envelope_depth);
    return settings[depth.id] != 0
               ? no_effect_advice(*find_parameter(depth.symbol), settings, setup)
               : std::nullopt;
}

std::vector<std::string> response_advice(const Settings& settings, const ClientSetup& setup,
                                         double rate_hz) {
    std::vector<std::string> lines;
    for (std::size_t split = 1; split + 1 < setup.bands; ++split) {
        const Control& lower = control(split_controls[split - 1].frequency);
        const Control& upper = control(split_controls[split].frequency);
        if (settings[upper.id] < settings[lower.id]) {
            lines.push_back(std::string(upper.symbol) + " is below " + std::string(lower.symbol) +
                            ", so band " + std::to_string(split + 1) +
                            " carries little; splits are never sorted");
        }
    }
    if (const Reason line = resolution_advice(settings, setup, rate_hz)) {
        lines.push_back(*line);
    }
    return lines;
}

std::vector<std::string> LiveAdvice::update(const Settings& settings, double rate_hz) {
    const State now{settings, rate_hz};
    if (std::exchange(last_seen_, now) != now || std::exchange(last_checked_, now) == now) {
        return {};
    }
    std::vector<std::string> lines = response_advice(settings, setup_, rate_hz);
    const std::vector<std::string> before = std::exchange(given_, lines);
    std::erase_if(lines,
                  [&](const std::string& line) { return std::ranges::count(before, line) > 0; });
    return lines;
}

} // namespace maxflat
