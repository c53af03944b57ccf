#include "core/relevance.hpp"

#include "core/design/family.hpp"
#include "core/design/type.hpp"

namespace maxflat {

namespace {

bool has_pole_pair(const Settings& settings) noexcept {
    const AnalogFilter filter = analog_filter(recipe_of(settings), 1);
    return !std::all_of(filter.begin(), filter.end(),
                        [](const Stage& stage) { return stage.is_first_order(); });
}

} // namespace

bool is_relevant(ControlId id, const Settings& settings) noexcept {
    const TypeDesign& type = design_of(settings.type());
    const FamilyDesign& family = design_of(settings.family());
    const bool can_ripple = settings.order() > 1;
    switch (id) {
    case ControlId::resonance:
        return !type.is_band && has_pole_pair(settings);
    case ControlId::width:
        return type.is_band;
    case ControlId::gain:
        return type.basis == TypeDesign::Basis::lowshelf;
    case ControlId::ripple:
        return can_ripple && family.has_ripple;
    case ControlId::rejection:
        return can_ripple && family.has_rejection;
    case ControlId::match:
        return recipe_of(Settings(settings).set(ControlId::match, 1)).match;
    case ControlId::lfo_rate:
        return settings[ControlId::lfo_sync] == 0;
    case ControlId::lfo_spread:
        return settings.placement() == Placement::both;
    case ControlId::envelope_sensitivity:
        return settings.envelope_source() != EnvelopeSource::notes;
    default:
        return true;
    }
}

} // namespace maxflat
