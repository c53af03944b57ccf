#include "lv2/inline_display.hpp"

#include "editor/plot/plot.hpp"
#include "lv2/features.hpp"

#include <algorithm>

namespace maxflat::lv2 {

static_assert(std::atomic<float>::is_always_lock_free);

InlineDisplay::InlineDisplay(const catalogue::PluginSpec& spec, const LV2_Feature* const* features,
                             double rate_hz)
    : spec_(spec) {
    const auto* const host = find_feature<idisp::QueueDraw>(features, idisp::queue_draw_uri);
    if (host != nullptr && host->queue_draw != nullptr) {
        host_ = *host;
    }
    show({}, every_control);
    show_rate(rate_hz);
}

void InlineDisplay::show(const Settings& settings, ControlSet changed) noexcept {
    for (const Control& each : changed) {
        values_[index_of(each.id)].store(settings[each.id], std::memory_order_relaxed);
    }
    stale_ = true;
}

void InlineDisplay::show_rate(double rate_hz) noexcept {
    rate_hz_.store(static_cast<float>(rate_hz), std::memory_order_relaxed);
    stale_ = true;
}

idisp::Surface* InlineDisplay::render(std::uint32_t width, std::uint32_t max_height) {
    constexpr std::uint32_t most_columns = 4096;
    const std::uint32_t columns = std::min(width, most_columns);
    const std::uint32_t rows = std::min(max_height, (columns * 9 + 15) / 16);
    if (rows == 0) {
        return nullptr;
    }
    Settings settings;
    for (const Control& each : controls) {
        settings.set(each.id, values_[index_of(each.id)]);
    }
    pixels_.resize(std::size_t{columns} * rows);
    const editor::Image image{pixels_.data(), static_cast<int>(columns), static_cast<int>(rows),
                              static_cast<int>(columns)};
    editor::draw_thumbnail(image, settings, rate_hz_, spec_.kind);
    surface_ = {reinterpret_cast<unsigned char*>(image.pixels), image.width, image.height,
                4 * image.stride};
    return &surface_;
}

} // namespace maxflat::lv2
