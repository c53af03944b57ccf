// The plugins that a test can load, and the URID map that they share.
#pragma once

#include <lilv/lilv.h>
#include <lv2/urid/urid.h>

#include <deque>
#include <memory>
#include <string>

namespace maxflat::test {

using Node = std::unique_ptr<LilvNode, decltype(&lilv_node_free)>;

/// The folder that holds the built maxflat.lv2 and nothing else: a value for LV2_PATH.
[[nodiscard]] std::string built_lv2_path();

/// The plugins that lilv finds on a path, and one URID map for them all. One thread at a time.
class Lv2World {
public:
    explicit Lv2World(const std::string& lv2_path);
    Lv2World(const Lv2World&) = delete;
    Lv2World& operator=(const Lv2World&) = delete;

    /// Only the bundle in the build folder, whatever is installed.
    static Lv2World& built();
    /// Debian's plugins, for comparison.
    static Lv2World& system();

    /// Throws std::runtime_error if there is none.
    [[nodiscard]] const LilvPlugin* plugin(const std::string& uri) const;
    [[nodiscard]] Node uri(const std::string& uri) const;
    [[nodiscard]] LilvWorld* get() const { return world_.get(); }

    LV2_URID map(const char* uri);
    [[nodiscard]] LV2_URID_Map* urid_map() { return &map_; }
    [[nodiscard]] LV2_URID_Unmap* urid_unmap() { return &unmap_; }

private:
    std::unique_ptr<LilvWorld, decltype(&lilv_world_free)> world_;
    std::deque<std::string> uris_;
    LV2_URID_Map map_{};
    LV2_URID_Unmap unmap_{};
};

} // namespace maxflat::test
