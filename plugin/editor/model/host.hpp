#pragma once

#include "core/controls.hpp"

namespace maxflat::editor {

/// Whoever runs the filter. It hears of a control only when the user has acted on it.
class Host {
public:
    virtual ~Host() = default;

    virtual void write(ControlId id, float value) = 0;

    /// Every write lies between a grab and a release, so that touch automation can follow.
    virtual void touch(ControlId id, bool grabbed) = 0;
};

} // namespace maxflat::editor
