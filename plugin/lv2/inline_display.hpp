// The inline display: a small picture of the response, which Ardour and Carla show in their mixers.
#pragma once

#include "catalogue/plugins.hpp"
#include "core/controls/settings.hpp"

#include <lv2/core/lv2.h>

#include <atomic>
#include <vector>

namespace maxflat::lv2 {

/// The extension is Ardour's, so LV2's own headers do not declare it.
namespace idisp {

inline constexpr const char* queue_draw_uri =
    "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw";
inline constexpr const char* interface_uri =
    "http://harrisonconsoles.com/lv2/inlinedisplay#interface";

struct QueueDraw {
    void* handle;
    void (*queue_draw)(void* handle);
};

/// Premultiplied ARGB32; the stride is in bytes.
struct Surface {
    unsigned char* data;
    int width;
    int height;
    int stride;
};

struct Interface {
    Surface* (*render)(LV2_Handle instance, std::uint32_t width, std::uint32_t max_height);
};

} // namespace idisp

/// The host renders on its GUI thread while the plugin runs, so the two share only atomic values. A
/// picture that catches a change halfway is put right by the redraw that the change asks for.
class InlineDisplay {
public:
    /// `spec` must outlive it.
    InlineDisplay(const catalogue::PluginSpec& spec, const LV2_Feature* const* features,
                  double rate_hz);

    /// These three are for the audio thread.
    void show(const Settings& settings, ControlSet changed) noexcept;
    void show_rate(double rate_hz) noexcept;
    void ask_for_redraw_if_stale() noexcept {
        if (stale_) {
            stale_ = false;
            host_.queue_draw(host_.handle);
        }
    }

    /// Valid until the next call. Null if there is no room for a picture.
    [[nodiscard]] idisp::Surface* render(std::uint32_t width, std::uint32_t max_height);

private:
    const catalogue::PluginSpec& spec_;
    idisp::QueueDraw host_{nullptr, [](void*) {}};
    bool stale_ = true;
    std::array<std::atomic<float>, controls.size()> values_{};
    std::atomic<float> rate_hz_{};
    std::vector<std::uint32_t> pixels_;
    idisp::Surface surface_{};
};

} // namespace maxflat::lv2
