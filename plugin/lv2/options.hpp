// Reads options: values such as the sample rate, which a host gives at the start or changes later.
#pragma once

#include "lv2/atoms.hpp"

#include <lv2/options/options.h>

namespace maxflat::lv2 {

inline std::optional<double> number_in(const LV2_Options_Option& option,
                                       const Urids& urids) noexcept {
    const auto* const bytes = static_cast<const std::byte*>(option.value);
    return number_in(Atom{option.type, {bytes, bytes != nullptr ? option.size : 0}}, urids);
}

/// Looks among those given at the start.
inline std::optional<double> find_option(const LV2_Feature* const* features, LV2_URID key,
                                         const Urids& urids) noexcept {
    const auto* option = find_feature<LV2_Options_Option>(features, LV2_OPTIONS__options);
    for (; option != nullptr && option->key != 0; ++option) {
        if (option->key == key) {
            return number_in(*option, urids);
        }
    }
    return std::nullopt;
}

} // namespace maxflat::lv2
