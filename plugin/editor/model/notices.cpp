#include "editor/model/notices.hpp"

#include <cmath>

namespace maxflat::editor {
namespace {

/// Whether what the filter passes comes out inverted: by `invert`, or by design, as in a
/// Linkwitz-Riley high-pass. The switches alone decide it, so it is read from a filter at 1 kHz.
bool is_inverted(FilterKind kind, const Settings& settings) {
    Settings plain = Settings().set(ControlId::resolution, 0);
    for (const ControlId id : {ControlId::type, ControlId::family, ControlId::order,
                               ControlId::placement, ControlId::invert}) {
        plain.set(id, settings[id]);
    }
    double passed_hz = settings.type() == Type::highpass ? 23999 : 1;
    if (settings.type() == Type::bandpass) {
        passed_hz = plain[ControlId::frequency];
    }
    return curve_of(kind, plain, 48000)->ideal_at(passed_hz).real() < 0;
}

/// Empty if there is nothing to say.
std::string_view polarity_warning(const Scene& scene) {
    const Settings& settings = scene.settings;
    const float mix = settings[ControlId::mix];
    const bool is_mixed = mix > 0 && mix < 100;
    const bool swaps = mix == 100 && (settings.placement() == Placement::mid ||
                                      settings.placement() == Placement::side);
    if ((!is_mixed && !swaps) || !is_inverted(scene.setup.kind, settings)) {
        return {};
    }
    return is_mixed ? "The wet signal is inverted, and cancels the dry"
                    : "Inverting mid or side swaps left and right";
}

double width_for(std::string_view text) {
    constexpr double points_a_letter = 5.7;
    return text.empty() ? 0 : std::round(points_a_letter * static_cast<double>(text.size())) + 24;
}

/// A second one goes to the bottom, since under the first it would hide the pass band. A crossover
/// has the names of its bands at the top, so all of its notices stack up from the bottom.
double top_of_notice(const Scene& scene, std::size_t index) {
    const Rect plot = scene.layout.plot;
    if (is_crossover(scene.setup.kind)) {
        return plot.bottom() - 30 * static_cast<double>(index + 1);
    }
    return index == 0 ? plot.y + 6 : plot.bottom() - 30;
}

void add(std::vector<Notice>& list, const Scene& scene, std::string_view text,
         std::string_view label = {}, ControlId id = {}) {
    const double width = width_for(text) + width_for(label) + (label.empty() ? 20 : 0);
    const Rect box{std::round(scene.layout.plot.centre().x - width / 2),
                   top_of_notice(scene, list.size()), width, 24};
    const Rect button{box.right() - 3 - width_for(label), box.y + 3, width_for(label), 18};
    list.push_back({box, std::string(text),
                    label.empty() ? Widget{} : Widget{Widget::Kind::fix, button, id},
                    std::string(label)});
}

void add_resolution_notice(std::vector<Notice>& list, const Scene& scene) {
    const bool crossover = is_crossover(scene.setup.kind);
    if (scene.settings[ControlId::resolution] < control(ControlId::resolution).maximum) {
        add(list, scene,
            crossover ? "The bands leak into each other: this needs a longer resolution"
                      : "This filter needs a longer resolution",
            "Lengthen", ControlId::resolution);
    } else {
        add(list, scene, "Too low or too steep even for the longest resolution");
    }
}

} // namespace

std::vector<Notice> notices(const Scene& scene, const Graph& graph) {
    const Settings& settings = scene.settings;
    std::vector<Notice> list;
    if (!settings.enabled()) {
        if (!is_crossover(scene.setup.kind)) {
            add(list, scene, "Bypassed");
            return list;
        }
        add(list, scene, "The sum is bypassed; the bands play on");
    }
    if (!graph.is_resolved) {
        add_resolution_notice(list, scene);
    }
    if (scene.envelope_lacks_source) {
        add(list, scene,
            settings.envelope_source() == EnvelopeSource::notes
                ? "The envelope follows notes, and none has come"
                : "The envelope's side-chain is silent or not connected",
            "Follow the input", ControlId::envelope_source);
    }
    if (const std::string_view warning = polarity_warning(scene); !warning.empty()) {
        add(list, scene, warning, settings.invert() ? "Turn it back" : "Invert", ControlId::invert);
    }
    return list;
}

float value_that_fixes(const Scene& scene, ControlId id) {
    if (id == ControlId::resolution) {
        const auto needed = needed_resolution(scene.setup.kind, scene.settings, scene.rate_hz);
        return needed ? static_cast<float>(*needed) : control(id).maximum;
    }
    return id == ControlId::invert ? 1 - scene.settings[id] : control(id).default_value;
}

} // namespace maxflat::editor
