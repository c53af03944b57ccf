// Looks up a feature: a service, named by a URI, that a host offers when it creates an instance.
#pragma once

// This header has no include guard, so it is included here alone.
#include <lv2/core/lv2_util.h>

namespace maxflat::lv2 {

/// The feature's data, or null if the host does not offer it.
template <typename Data>
const Data* find_feature(const LV2_Feature* const* features, const char* uri) noexcept {
    return static_cast<const Data*>(lv2_features_data(features, uri));
}

} // namespace maxflat::lv2
