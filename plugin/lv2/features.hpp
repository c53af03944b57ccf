#pragma once

// This header has no include guard, so it is included here alone.
#include <lv2/core/lv2_util.h>

namespace maxflat::lv2 {

/// A feature's data, or null if the host does not offer it.
template <typename Data>
const Data* find_feature(const LV2_Feature* const* features, const char* uri) noexcept {
    return static_cast<const Data*>(lv2_features_data(features, uri));
}

} // namespace maxflat::lv2
