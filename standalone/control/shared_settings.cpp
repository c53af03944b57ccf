#include "standalone/control/shared_settings.hpp"

namespace maxflat {

static_assert(std::atomic<float>::is_always_lock_free);

SharedSettings::SharedSettings(const Settings& initial, std::size_t channels)
    : channels_(channels) {
    store(initial);
}

void SharedSettings::set(ControlId id, double value) noexcept {
    values_[index_of(id)] = Settings().set(id, value)[id];
}

void SharedSettings::store(const Settings& settings) {
    std::array<Change, controls.size()> changes{};
    for (const Control& each : controls) {
        changes[index_of(each.id)] = {each.id, settings[each.id]};
    }
    apply(changes);
}

void SharedSettings::apply(std::span<const Change> changes) {
    const std::scoped_lock lock(storing_);
    ++version_;
    for (const Change& change : changes) {
        set(change.id, change.value);
    }
    ++version_;
}

Settings SharedSettings::load() const {
    const std::scoped_lock lock(storing_);
    return read();
}

std::optional<Settings> SharedSettings::try_load() const noexcept {
    const unsigned before = version_;
    const Settings settings = read();
    return before % 2 == 0 && version_ == before ? std::optional(settings) : std::nullopt;
}

Settings SharedSettings::read() const noexcept {
    Settings settings;
    for (const Control& each : controls) {
        settings.set(each.id, values_[index_of(each.id)]);
    }
    return settings;
}

} // namespace maxflat
