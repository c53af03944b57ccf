#include "core/controls/relevance.hpp"

#include "core/controls/bands.hpp"
#include "core/controls/families.hpp"
#include "core/controls/types.hpp"

namespace maxflat {
namespace {

/// Resonance works on pairs of poles. A Linkwitz-Riley all-pass has those of half its order.
bool has_pole_pair(const Settings& settings) noexcept {
    const FamilyDesign& family = design_of(settings.family());
    const bool is_halved = family.is_doubled && settings.type() == Type::allpass;
    return family.pole_pairs(settings.order()) >= (is_halved ? 2 : 1);
}

/// False for the controls of a crossover's bands and splits that `bands` leaves out.
bool is_in_use(ControlId id, const Settings& settings) noexcept {
    for (std::size_t band = settings.bands(); band < max_bands; ++band) {
        const SplitControls& below = split_controls[band - 1];
        if (id == below.frequency || id == below.order ||
            control(id).group == control(band_controls[band].level).group) {
            return false;
        }
    }
    return true;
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
    case ControlId::match: // an all-pass is flat already, and extra poles would only delay it
        return settings.type() != Type::allpass;
    case ControlId::lfo_rate:
        return settings[ControlId::lfo_sync] == 0;
    case ControlId::lfo_spread:
        return settings.placement() == Placement::both;
    case ControlId::envelope_sensitivity:
        return settings.envelope_source() != EnvelopeSource::notes;
    default:
        return is_in_use(id, settings);
    }
}

} // namespace maxflat
