#pragma once

#include "lv2/atoms.hpp"

#include <lv2/options/options.h>

namespace maxflat::lv2 {

inline std::optional<double> number_in(const LV2_Options_Option& option,
                                       const Urids& urids) noexcept {
    if (option.value == nullptr) {
        return std::nullopt;
    }
    return number_in(Atom{option.type, {static_cast<const std::byte*>(option.value), option.size}},
                     urids);
}

} // namespace maxflat::lv2
