#include "core/relevance.hpp"

#include "core/design/family.hpp"
#include "core/design/type.hpp"

namespace maxflat {

bool is_relevant(ControlId id, const Settings& settings) noexcept {
    const TypeDesign& type = design_of(settings.type());
    const FamilyDesign& family = design_of(settings.family());
    // At order 1 there is no pair to damp and no room for a ripple: all families are one filter.
    const bool has_pairs = family.pole_pairs(settings.order()) > 0;
    switch (id) {
    case ControlId::resonance:
        return has_pairs && !type.is_band;
    case ControlId::width:
        return type.is_band;
    case ControlId::gain:
        return type.basis == TypeDesign::Basis::lowshelf;
    case ControlId::ripple:
        return has_pairs && family.has_ripple;
    case ControlId::rejection:
        return has_pairs && family.has_rejection;
    case ControlId::match:
        return recipe_of(Settings(settings).set(ControlId::match, 1)).match;
    default:
        return true;
    }
}

} // namespace maxflat
