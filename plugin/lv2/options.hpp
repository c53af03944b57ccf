#pragma once

#include "lv2/urids.hpp"

#include <lv2/options/options.h>

#include <cstdint>
#include <optional>

namespace maxflat::lv2 {

template <typename T>
std::optional<double> number_as(const LV2_Options_Option& option, LV2_URID type) noexcept {
    if (option.type != type || option.size != sizeof(T) || option.value == nullptr) {
        return std::nullopt;
    }
    return *static_cast<const T*>(option.value);
}

/// Hosts differ in the type that they give a number.
inline std::optional<double> number_in(const LV2_Options_Option& option,
                                       const Urids& urids) noexcept {
    if (const auto number = number_as<float>(option, urids.atom_float)) {
        return number;
    }
    if (const auto number = number_as<double>(option, urids.atom_double)) {
        return number;
    }
    return number_as<std::int32_t>(option, urids.atom_int);
}

} // namespace maxflat::lv2
