#include "standalone/control/shared_settings.hpp"

#include <thread>

namespace maxflat {
namespace {

static_assert(std::atomic<float>::is_always_lock_free && std::atomic<double>::is_always_lock_free);

/// Does the work, and returns false if the writer that keeps this version was busy meanwhile.
template <typename Work>
bool ran_without_write(const std::atomic<unsigned>& version, Work work) noexcept {
    const unsigned before = version;
    work();
    return before % 2 == 0 && version == before;
}

} // namespace

SharedSettings::SharedSettings(const Settings& initial, const ClientSetup& setup) : setup_(setup) {
    store(initial);
}

void SharedSettings::set(ControlId id, double value) noexcept {
    values_[index_of(id)] = Settings().set(id, value)[id];
}

void SharedSettings::store(const Settings& settings, ControlSet which) {
    const std::scoped_lock lock(storing_);
    ++version_;
    while (!ran_without_write(audio_version_, [&] { write(settings, which); })) {
        std::this_thread::yield();
    }
    ++version_;
}

void SharedSettings::store_from_audio(const Settings& settings) noexcept {
    ++audio_version_;
    write(settings, every_control);
    ++audio_version_;
}

Settings SharedSettings::load() const {
    const std::scoped_lock lock(storing_);
    Settings settings;
    while (!ran_without_write(audio_version_, [&] { settings = read(); })) {
        std::this_thread::yield();
    }
    return settings;
}

std::optional<Settings> SharedSettings::try_load() const noexcept {
    Settings settings;
    return ran_without_write(version_, [&] { settings = read(); }) ? std::optional(settings)
                                                                   : std::nullopt;
}

Settings SharedSettings::read() const noexcept {
    Settings settings;
    for (const Control& each : controls) {
        settings.set(each.id, values_[index_of(each.id)]);
    }
    return settings;
}

void SharedSettings::write(const Settings& settings, ControlSet which) noexcept {
    for (const Control& each : which) {
        values_[index_of(each.id)] = settings[each.id];
    }
}

} // namespace maxflat
