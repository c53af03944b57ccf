// A small LV2 host for tests, which runs a built plugin together with its built editor.
#pragma once

#include "catalogue/plugins.hpp"
#include "editor/desktop.hpp"
#include "support/lv2_host.hpp"

#include <lv2/ui/ui.h>

#include <map>

namespace maxflat::test {

/// What a host does with the editor's writes.
enum class Writes : std::uint8_t {
    echoed,
    /// And nothing comes back, as in Ardour while a control's automation plays.
    dropped,
};

struct UiOptions {
    std::string plugin = "urn:maxflat:stereo";
    xcb_window_t parent = XCB_NONE;
    float scale = 0; ///< 0 gives no ui:scaleFactor.
    bool urids = true;
    Writes writes = Writes::echoed;
};

/// A built plugin and its editor, found through the Turtle and joined as a host joins them.
class UiHost {
public:
    explicit UiHost(const UiOptions& options);
    ~UiHost();
    UiHost(const UiHost&) = delete;
    UiHost& operator=(const UiHost&) = delete;

    [[nodiscard]] bool is_open() const { return ui_ != nullptr; }
    [[nodiscard]] xcb_window_t window() const { return reinterpret_cast<std::uintptr_t>(widget_); }

    /// What the idle interface returns: 0 while the editor is open.
    int idle();
    void show(bool visible);

    /// A change made by the host.
    void set(std::string_view symbol, float value);
    /// Runs the plugin on this block in each channel, and hands what it sends to the editor.
    void play(const Samples& block);

    Lv2Host plugin;
    int control_writes = 0;
    int atom_writes = 0;
    std::map<std::uint32_t, std::vector<bool>> touches; ///< By port.

private:
    void receive(std::uint32_t port, std::uint32_t size, std::uint32_t protocol, const void* data);

    const catalogue::PluginSpec& spec_;
    Writes writes_;
    void* library_;
    const LV2UI_Descriptor* descriptor_;
    LV2UI_Widget widget_ = nullptr;
    LV2UI_Touch touch_{};
    LV2UI_Handle ui_ = nullptr;
};

} // namespace maxflat::test
