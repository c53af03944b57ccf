#include "core/recursive/voice.hpp"

#include "core/design/family.hpp"
#include "core/relevance.hpp"

namespace maxflat {

Settings switches_of(const Settings& settings, std::size_t channels) noexcept {
    Settings switches;
    if (!settings.enabled()) {
        return switches.set(ControlId::enabled, 0);
    }
    for (const Control& each : controls) {
        if (each.transition == Transition::crossfade && is_relevant(each.id, settings)) {
            switches.set(each.id, settings[each.id]);
        }
    }
    if (!design_of(settings.family()).has_odd_orders) {
        switches.set(ControlId::order, settings.order() + settings.order() % 2);
    } else if (settings.order() == 1) {
        switches.set(Family::butterworth); // a single pole is the same in every family
    }
    return channels == 2 ? switches : switches.set(Placement::both);
}

void Voice::start(const Settings& switches, const Glides& glides, double rate_hz) noexcept {
    switches_ = switches;
    if (switches.enabled()) {
        sections_.start(switches, glides, rate_hz);
    }
}

std::size_t Voice::plan(const Glides& glides, std::uint64_t clock, std::size_t frames) noexcept {
    return switches_.enabled() ? sections_.plan(glides, clock, frames) : frames;
}

void Voice::tune(const Glides& glides, std::size_t frames) noexcept {
    if (switches_.enabled()) {
        sections_.tune(glides, frames);
    }
}

void Voice::filter(const Piece& piece, const Signal* input, const Trim& trim,
                   const Crossfade* onset, Signal* output) noexcept {
    std::array<Channel, 2> channels{};
    for (std::size_t i = 0; i < piece.channels; ++i) {
        channels[i] = {nullptr, onset != nullptr ? &output[i] : &input[i], &output[i]};
        if (onset != nullptr) {
            onset->fade_in(input[i], output[i], piece.frames);
        }
    }
    sections_.run(piece.first_channel, {channels.data(), piece.channels}, piece.frames);
    for (std::size_t i = 0; i < piece.channels; ++i) {
        trim.apply(input[i], output[i], piece.frames);
    }
}

void Voice::render(const Piece& piece, const SignalPair& input, const Trim& trim,
                   const Crossfade* onset, SignalPair& output) noexcept {
    const auto pass = [&](std::size_t i) {
        std::copy_n(input[i].data(), piece.frames, output[i].data());
    };
    const Placement placement = switches_.placement();
    const Piece one{0, 1, piece.frames};
    if (!switches_.enabled()) {
        pass(0);
        pass(piece.channels - 1);
    } else if (placement == Placement::both) {
        filter(piece, input.data(), trim, onset, output.data());
    } else if (placement == Placement::left || placement == Placement::right) {
        const std::size_t chosen = placement == Placement::left ? 0 : 1;
        filter(one, &input[chosen], trim, onset, &output[chosen]);
        pass(1 - chosen);
    } else {
        // Mid is (left + right) / 2 and side is (left - right) / 2.
        const double sign = placement == Placement::mid ? 1 : -1;
        auto& [left, right] = output;
        for (std::size_t i = 0; i < piece.frames; ++i) {
            right[i] = (input[0][i] + sign * input[1][i]) / 2;
        }
        filter(one, &right, trim, onset, &left);
        for (std::size_t i = 0; i < piece.frames; ++i) {
            const double rest = input[0][i] - right[i];
            right[i] = sign * (left[i] - rest);
            left[i] += rest;
        }
    }
}

} // namespace maxflat
