#include "standalone/control/setup.hpp"

#include "catalogue/plugins.hpp"
#include "core/controls/bands.hpp"
#include "text/values.hpp"

namespace maxflat {
namespace {

/// The controls of the bands from this one up, counting from 0, and of the split below each.
ControlSet controls_from_band(std::size_t first) noexcept {
    ControlSet set;
    for (std::size_t band = first; band < max_bands; ++band) {
        const auto [level, delay, invert, mute, solo] = band_controls[band];
        const auto [frequency, order] = split_controls[band - 1];
        set = set | ControlSet{level, delay, invert, mute, solo, frequency, order};
    }
    return set;
}

/// "; use invert1 and so on", where a crossover has something in place of a filter's control.
std::string counterpart_of(std::string_view name, ControlId id) {
    if (id == ControlId::frequency) {
        return "; use split1 and so on";
    }
    if (find_control(std::string(control(id).symbol) + '1') == nullptr) {
        return "";
    }
    return (id == ControlId::level ? "; use volume, or " : "; use ") + std::string(name) +
           "1 and so on";
}

} // namespace

Settings ClientSetup::initial_settings() const noexcept {
    return is_crossover() ? Settings().set(ControlId::bands, static_cast<double>(bands))
                          : Settings();
}

ControlSet ClientSetup::controls() const noexcept {
    return is_crossover() ? controls_of(kind) - controls_from_band(bands) : controls_of(kind);
}

bool ClientSetup::has(ControlId id) const noexcept {
    const bool has_channels = id == ControlId::mono_bass
                                  ? channels > 1
                                  : channels == 2 || !catalogue::stereo_controls.has(id);
    return controls().has(id) && has_channels;
}

bool ClientSetup::accepts(ControlId id) const noexcept {
    return controls().has(id) || id == ControlId::resolution ||
           (!is_crossover() && modulation_controls.has(id));
}

void ClientSetup::check_accepted(std::string_view name, ControlId id) const {
    if (accepts(id)) {
        return;
    }
    if (crossover_controls.has(id)) {
        check_band(name, bands + 1);
    }
    throw BadValue(std::string(name) + ": a crossover has no such control" +
                   counterpart_of(name, id));
}

void ClientSetup::check(ControlId id, float value) const {
    check_accepted(control(id).symbol, id);
    if (id == ControlId::bands && value != static_cast<float>(bands)) {
        throw BadValue("bands: it stays at " + std::to_string(bands) +
                       ", since loudspeakers may be wired to them; start again with other --split "
                       "frequencies");
    }
    if (value == control(id).default_value) {
        return;
    }
    if (modulation_controls.has(id)) {
        check_modulation(control(id).symbol);
    }
    if (id == ControlId::placement && !has(id)) {
        throw BadValue("placement: " + format_value(control(id), value) +
                       " needs two channels, not " + std::to_string(channels) + "; use both");
    }
}

void ClientSetup::check(const Settings& settings) const {
    for (const ControlId id :
         {ControlId::placement, ControlId::lfo_depth, ControlId::envelope_depth,
          ControlId::key_tracking, ControlId::bands}) {
        if (accepts(id)) {
            check(id, settings[id]);
        }
    }
}

void ClientSetup::check_modulation(std::string_view name) const {
    if (!has_modulation()) {
        throw BadValue(
            std::string(name) +
            (is_crossover()
                 ? ": a crossover has no modulation"
                 : ": the linear-phase filter has no modulation; start without --linear"));
    }
}

void ClientSetup::check_band(std::string_view name, std::size_t number) const {
    if (!is_crossover()) {
        throw BadValue(std::string(name) +
                       ": that is for a crossover; start with --split, as in --split 80 2k5");
    }
    if (number > bands) {
        throw BadValue(std::string(name) + ": this crossover has only " + std::to_string(bands) +
                       " bands; give --split one more frequency for each further band");
    }
}

} // namespace maxflat
